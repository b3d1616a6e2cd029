#include "model/error.h"

#include "say/undecided.h"
#include "system/process.h"

namespace v3d {

Error error_for(const std::exception& thrown, Offset fallback) {
  if (const auto* failure = dynamic_cast<const Failure*>(&thrown)) return failure->error(fallback);
  const auto* refusal = dynamic_cast<const std::system_error*>(&thrown);
  const bool is_memory = dynamic_cast<const std::bad_alloc*>(&thrown) != nullptr ||
                         (refusal != nullptr && refusal->code() == std::errc::not_enough_memory);
  return {.code = Code::unknown_error, .cause = {is_memory ? lack_of_memory() : cause_of(thrown)}, .offset = fallback};
}

Remark lack_of_memory() {
  const auto limit = memory_limit();
  return limit ? say::beyond_memory_limit(*limit >> 20U) : say::out_of_memory;
}

void throw_stopped() { throw Failure(Code::unknown_error, say::was_stopped); }
void throw_out_of_time() { throw Failure(Code::unknown_error, say::out_of_time); }

bool is_out_of_time(const Error& error) { return !error.cause.empty() && error.cause[0] == say::out_of_time; }

void throw_corrupt(const Remark& cause, Offset offset) { throw Failure(Code::invalid_input_file, cause, offset); }
void throw_corrupt(Phrase cause, Offset offset) { throw_corrupt(Remark{cause.topic}, offset); }
void throw_usage(const Remark& cause) { throw Failure(Code::wrong_input_parameters, cause); }
void throw_unsupported(const Remark& cause, Offset offset) { throw Failure(Code::format_not_supported, cause, offset); }
void throw_unsupported(Phrase cause, Offset offset) { throw_unsupported(Remark{cause.topic}, offset); }

}  // namespace v3d
