#pragma once

#include <string_view>

namespace v3d {

/// Whether a file found in a folder or an archive may be a model, going by its name and its first `head_size` bytes.
/// In doubt it is, since the reader then says what is wrong, and a file that is passed over is only counted.
bool may_be_model(std::string_view head, std::string_view name);

}  // namespace v3d
