#include "model/error.h"

#include "system/process.h"

namespace v3d {

Error error_for(const std::exception& thrown, Offset fallback) {
  if (const auto* failure = dynamic_cast<const Failure*>(&thrown)) return failure->error(fallback);
  const auto* refusal = dynamic_cast<const std::system_error*>(&thrown);
  const bool is_memory = dynamic_cast<const std::bad_alloc*>(&thrown) != nullptr ||
                         (refusal != nullptr && refusal->code() == std::errc::not_enough_memory);
  return {.code = Code::unknown_error,
          .cause = {is_memory ? lack_of_memory() : quotation(thrown.what())},
          .offset = fallback};
}

Remark lack_of_memory() {
  const auto limit = memory_limit();
  return limit ? remark(Topic::beyond_memory_limit, *limit >> 20U) : remark(Topic::out_of_memory);
}

}  // namespace v3d
