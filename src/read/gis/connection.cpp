#include "read/gis/connection.h"

#include "model/parameter_kinds.h"
#include "system/encoding.h"
#include "system/gdal.h"

namespace v3d {
namespace {

bool skip_prefix(std::string_view& text, std::string_view prefix) {
  const bool has_it = is_same_word(text.substr(0, prefix.size()), prefix);
  if (has_it) text.remove_prefix(prefix.size());
  return has_it;
}

/// libpq knows neither the prefixes of GDAL and JDBC, nor the schemes that name a driver, as SQLAlchemy's do.
std::string as_libpq_has_it(std::string_view text) {
  skip_prefix(text, "PG:");
  if (skip_prefix(text, "jdbc:postgresql:") || skip_prefix(text, "jdbc:postgis:"))
    return (text.starts_with("//") ? "postgresql:" : "postgresql:///") + std::string(text);
  const std::string_view scheme = text.substr(0, text.find_first_of("+:"));
  const bool is_of_postgres =
      is_same_word(scheme, "postgresql") || is_same_word(scheme, "postgres") || is_same_word(scheme, "postgis");
  const size_t colon = text.find(':');
  return is_of_postgres && colon != std::string_view::npos ? "postgresql" + std::string(text.substr(colon))
                                                           : std::string(text);
}

bool can_read_postgis() {
  try {
    return gdal().reads_postgis();
  } catch (const Failure&) {
    return false;
  }
}

ParsedConnection connection_in(std::string_view text) {
  // Opening it will tell what is missing.
  if (!can_read_postgis()) return {"PG:", ""};
  const bool has_null = text.find('\0') != std::string_view::npos;
  const auto parsed = has_null ? std::nullopt : gdal().parse_connection(as_libpq_has_it(text));
  if (!parsed) throw_bad_connection();
  return *parsed;
}

}  // namespace

Connection::Connection(std::string_view text) : ParsedConnection(connection_in(text)) {}

}  // namespace v3d
