#include "model/error.h"

#include <fmt/format.h>

#include <system_error>

#include "system/process.h"

namespace v3d {
namespace {

/// A sentence may quote any byte of the input, and what() would end at the first zero.
std::string with_zeros_spelt_out(std::string sentence) {
  for (size_t at = 0; (at = sentence.find('\0', at)) != std::string::npos;) sentence.replace(at, 1, "\\u0000");
  return sentence;
}

}  // namespace

Failure::Failure(Code code, const Remark& cause, Offset offset)
    : std::runtime_error(with_zeros_spelt_out(cause.details.at(0))),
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
