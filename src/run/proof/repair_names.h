#pragma once

#include <string>

#include "model/format.h"

/// The name of a repair does not choose its format, so it must not promise another.
namespace v3d {

/// Whether a path ends as those of a format do, one of ours or any other for models and tables.
bool promises_a_format(const std::string& path);

/// Throws a Failure with 903 if `path` promises another format than the repair of an input in `format` has.
void refuse_misleading_name(const std::string& path, const std::string& input_name, const Format& format);

}  // namespace v3d
