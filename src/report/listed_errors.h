#pragma once

#include <vector>

#include "model/verdict.h"

namespace v3d {

constexpr size_t most_errors_of_a_feature = 500;

/// The errors of a feature that the HTML report lists, in their order. If there are too many, the codes share the
/// room evenly, so that a common one does not crowd out a rare one.
std::vector<const Error*> listed_errors(const Verdict& verdict);

}  // namespace v3d
