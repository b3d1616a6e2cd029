#pragma once

#include "model/table.h"

namespace v3d {

/// The way to a PostgreSQL database.
struct Connection : ParsedConnection {
  /// From pairs or from a URL, which libpq parses. Throws a Failure with 903, which repeats none of it, if it is
  /// neither. Where val3dity cannot read PostGIS, nothing of the text is kept.
  explicit Connection(std::string_view text);
};

}  // namespace v3d
