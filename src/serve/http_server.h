#pragma once

#include "serve/http.h"

#include <atomic>

namespace v3d {

/// cpp-httplib's server, with a `HttpConnection` and a thread for each request. A connection serves only one, so a body
/// that was refused unread is never taken for the next request.
class HttpServer : public httplib::Server {
 public:
  /// Further clients wait. Those that lag then give way to them.
  void limit_connections(size_t most);

 private:
  bool process_and_close_socket(socket_t socket) override;

  template <class Stream>
  bool answer(Stream& stream);

  size_t most_connections_ = SIZE_MAX;
  std::atomic<size_t> connections_ = 0;
};

}  // namespace v3d
