#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <thread>

namespace v3d {

/// Gives up the interpreter's lock for its lifetime.
class Unlocked {
 public:
  Unlocked() = default;
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;

  /// An interpreter that is shutting down ends a daemon thread by unwinding it from here, which under pybind11's own
  /// guard aborts the process. The thread sleeps until the exit instead, as it does of itself from Python 3.14 on.
  ~Unlocked() {
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

}  // namespace v3d
