#include "serve/requests.h"

#include <fmt/format.h>
#include <uriparser/Uri.h>

#include <algorithm>
#include <memory>
#include <regex>

#include "serve/admission.h"

namespace v3d {
namespace {

/// The library's own request is not constant, and it offers no other way to change how it is read.
httplib::Request& changeable(const httplib::Request& request) { return const_cast<httplib::Request&>(request); }

}  // namespace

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
  const size_t mark = request.target.find('?');
  if (mark == std::string::npos) return {};
  std::string_view text = std::string_view(request.target).substr(mark + 1);
  // uriparser would end a value there unnoticed. With the rest cut off, the last pair is the one to blame.
  constexpr std::string_view null = "%00";
  if (const size_t at = text.find(null); at != std::string_view::npos) text = text.substr(0, at + null.size());
  UriQueryListA* first = nullptr;
  if (uriDissectQueryMallocA(&first, nullptr, text.data(), text.data() + text.size()) != URI_SUCCESS)
    throw std::bad_alloc();
  const std::unique_ptr<UriQueryListA, void (*)(UriQueryListA*)> owner(first, uriFreeQueryListA);
  QueryPairs query;
  for (const UriQueryListA* pair = first; pair != nullptr; pair = pair->next)
    query.emplace_back(pair->key, pair->value != nullptr ? std::optional<std::string>(pair->value) : std::nullopt);
  if (text.ends_with(null)) throw null_character_in(query.back().first);
  return query;
}

}  // namespace v3d
