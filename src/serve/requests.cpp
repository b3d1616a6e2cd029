#include "serve/requests.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <sstream>

#include "serve/admission.h"

namespace v3d {
namespace {

/// The library's own request is not constant, and it offers no other way to change how it is read.
httplib::Request& changeable(const httplib::Request& request) { return const_cast<httplib::Request&>(request); }

std::string bare(const std::string& text) {
  const size_t first = text.find_first_not_of(" \t");
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

/// Empty unless the type is that of a form. A boundary cannot hold a semicolon.
std::string boundary_in(const std::string& type) {
  const std::string lower = in_lower_case(type);
  if (bare(lower.substr(0, lower.find(';'))) != "multipart/form-data") return {};
  for (size_t at = lower.find(';'); at != std::string::npos;) {
    const size_t end = lower.find(';', at + 1);
    const size_t equals = lower.find('=', at);
    if (equals < end && bare(lower.substr(at + 1, equals - at - 1)) == "boundary")
      return bare(type.substr(equals + 1, end - equals - 1));
    at = end;
  }
  return {};
}

/// Undoes a query's escapes. The library's function for that has another name every few versions.
std::string query_text(std::string_view escaped) {
  std::string text;
  for (size_t at = 0; at < escaped.size(); ++at) {
    const std::string_view digits = escaped.substr(at + 1, 2);
    const char* end = digits.data() + digits.size();
    unsigned char byte = 0;
    const bool is_escape =
        escaped[at] == '%' && digits.size() == 2 && std::from_chars(digits.data(), end, byte, 16).ptr == end;
    text += is_escape ? static_cast<char>(byte) : escaped[at] == '+' ? ' ' : escaped[at];
    if (is_escape) at += 2;
  }
  return text;
}

}  // namespace

void mend_request(const httplib::Request& request) {
  changeable(request).ranges.clear();
  const std::string boundary = boundary_in(request.get_header_value("Content-Type"));
  if (boundary.empty()) return;
  changeable(request).headers.erase("Content-Type");
  changeable(request).set_header("Content-Type", "multipart/form-data;boundary=" + boundary);
}

void honour_range(const httplib::Request& request, httplib::Response& response, size_t size) {
  response.set_header("Accept-Ranges", "bytes");
  httplib::Ranges ranges;
  // No answer has a date or a tag that an If-Range could match.
  if (request.method != "GET" || request.has_header("If-Range") ||
      !httplib::detail::parse_range_header(request.get_header_value("Range"), ranges) || ranges.size() != 1)
    return;
  const auto end = static_cast<ssize_t>(size);
  auto [first, last] = ranges[0];
  if (first < 0) first = std::max<ssize_t>(0, end - std::exchange(last, -1));
  if (first >= end) {
    response.set_header("Content-Range", "bytes */" + std::to_string(size));
    throw Refusal(416, fmt::format("The range lies beyond the end of the file, which has {} bytes.", size));
  }
  changeable(request).ranges = {{first, last < 0 ? end - 1 : std::min(last, end - 1)}};
}

Query query_of(const httplib::Request& request) {
  Query query;
  const size_t start = request.target.find('?');
  std::istringstream pairs(start == std::string::npos ? "" : request.target.substr(start + 1));
  for (std::string pair; std::getline(pairs, pair, '&');) {
    if (pair.empty()) continue;
    const size_t equals = pair.find('=');
    query.emplace_back(query_text(pair.substr(0, equals)), std::nullopt);
    if (equals != std::string::npos) query.back().second = query_text(pair.substr(equals + 1));
  }
  return query;
}

}  // namespace v3d
