#include "cli/progress.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "cli/events.h"
#include "system/environment.h"

namespace v3d {
namespace {

constexpr const char* erase_line = "\r\x1B[K";

std::string duration_of(double seconds) {
  const auto whole = static_cast<int64_t>(seconds) + 1;
  if (whole < 120) return fmt::format("{} s", whole);
  return whole < 7200 ? fmt::format("{} min", whole / 60) : fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

}  // namespace

Progress::~Progress() {
  if (display_ == Display::bar && shown_at_ > 0) print_error(erase_line);
}

void Progress::advance(uint64_t bytes) {
  constexpr double interval = 0.2;
  constexpr uint64_t megabyte = 1'000'000;
  constexpr size_t bar_width = 14;
  done_ += bytes;
  if (display_ == Display::none) return;
  const double elapsed = std::chrono::duration<double>(Clock::now() - start_).count();
  if (elapsed < shown_at_ + interval || (display_ == Display::bar && elapsed < 1)) return;
  shown_at_ = elapsed;

  const double share = total_ == 0 ? 0 : std::min(1.0, static_cast<double>(done_) / static_cast<double>(total_));
  const std::string left = share > 0 ? fmt::format(", {} left", duration_of(elapsed * (1 - share) / share)) : "";
  const auto percent = static_cast<int>(100 * share);
  const std::string state = fmt::format("{}% {}/{} MB, {} features, {} invalid{}", percent, done_ / megabyte,
                                        total_ / megabyte, features_, invalid_, left);
  if (display_ == Display::events) return print_error(progress_event(percent, state));
  if (display_ == Display::lines) return print_error(fmt::format("progress: {}\n", state));
  const auto filled = static_cast<size_t>(share * bar_width);
  const std::string text = fmt::format("[{:-<{}}] {}", std::string(filled, '#'), bar_width, state);
  print_error(erase_line + text.substr(0, terminal_width(Stream::error).value_or(80) - 1));
}

}  // namespace v3d
