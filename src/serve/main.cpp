#include <iostream>
#include <sstream>

#include "read/words.h"
#include "report/remarks.h"
#include "say/server.h"
#include "serve/admission.h"
#include "serve/routes.h"
#include "system/disk.h"
#include "system/environment.h"
#include "system/process.h"

namespace {

using namespace v3d;

std::string default_store() {
  const auto folder = user_state_folder();
  if (!folder) throw std::invalid_argument(words_of(say::no_home_folder));
  return joined_path(*folder, "val3dity");
}

/// Returns the port, which the system chooses if 0 is asked for.
int bind_server(httplib::Server& server, const std::string& host, int port) {
  const auto listener = std::make_shared<intptr_t>(-1);
  // The library's default would let a second server share the port unnoticed.
  server.set_socket_options([listener](auto socket) { claim_port_alone(*listener = socket); });
  const int bound = port == 0 ? server.bind_to_any_port(host) : server.bind_to_port(host, port) ? port : -1;
  if (bound < 0) throw Complaint(say::cannot_listen(host, port));
  // Its backlog of five drops clients that come together.
  lengthen_backlog(*listener);
  return bound;
}

[[noreturn]] void serve(const ServerConfig& config) {
  const size_t colon = config.address.rfind(':');
  const std::string shown_host =
      colon == std::string::npos || colon == 0 ? "127.0.0.1" : config.address.substr(0, colon);
  const std::string host = shown_host.starts_with('[') ? shown_host.substr(1, shown_host.size() - 2) : shown_host;
  const int64_t port = parse_integer(config.address.substr(colon + 1)).value_or(-1);
  if (port < 0 || port > UINT16_MAX) throw std::invalid_argument(words_of(say::bad_address));

  httplib::Server server;
  const int bound = bind_server(server, host, static_cast<int>(port));
  Store store(absolute_path(config.store.empty() ? default_store() : config.store), config.keep_hours);
  Queue queue(config.workers > 0 ? config.workers : std::max(1U, std::thread::hardware_concurrency()),
              config.max_queue);
  // Every upload may hold a thread, and some must be left to answer.
  server.new_task_queue = [&] { return new httplib::ThreadPool(queue.capacity() + 32); };
  add_routes(server, config, store, queue, is_loopback(host));
  std::thread([&] {
    server.listen_after_bind();
    std::cerr << diagnostic_line(words_of(say::stopped_listening));
    std::quick_exit(2);
  }).detach();
  std::ostringstream hours;
  hours << config.keep_hours;
  std::cout << words_of(say::serving(shown_host, bound, store.folder(), hours.str())) << std::endl;
  while (true) {
    std::this_thread::sleep_for(std::chrono::duration<double>(std::clamp(config.keep_hours * 3600, 1.0, 60.0)));
    try {
      store.remove_expired();
    } catch (const std::exception& error) {
      std::cerr << diagnostic_line(words_of(error));
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> words(argv + 1, argv + argc);
  survive_failed_writes();
  try {
    if (words.size() != 10) throw std::invalid_argument(words_of(say::server_started_alone));
    serve({words[0], words[1], words[2], std::stoull(words[3]), std::stoull(words[4]), std::stod(words[5]),
           std::stoi(words[6]), std::stoi(words[7]), std::stoull(words[8]), public_url_in(words[9])});
  } catch (const std::exception& error) {
    std::cerr << diagnostic_line(words_of(error));
    return dynamic_cast<const std::invalid_argument*>(&error) != nullptr ? 1 : 2;
  }
}
