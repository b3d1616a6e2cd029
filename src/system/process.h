#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "system/file.h"

namespace v3d {

/// The path of the running program.
std::string own_executable();

/// The words as exec and spawn take them.
std::vector<char*> argument_vector(const std::vector<std::string>& words);

/// A spawned program, killed when this goes. A socket is both its standard input and output.
class Child {
 public:
  /// Its standard error goes to the socket too if `with_errors`, else nowhere.
  Child(const std::vector<std::string>& command, bool with_errors);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// Returns false if the child is gone.
  [[nodiscard]] bool send(std::string_view bytes) const;

  /// Waits a moment for output, and appends it. Returns false at the end of the output.
  bool receive(std::string& output) const;

  /// Waits for the end. Returns the exit status, or minus the signal that ended it.
  int wait();

 private:
  Descriptor socket_;
  pid_t id_ = 0;
};

/// As the first argument, tells val3dity that it is such a child.
constexpr std::string_view supervised_flag = "--supervised";

/// For such a child: ends the process as soon as the parent's end of the socket closes, whatever it is doing.
void end_with_parent();

}  // namespace v3d
