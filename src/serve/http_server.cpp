#include "serve/http_server.h"

#include "report/remarks.h"
#include "serve/connection.h"
#include "system/file.h"

namespace v3d {

void HttpServer::limit_connections(size_t most) {
  most_connections_ = most;
  new_task_queue = [most] { return new httplib::ThreadPool(most); };
}

/// It is a template so that only the call that fits the library's version is compiled.
template <class Stream>
bool HttpServer::answer(Stream& stream) {
  constexpr bool is_last_request = true;
  bool is_closed = false;
  if constexpr (requires { this->process_request(stream, is_last_request, is_closed, nullptr); }) {
    return process_request(stream, is_last_request, is_closed, nullptr);
  } else {
    // Newer versions take the addresses of both ends.
    return process_request(stream, "", 0, "", 0, is_last_request, is_closed, nullptr);
  }
}

bool HttpServer::process_and_close_socket(socket_t socket) {
  ++connections_;
  bool is_answered = false;
  try {
    HttpConnection connection(socket, [this] { return connections_ >= most_connections_; });
    connection.receive_head();
    is_answered = answer(connection);
    connection.linger();
  } catch (const std::exception& error) {
    // The library's threads have nobody to throw to, and one request must not end the server.
    print_error(diagnostic_line(error.what()));
  }
  --connections_;
  return is_answered;
}

}  // namespace v3d
