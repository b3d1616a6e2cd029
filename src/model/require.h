#pragma once

namespace v3d {

#ifdef VAL3DITY_CHECKED
constexpr bool checks_requirements = true;
#else
constexpr bool checks_requirements = false;
#endif

/// Says which, and aborts.
[[noreturn]] void requirement_failed(const char* condition, const char* file, int line);

}  // namespace v3d

/// What a function requires of its caller; never of the input, which may hold anything. The builds with sanitizers
/// assert it, and the others only compile it.
#define REQUIRE(...)                                                                      \
  do {                                                                                    \
    if constexpr (v3d::checks_requirements) {                                             \
      (__VA_ARGS__) ? void() : v3d::requirement_failed(#__VA_ARGS__, __FILE__, __LINE__); \
    }                                                                                     \
  } while (false)
