#include "read/gis/connection.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <vector>

#include "model/error.h"
#include "say/tables.h"

namespace v3d {
namespace {

using ConnectionPairs = std::vector<std::pair<std::string, std::string>>;

/// What stands before the first of these characters. The text then starts after that.
std::string_view take_until(std::string_view& text, std::string_view ends) {
  const std::string_view start = text.substr(0, text.find_first_of(ends));
  text.remove_prefix(std::min(start.size() + 1, text.size()));
  return start;
}

std::string without_escapes(std::string_view text) {
  std::string plain;
  for (size_t i = 0; i < text.size(); ++i) {
    auto byte = static_cast<uint8_t>(text[i]);
    if (byte == '%') {
      if (i + 2 >= text.size() || std::from_chars(&text[i + 1], &text[i + 2] + 1, byte, 16).ptr != &text[i + 2] + 1)
        throw_usage(say::bad_connection);
      i += 2;
    }
    plain += static_cast<char>(byte);
  }
  return plain;
}

ConnectionPairs pairs_in_url(std::string_view text) {
  ConnectionPairs pairs;
  const auto add = [&](std::string_view key, std::string_view value) {
    if (!value.empty()) pairs.emplace_back(key, without_escapes(value));
  };
  text.remove_prefix(text.find("//") + 2);
  // People leave '@', '/' and '?' in a password as they are.
  const size_t query = text.find('=') == std::string_view::npos ? text.size() : text.rfind('?', text.find('='));
  if (const size_t at = text.substr(0, query).rfind('@'); at != std::string_view::npos) {
    std::string_view who = text.substr(0, at);
    add("user", take_until(who, ":"));
    add("password", who);
    text.remove_prefix(at + 1);
  }
  std::string_view place = take_until(text, "?");
  std::string_view server = take_until(place, "/");
  if (server.starts_with('[')) {
    add("host", take_until(server, "]").substr(1));
    take_until(server, ":");
  } else {
    add("host", take_until(server, ":"));
  }
  // Else it might be the start of a password.
  if (server.find_first_not_of("0123456789") != std::string_view::npos) throw_usage(say::bad_connection);
  add("port", server);
  add("dbname", place);
  while (!text.empty()) {
    std::string_view pair = take_until(text, "&");
    const std::string_view key = take_until(pair, "=");
    add(key, pair);
  }
  return pairs;
}

ConnectionPairs pairs_in_words(std::string_view text) {
  ConnectionPairs pairs;
  const auto skip_space = [&] { text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size())); };
  for (skip_space(); !text.empty(); skip_space()) {
    if (text.find('=') == std::string_view::npos) throw_usage(say::bad_connection);
    const std::string_view key = take_until(text, "=");
    skip_space();
    const bool is_quoted = text.starts_with('\'');
    std::string value;
    size_t at = is_quoted ? 1 : 0;
    for (; at < text.size() && (is_quoted ? text[at] != '\'' : static_cast<uint8_t>(text[at]) > ' '); ++at)
      value += text[at] == '\\' && at + 1 < text.size() ? text[++at] : text[at];
    if (is_quoted && at == text.size()) throw_usage(say::bad_connection);
    text.remove_prefix(std::min(at + 1, text.size()));
    pairs.emplace_back(key.substr(0, key.find_last_not_of(' ') + 1), value);
  }
  return pairs;
}

std::string pair_text(const std::string& key, const std::string& value) {
  if (!value.empty() && value.find_first_of(" \t\r\n\f\v'\\") == std::string::npos) return key + "=" + value;
  std::string text = key + "='";
  for (const char c : value) text.append(c == '\'' || c == '\\' ? "\\" : "") += c;
  return text + "'";
}

}  // namespace

Connection::Connection(std::string_view text) {
  constexpr auto public_keys =
      std::to_array<std::string_view>({"host", "hostaddr", "port", "dbname", "service", "user"});
  if (!text.starts_with("postgres")) text.remove_prefix(3);
  const bool is_url = text.starts_with("postgresql://") || text.starts_with("postgres://");
  for (const auto& [key, value] : is_url ? pairs_in_url(text) : pairs_in_words(text)) {
    if (key.empty() || key.find_first_not_of("abcdefghijklmnopqrstuvwxyz_") != std::string::npos ||
        value.find('\0') != std::string::npos)
      throw_usage(say::bad_connection);
    secret.append(secret.empty() ? "" : " ").append(pair_text(key, value));
    if (std::ranges::count(public_keys, key) > 0) name.append(name.empty() ? "" : " ").append(pair_text(key, value));
  }
  name.insert(0, "PG:");
  secret.insert(0, "PG:");
}

}  // namespace v3d
