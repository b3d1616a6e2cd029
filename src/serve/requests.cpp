#include "serve/requests.h"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

#include "serve/admission.h"

namespace v3d {
namespace {

/// The library's own request is not constant, and it offers no other way to change how it is read.
httplib::Request& changeable(const httplib::Request& request) { return const_cast<httplib::Request&>(request); }

}  // namespace

std::string mended_request_line(std::string_view line) {
  std::string mended;
  bool is_in_value = false;
  for (const char c : line) {
    mended += c == '=' && is_in_value ? "%3D" : std::string(1, c);
    is_in_value = c == '=' || (is_in_value && c != '&');
  }
  return mended;
}

void mend_form_type(const httplib::Request& request) {
  static const std::regex form(R"(multipart/form-data\s*;(?:.*;)?\s*boundary\s*=\s*([^;]*?)\s*(?:;.*)?)",
                               std::regex::icase);
  constexpr size_t longest = 500;
  const std::string type = request.get_header_value("Content-Type");
  std::smatch parts;
  if (type.size() > longest || !std::regex_match(type, parts, form)) return;
  changeable(request).headers.erase("Content-Type");
  changeable(request).set_header("Content-Type", "multipart/form-data;boundary=" + parts.str(1));
}

void ignore_range(const httplib::Request& request) { changeable(request).ranges.clear(); }

void honour_range(const httplib::Request& request, httplib::Response& response, size_t size) {
  response.set_header("Accept-Ranges", "bytes");
  // No answer has a date or a tag that an If-Range could match.
  if (request.method != "GET" || request.has_header("If-Range") || request.ranges.size() != 1)
    return ignore_range(request);
  const auto end = static_cast<ssize_t>(size);
  auto [first, last] = request.ranges[0];
  if (first < 0) first = std::max<ssize_t>(0, end - std::exchange(last, -1));
  if (first >= end) {
    response.set_header("Content-Range", "bytes */" + std::to_string(size));
    throw HttpError(416, fmt::format("The range lies beyond the end of the file, which has {} bytes.", size));
  }
  changeable(request).ranges = {{first, last < 0 ? end - 1 : std::min(last, end - 1)}};
}

QueryPairs query_of(const httplib::Request& request) {
  QueryPairs query;
  for (const auto& [name, value] : request.params) {
    const auto is_assigned_after = [&, &key = name](char mark) {
      return request.target.find(mark + key + '=') != std::string::npos;
    };
    const bool has_value = !value.empty() || is_assigned_after('?') || is_assigned_after('&');
    query.emplace_back(name, has_value ? std::optional(value) : std::nullopt);
  }
  return query;
}

}  // namespace v3d
