#include "gdal/module.h"

#ifdef VAL3DITY_HAS_LIBPQ

#include <libpq-fe.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <map>

#include "gdal/call.h"

namespace v3d {
namespace {

std::string pair_text(std::string_view key, std::string_view value) {
  std::string text = std::string(key) + '=';
  if (!value.empty() && value.find_first_of(" \t\r\n\f\v'\\") == std::string_view::npos) return text.append(value);
  text += '\'';
  for (const char c : value) text.append(c == '\'' || c == '\\' ? "\\" : "") += c;
  return text + '\'';
}

/// Takes the pairs that are GDAL's own out of the text, since libpq would refuse them. Each gets a space before it.
std::string take_pairs_of_gdal(std::string& text) {
  std::string taken;
  text.insert(0, 1, ' ');
  for (const std::string key : {"active_schema=", "schemas=", "tables="}) {
    const size_t start = text.find(' ' + key);
    if (start == std::string::npos) continue;
    const size_t value = start + 1 + key.size();
    const size_t end = text.find(' ', text[value] == '\'' ? text.find('\'', value + 1) : value);
    taken += text.substr(start, end - start);
    text.erase(start, end - start);
  }
  text.erase(0, 1);
  return taken;
}

/// libpq takes "user= password=x" and "host=h;password=x" for one pair. It also ends the password of a URL at its first
/// '@' or '/', and takes the rest for the host, the port or the database.
bool may_hold_password(std::string_view key, std::string_view value, bool is_of_url) {
  if (key == "port") return value.find_first_not_of("0123456789,") != std::string_view::npos;
  if (value.find('=') != std::string_view::npos || value.find("://") != std::string_view::npos) return true;
  // The name of an abstract socket starts with '@'.
  return is_of_url && key != "user" && value.find('@', key == "host" ? 1 : 0) != std::string_view::npos;
}

}  // namespace

bool GdalModule::reads_postgis() {
  const GdalCall quiet;
#ifdef VAL3DITY_GDAL_HAS_POSTGIS
  RegisterOGRPG();
#else
  GDALAllRegister();
#endif
  return GDALGetDriverByName("PostgreSQL") != nullptr;
}

std::optional<ParsedConnection> GdalModule::parse_connection(const std::string& text) {
  const bool is_url = text.starts_with("postgresql://");
  std::string for_libpq = text;
  const std::string of_gdal = is_url ? "" : take_pairs_of_gdal(for_libpq);
  // Its message is not asked for, since that quotes from the text.
  const std::unique_ptr<PQconninfoOption, void (*)(PQconninfoOption*)> options(
      PQconninfoParse(for_libpq.c_str(), nullptr), PQconninfoFree);
  if (!options) return std::nullopt;

  std::map<std::string_view, std::string_view> values;
  for (const PQconninfoOption* option = options.get(); option->keyword != nullptr; ++option) {
    if (option->val != nullptr) values[option->keyword] = option->val;
  }
  ParsedConnection connection{"PG:", "PG:"};
  for (const std::string_view key : {"host", "hostaddr", "port", "dbname", "service", "user"}) {
    if (!values.contains(key)) continue;
    if (may_hold_password(key, values[key], is_url)) return std::nullopt;
    connection.name.append(connection.name == "PG:" ? "" : " ").append(pair_text(key, values[key]));
  }
  for (const auto& [key, value] : values) {
    // libpq quotes a value that it cannot use, such as that of "sslmode= password=x".
    if (!key.ends_with("password") && value.find("password=") != std::string_view::npos) return std::nullopt;
    connection.secret += ' ' + pair_text(key, value);
  }
  connection.secret += of_gdal;
  return connection;
}

}  // namespace v3d

#else

bool v3d::GdalModule::reads_postgis() { return false; }

std::optional<v3d::ParsedConnection> v3d::GdalModule::parse_connection(const std::string& /*text*/) {
  return std::nullopt;
}

#endif
