#pragma once

#include <string>
#include <string_view>

#include "model/codes.h"

namespace v3d {

/// A code for someone who has never heard of it.
struct Explanation {
  Code code;
  std::string_view title;  ///< its name in plain words
  std::string_view meaning;
  std::string_view cure;
};

const Explanation& explanation_of(Code code);

/// What --explain prints.
std::string explanation_text(Code code);

}  // namespace v3d
