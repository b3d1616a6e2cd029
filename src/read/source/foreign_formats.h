#pragma once

#include <optional>
#include <string_view>

namespace v3d {

/// If the first bytes show a well-known format that cannot be validated: what it is, and what to do about that.
std::optional<std::string> complaint_of_foreign_format(std::string_view text);

bool is_tar(std::string_view head);

/// Whether it is that of a well-known format which is not read.
bool is_foreign_extension(std::string_view extension);

/// The same for those that may hold models.
bool is_of_foreign_archive(std::string_view extension);

}  // namespace v3d
