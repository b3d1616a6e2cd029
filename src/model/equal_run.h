#pragma once

#include <algorithm>

namespace v3d {

/// For a loop over the entries of `sorted` whose `key_of` is `key`. Clang 14 cannot compile std::ranges::equal_range.
auto equal_run(const auto& sorted, const auto& key, auto key_of) {
  using Iterator = decltype(sorted.begin());
  struct Run {
    Iterator first, past;
    Iterator begin() const { return first; }
    Iterator end() const { return past; }
  };
  const Iterator first = std::ranges::lower_bound(sorted, key, {}, key_of);
  // Most runs are short, and the loop goes through a long one anyway.
  return Run{first, std::ranges::find_if(
                        first, sorted.end(), [&](const auto& other) { return other != key; }, key_of)};
}

}  // namespace v3d
