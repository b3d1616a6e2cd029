#pragma once

#include <algorithm>
#include <boost/range/iterator_range_core.hpp>

namespace v3d {

/// For a loop over the entries of `sorted` whose `key_of` is `key`. Clang 14 cannot compile std::ranges::equal_range.
auto equal_run(const auto& sorted, const auto& key, auto key_of) {
  const auto first = std::ranges::lower_bound(sorted, key, {}, key_of);
  // Most runs are short, and the loop goes through a long one anyway.
  const auto is_past = [&](const auto& other) { return other != key; };
  return boost::make_iterator_range(first, std::ranges::find_if(first, sorted.end(), is_past, key_of));
}

}  // namespace v3d
