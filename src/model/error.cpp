#include "model/error.h"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <system_error>

#include "system/process.h"

namespace v3d {

// A sentence may quote any byte of the input, and what() would end at the first zero.
Failure::Failure(Code code, const Remark& cause, Offset offset)
    : std::runtime_error(boost::replace_all_copy(cause.details.at(0), std::string(1, '\0'), "\\u0000")),
      code_(code),
      topic_(cause.topic),
      offset_(offset) {}

Error error_for(const std::exception& thrown, Offset fallback) {
  if (const auto* failure = dynamic_cast<const Failure*>(&thrown)) return failure->error(fallback);
  return {.code = Code::unknown_error, .cause = {message_of(thrown)}, .offset = fallback};
}

std::string message_of(const std::exception& thrown) {
  const auto* refusal = dynamic_cast<const std::system_error*>(&thrown);
  const bool is_memory = dynamic_cast<const std::bad_alloc*>(&thrown) != nullptr ||
                         (refusal != nullptr && refusal->code() == std::errc::not_enough_memory);
  return is_memory ? lack_of_memory() : thrown.what();
}

std::string lack_of_memory() {
  const auto limit = memory_limit();
  if (!limit) return "out of memory";
  return fmt::format("out of memory: the limit is {} MB, which --memory_limit or the system has set", *limit >> 20U);
}

void throw_stopped() { throw Failure(Code::unknown_error, "the run was stopped"); }
void throw_out_of_time() { throw Failure(Code::unknown_error, {Topic::out_of_time, "not decided within --timeout"}); }

void throw_corrupt(std::string_view cause, Offset offset) {
  throw Failure(Code::invalid_input_file, std::string(cause), offset);
}

void throw_usage(std::string_view cause) { throw Failure(Code::wrong_input_parameters, std::string(cause)); }

void throw_unsupported(std::string_view cause, Offset offset) {
  throw Failure(Code::format_not_supported, std::string(cause), offset);
}

}  // namespace v3d
