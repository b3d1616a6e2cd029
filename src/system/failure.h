#pragma once

#include <exception>
#include <system_error>

#include "model/complaint.h"

namespace v3d {

/// The disk for temporary files, or the like, has failed. It says nothing of any input.
class MachineError : public Complaint {
 public:
  using Complaint::Complaint;
};

/// The system has refused an action. The cause is the action, followed by the system's reason.
class SystemError : public std::system_error, public WithCause {
 public:
  SystemError(std::error_code reason, const Remark& action);

  [[nodiscard]] const Remark& action() const { return cause().details[0]; }
};

/// Whether what was thrown while a file was read is the machine's doing, so that another try may go better. A file
/// that is absent, forbidden or damaged is not.
bool is_machine_failure(const std::exception& thrown);

/// Does what may be left undone. Returns false if the system has refused it.
bool if_possible(const auto& work) {
  try {
    work();
    return true;
  } catch (const SystemError&) {
    return false;
  }
}

}  // namespace v3d
