#pragma once

#include <exception>
#include <stdexcept>

namespace v3d {

/// The disk for temporary files, or the like, has failed. It says nothing of any input.
class MachineError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Whether what was thrown while a file was read is the machine's doing, so that another try may go better. A file
/// that is absent, forbidden or damaged is not.
bool is_machine_failure(const std::exception& thrown);

}  // namespace v3d
