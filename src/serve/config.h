#pragma once

#include <cstdint>
#include <string>

namespace v3d {

/// Where a proxy shows the server. Both are empty if none does.
struct PublicUrl {
  std::string host;    ///< in lower case, with the port unless that is the scheme's own
  std::string prefix;  ///< the path without its last slash
};

/// What `val3dity --serve` hands over, checked, as the arguments of the server, in this order.
struct ServerConfig {
  std::string validator;  ///< the path of val3dity
  std::string address;    ///< [HOST:]PORT
  std::string store;      ///< empty for the default
  uint64_t max_upload_mb = 0;
  size_t max_queue = 0;
  double keep_hours = 0;
  int job_seconds = 0;
  int job_memory_mb = 0;     ///< 0 for no cap
  size_t parallel_jobs = 0;  ///< 0 for one per core
  PublicUrl public_url;
  std::string opening;  ///< "browser" for --open, and "window" if the terminal also goes with the server

  [[nodiscard]] uint64_t max_upload_bytes() const { return max_upload_mb << 20; }
};

}  // namespace v3d
