#pragma once

#include <string>
#include <vector>

#include "system/bytes.h"

namespace v3d {

/// In hexadecimal, as sha256sum prints it.
std::string sha256_of(const Bytes& bytes);
std::string sha256_of_text(std::string_view text);

/// That of them all, one after the other.
std::string sha256_of(const std::vector<const Bytes*>& files);

}  // namespace v3d
