#pragma once

#include "serve/http.h"

#include "serve/config.h"
#include "serve/queue.h"
#include "serve/store.h"

namespace v3d {

/// The page and the HTTP API; docs/web.md describes them. All arguments must outlive the server.
void add_routes(httplib::Server& server, const ServerConfig& config, Store& store, Queue& queue, bool on_loopback);

}  // namespace v3d
