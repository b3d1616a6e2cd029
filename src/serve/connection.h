#pragma once

#include "serve/http.h"

#include <functional>
#include <string>

#include "serve/lag.h"
#include "system/socket.h"

namespace v3d {

/// One request and its answer, as cpp-httplib reads and writes them.
///
/// It takes the place of the library's own stream for two reasons. The library knows only a time limit for each single
/// read or write, which either drops a client that pauses or waits for ever for one that trickles. And it refuses a
/// request with a header of over 8 kB, a limit that is fixed when the library is compiled, while a browser sends the
/// cookies of every application on the host.
class HttpConnection final : public httplib::Stream {
 public:
  /// Takes the socket. `is_crowded` tells whether other clients may be waiting for a connection.
  HttpConnection(socket_t socket, std::function<bool()> is_crowded);

  /// Receives the request line and the headers, and keeps for the library only those headers that the server heeds. A
  /// head that is too large or breaks off is left without its end, so that the library refuses it.
  void receive_head();

  /// Call it after the answer. It lets the client finish sending for a while, because closing a socket with unread
  /// bytes resets it, and the client would lose the answer.
  void linger();

  static constexpr size_t most_head_bytes = size_t{256} << 10;

  // Each of these is virtual in some of the library's versions, so none can say that it overrides.
  // NOLINTBEGIN(modernize-use-override)
  ssize_t read(char* target, size_t size);
  ssize_t write(const char* bytes, size_t size);
  [[nodiscard]] bool is_readable() const { return taken_ < received_.size(); }
  [[nodiscard]] bool is_writable() const { return true; }
  [[nodiscard]] bool wait_readable() const { return true; }
  [[nodiscard]] bool wait_writable() const { return true; }
  [[nodiscard]] socket_t socket() const { return static_cast<socket_t>(socket_.handle()); }
  // The server decides nothing by a client's address, or by the library's clock.
  void get_remote_ip_and_port(std::string& /*ip*/, int& /*port*/) const {}
  void get_local_ip_and_port(std::string& /*ip*/, int& /*port*/) const {}
  [[nodiscard]] time_t duration() const { return 0; }
  // NOLINTEND(modernize-use-override)

 private:
  /// Repeats `move_some` until it has moved some bytes, and returns how many. None if the client has gone or is too
  /// slow.
  std::optional<size_t> transfer(Lag& lag, const std::function<std::optional<size_t>()>& move_some) const;

  /// Adds to `received_`. Returns false if nothing more will come.
  bool receive_more();

  /// With its line break. Empty if it breaks off, or would be longer than `most` bytes.
  std::string next_line(size_t most);

  Socket socket_;
  std::function<bool()> is_crowded_;
  Lag lag_in_sending_;  ///< the client's, as is the next
  Lag lag_in_reading_;
  std::string received_;
  size_t taken_ = 0;  ///< of `received_`
  bool has_request_ended_ = false;
};

}  // namespace v3d
