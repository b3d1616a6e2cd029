#include <fmt/format.h>

#include "read/words.h"
#include "report/remarks.h"
#include "serve/admission.h"
#include "serve/http_server.h"
#include "serve/routes.h"
#include "system/disk.h"
#include "system/environment.h"
#include "system/failure.h"
#include "system/process.h"

namespace {

using namespace v3d;

std::string default_store() {
  const auto folder = user_state_folder();
  if (!folder) throw std::invalid_argument("there is no home folder to keep reports in; name one with --store");
  return joined_path(*folder, "val3dity");
}

/// Returns the port, which the system chooses if 0 is asked for.
int bind_server(httplib::Server& server, const std::string& host, int port) {
  const auto listener = std::make_shared<intptr_t>(-1);
  // The library's default would let a second server share the port unnoticed.
  server.set_socket_options([listener](auto socket) { claim_port_alone(*listener = static_cast<intptr_t>(socket)); });
  const int bound = port == 0 ? server.bind_to_any_port(host) : server.bind_to_port(host, port) ? port : -1;
  if (bound < 0) throw std::runtime_error(fmt::format("cannot listen on {}:{}", host, port));
  // Its backlog of five drops clients that come together.
  lengthen_backlog(*listener);
  return bound;
}

/// Without a browser the server is of use all the same.
void show_in_browser(const std::string& host, int port) {
  const bool is_any = host == "0.0.0.0" || host == "[::]";
  try {
    open_in_browser("http://" + (is_any ? "localhost" : host) + ":" + std::to_string(port) + "/");
  } catch (const std::system_error& error) {
    print_error(diagnostic_line(error.what()));
  }
}

/// So that the last words can be read.
void keep_window_open() {
  print_error("Press Enter to close this window.\n");
  char key = 0;
  if_possible([&] { File::of(Stream::input).read_some(&key, 1); });
}

[[noreturn]] void serve(const ServerConfig& config) {
  const size_t colon = config.address.rfind(':');
  const std::string shown_host =
      colon == std::string::npos || colon == 0 ? "127.0.0.1" : config.address.substr(0, colon);
  const std::string host = shown_host.starts_with('[') ? shown_host.substr(1, shown_host.size() - 2) : shown_host;
  const int64_t port = parse_integer(config.address.substr(colon + 1)).value_or(-1);
  if (port < 0 || port > UINT16_MAX) throw std::invalid_argument("--serve takes [HOST:]PORT");

  HttpServer server;
  const int bound = bind_server(server, host, static_cast<int>(port));
  Store store(absolute_path(config.store.empty() ? default_store() : config.store), config.keep_hours);
  Queue queue(config.parallel_jobs > 0 ? config.parallel_jobs : std::max(1U, std::thread::hardware_concurrency()),
              config.max_queue);
  // Each job that adds ids holds its connection, and some must be left for other requests.
  constexpr size_t other_connections = 128;
  server.limit_connections(queue.capacity() + other_connections);
  add_routes(server, config, store, queue, is_loopback(host));
  std::thread([&] {
    server.listen_after_bind();
    print_error(diagnostic_line("the server has stopped listening"));
    std::_Exit(2);
  }).detach();
  std::string news = fmt::format("Serving on http://{}:{}/\nReports are kept in {} for {:g} hours.\n", shown_host,
                                 bound, store.folder(), config.keep_hours);
  if (config.opening == "window")
    news += "Close this window to stop. For the command line, run val3dity --help in a terminal.\n";
  if_possible([&] { File::of(Stream::output).write_all(news); });
  if (!config.opening.empty()) show_in_browser(shown_host, bound);
  while (true) {
    std::this_thread::sleep_for(std::chrono::duration<double>(std::clamp(config.keep_hours * 3600, 1.0, 60.0)));
    try {
      store.remove_expired();
    } catch (const std::exception& error) {
      print_error(diagnostic_line(error.what()));
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> words = start_program(argc, argv);
  survive_failed_writes();
  try {
    if (words.size() != 11)
      throw std::invalid_argument(
          "start the server with val3dity --serve PORT, or on Windows with a double click on val3dity.exe");
    serve({words[0], words[1], words[2], std::stoull(words[3]), std::stoull(words[4]), std::stod(words[5]),
           std::stoi(words[6]), std::stoi(words[7]), std::stoull(words[8]), public_url_in(words[9]), words[10]});
  } catch (const std::exception& error) {
    print_error(diagnostic_line(error.what()));
    if (has_window_of_its_own() || (!words.empty() && words.back() == "window")) keep_window_open();
    return dynamic_cast<const std::invalid_argument*>(&error) != nullptr ? 1 : 2;
  }
}
