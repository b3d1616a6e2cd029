#pragma once

#include <string>
#include <vector>

#include "serve/config.h"
#include "serve/queue.h"
#include "serve/store.h"

/// The work on an upload. Each job is a run of val3dity in a process of its own, under caps on time and memory.
namespace v3d {

struct Upload {
  Queue::Place place;
  File file;
  std::string name;
  std::vector<std::string> options;  ///< for val3dity
  bool is_to_be_repaired = false;
};

/// Repairs it too, if that is asked for. Leaves the outcome in the store, whatever it is.
void run_validation(const ServerConfig& config, Store& store, const std::string& id, const Upload& upload) noexcept;

/// The upload with ids added. Throws a std::runtime_error that says why not.
std::string run_add_ids(const ServerConfig& config, const Upload& upload);

}  // namespace v3d
