#pragma once

#include <cerrno>

#include "system/failure.h"
#include "system/file.h"

namespace v3d {

/// Throws the system's last error, with what was being done.
[[noreturn]] inline void throw_system_error(const std::string& action) {
  throw std::system_error({errno, std::generic_category()}, action);
}

inline int descriptor_of(const File& file) { return static_cast<int>(file.handle()); }

}  // namespace v3d
