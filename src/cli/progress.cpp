#include "cli/progress.h"

#include <algorithm>
#include <cstdio>
#include <string>

#include "system/environment.h"

namespace v3d {
namespace {

constexpr const char* erase_line = "\r\x1B[K";

std::string duration_text(double seconds) {
  const auto whole = static_cast<int64_t>(seconds) + 1;
  if (whole < 120) return std::to_string(whole) + " s";
  return whole < 7200 ? std::to_string(whole / 60) + " min"
                      : std::to_string(whole / 3600) + " h " + std::to_string(whole / 60 % 60) + " min";
}

}  // namespace

Progress::~Progress() {
  if (style_ == Style::bar && shown_at_ > 0) std::fputs(erase_line, stderr);
}

void Progress::advance(uint64_t bytes) {
  constexpr double interval = 0.2;
  constexpr uint64_t megabyte = 1'000'000;
  constexpr size_t bar_width = 14;
  done_ += bytes;
  if (style_ == Style::none) return;
  const double elapsed = std::chrono::duration<double>(Clock::now() - start_).count();
  if (elapsed < shown_at_ + interval || (style_ == Style::bar && elapsed < 1)) return;
  shown_at_ = elapsed;

  const double share = total_ == 0 ? 0 : std::min(1.0, static_cast<double>(done_) / static_cast<double>(total_));
  std::string text = std::to_string(static_cast<int>(100 * share)) + "% " + std::to_string(done_ / megabyte) + "/" +
                     std::to_string(total_ / megabyte) + " MB, " + std::to_string(features_) + " features, " +
                     std::to_string(invalid_) + " invalid";
  if (share > 0) text += ", " + duration_text(elapsed * (1 - share) / share) + " left";
  if (style_ == Style::lines) return void(std::fputs(("progress: " + text + "\n").c_str(), stderr));
  const auto filled = static_cast<size_t>(share * bar_width);
  text = "[" + std::string(filled, '#') + std::string(bar_width - filled, '-') + "] " + text;
  std::fputs((erase_line + text.substr(0, terminal_width(Stream::error).value_or(80) - 1)).c_str(), stderr);
}

}  // namespace v3d
