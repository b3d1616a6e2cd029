#pragma once

#include <span>
#include <string_view>

namespace v3d {

/// An afterthought with the name that `word` is most likely a slip for, after `prefix`. Empty if none is near.
std::string did_you_mean(std::string_view word, std::span<const std::string_view> names, std::string_view prefix = {});

}  // namespace v3d
