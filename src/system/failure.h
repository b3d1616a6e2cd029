#pragma once

#include <stdexcept>
#include <system_error>

namespace v3d {

/// The disk for temporary files, or the like, has failed. It says nothing of any input.
class MachineError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Whether what was thrown while a file was read is the machine's doing, so that another try may go better. A file
/// that is absent, forbidden or damaged is not.
bool is_machine_failure(const std::exception& thrown);

/// Does what may be left undone. Returns false if the system has refused it.
bool if_possible(const auto& work) {
  try {
    work();
    return true;
  } catch (const std::system_error&) {
    return false;
  }
}

}  // namespace v3d
