#include "report/remarks.h"

#include <array>

#include "model/require.h"
#include "system/failure.h"

namespace v3d {
namespace {

/// Each {} stands for the next detail.
std::string_view pattern_of(Topic topic) {
  switch (static_cast<uint32_t>(topic)) {
#include "patterns.inc"
    default:
      return {};
  }
}

constexpr auto unapplied_checks = std::to_array<std::string_view>({
#define TOPIC(name, pattern) pattern,
#include "report/words/unapplied.def"
#undef TOPIC
});

}  // namespace

std::string words_of(const Remark& remark) {
  if (remark.topic == Topic::quotation) return remark.text;
  std::string_view pattern = pattern_of(remark.topic);
  std::string words;
  for (const Remark& detail : remark.details) {
    const size_t at = pattern.find("{}");
    REQUIRE(at != std::string_view::npos);
    words.append(pattern.substr(0, at)).append(words_of(detail));
    pattern.remove_prefix(at + 2);
  }
  REQUIRE(pattern.find("{}") == std::string_view::npos);
  return words.append(pattern);
}

std::string words_of(const Remarks& remarks) {
  std::string words;
  for (const Remark& remark : remarks) words.append(words.empty() ? "" : ", ").append(words_of(remark));
  return words;
}

std::string words_of(const std::exception& thrown) { return words_of(cause_of(thrown)); }

void rethrow_in_words() {
  try {
    throw;
  } catch (const SystemError& error) {
    throw std::system_error(error.code(), words_of(error.action()));
  } catch (const WithCause& error) {
    throw std::runtime_error(words_of(error.cause()));
  }
}

std::string diagnostic_line(std::string_view words) { return std::string(diagnostic_prefix).append(words) + "\n"; }

uint64_t count_unapplied_checks(const WordedTally& tally) {
  uint64_t count = 0;
  for (const std::string_view pattern : unapplied_checks) {
    for (const auto& [what, times] : tally) count += what.starts_with(pattern.substr(0, pattern.find('{'))) ? times : 0;
  }
  return count;
}

void add_worded(WordedTally& sums, const Tally& tally) {
  for (const auto& [what, count] : tally) sums[words_of(what)] += count;
}

}  // namespace v3d
