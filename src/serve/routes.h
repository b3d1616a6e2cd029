#pragma once

#include "serve/http.h"

#include "serve/config.h"
#include "serve/queue.h"
#include "serve/store.h"

/// The web application and its HTTP API, which docs/web.md describes. An upload becomes a job: the command in a process
/// of its own, with limits on time and memory, whose reports go to the Store.
///
/// The server decides no verdict, so its answers are the command's. No upload can end it, no name that a client gives
/// is used as a path, and an upload is gone when its job has ended.
namespace v3d {

/// All arguments must outlive the server.
void add_routes(httplib::Server& server, const ServerConfig& config, Store& store, Queue& queue, bool on_loopback);

}  // namespace v3d
