#pragma once

#include <string>
#include <string_view>

namespace v3d {

/// The way to a PostgreSQL database.
struct Connection {
  /// From "PG:" and pairs, or from a URL. Throws a Failure with 903, which repeats none of it, if it is neither.
  explicit Connection(std::string_view text);

  std::string name;    ///< for reports and messages: only the host, port, database, service and user
  std::string secret;  ///< for GDAL: always well-formed, so that libpq has no reason to quote from it
};

}  // namespace v3d
