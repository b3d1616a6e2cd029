#include "serve/connection.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <utility>

#include "serve/admission.h"
#include "system/encoding.h"

namespace v3d {
namespace {

using Clock = std::chrono::steady_clock;
using Block = std::array<char, size_t{64} << 10>;

double seconds_since(Clock::time_point start) { return std::chrono::duration<double>(Clock::now() - start).count(); }

/// Whether the routes, or the library on their behalf, read this header. They never see any other.
bool is_heeded(const std::string& header_line) {
  constexpr auto names = std::to_array<std::string_view>(
      {"accept", "accept-encoding", "content-encoding", "content-length", "content-type", "expect", "host", "if-range",
       "origin", "range", "sec-fetch-dest", "sec-fetch-site", "transfer-encoding"});
  return std::ranges::count(names, in_lower_case(header_line.substr(0, header_line.find(':')))) > 0;
}

}  // namespace

HttpConnection::HttpConnection(socket_t socket, std::function<bool()> is_crowded)
    : socket_(static_cast<intptr_t>(socket)), is_crowded_(std::move(is_crowded)) {}

std::optional<size_t> HttpConnection::transfer(Lag& lag,
                                               const std::function<std::optional<size_t>()>& move_some) const {
  while (!lag.is_too_long(is_crowded_())) {
    const Clock::time_point start = Clock::now();
    const std::optional<size_t> count = move_some();
    lag.add(seconds_since(start), count.value_or(0));
    if (count != 0) return count;
  }
  return std::nullopt;
}

bool HttpConnection::receive_more() {
  if (has_request_ended_) return false;
  Block block;
  const std::optional<size_t> count = transfer(lag_in_sending_, [&] { return socket_.receive(block); });
  has_request_ended_ = !count;
  received_.erase(0, std::exchange(taken_, 0)).append(block.data(), count.value_or(0));
  return count.has_value();
}

std::string HttpConnection::next_line(size_t most) {
  std::string line;
  for (char byte = 0; byte != '\n'; line.push_back(byte)) {
    if (line.size() == most || read(&byte, 1) != 1) return {};
  }
  return line;
}

void HttpConnection::receive_head() {
  std::string head = next_line(most_head_bytes);
  size_t size = head.size();
  bool is_whole = false;
  while (!head.empty() && !is_whole) {
    const std::string line = next_line(most_head_bytes - size);
    if (line.empty()) break;
    size += line.size();
    is_whole = line == "\r\n" || line == "\n";
    if (is_whole || is_heeded(line)) head += line;
  }
  has_request_ended_ |= !is_whole;
  received_ = is_whole ? head + received_.substr(taken_) : head;
  taken_ = 0;
}

ssize_t HttpConnection::read(char* target, size_t size) {
  if (!is_readable() && !receive_more()) return -1;
  const size_t count = received_.copy(target, size, taken_);
  taken_ += count;
  return static_cast<ssize_t>(count);
}

ssize_t HttpConnection::write(const char* bytes, size_t size) {
  for (std::string_view left(bytes, size); !left.empty();) {
    const std::optional<size_t> count = transfer(lag_in_reading_, [&] { return socket_.send(left); });
    if (!count) return -1;
    left.remove_prefix(*count);
  }
  return static_cast<ssize_t>(size);
}

void HttpConnection::linger() {
  constexpr double most_seconds = 30;
  socket_.end_sending();
  const Clock::time_point start = Clock::now();
  Block discarded;
  while (!lag_in_sending_.is_too_long(is_crowded_()) && !lag_in_reading_.is_too_long(is_crowded_())) {
    if (!socket_.receive(discarded)) return;
    if (seconds_since(start) > (is_crowded_() ? Lag::most_seconds_if_crowded : most_seconds)) return;
  }
}

}  // namespace v3d
