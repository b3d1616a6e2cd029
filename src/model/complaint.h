#pragma once

#include <stdexcept>
#include <utility>

#include "model/remark.h"

namespace v3d {

/// What all of our own exceptions have. Their what() has no words for a user; ask cause_of().
class WithCause {
 public:
  explicit WithCause(Remark cause) : cause_(std::move(cause)) {}

  [[nodiscard]] const Remark& cause() const { return cause_; }

 private:
  Remark cause_;
};

/// Thrown where work cannot go on, for a reason that has no error code.
class Complaint : public std::runtime_error, public WithCause {
 public:
  explicit Complaint(Remark cause) : std::runtime_error("v3d::Complaint"), WithCause(std::move(cause)) {}
};

/// The cause of one of our exceptions, or a quotation of any other.
Remark cause_of(const std::exception& thrown);

}  // namespace v3d
