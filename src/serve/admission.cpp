#include "serve/admission.h"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

#include "system/encoding.h"

namespace v3d {

bool is_loopback(const std::string& host) {
  static const std::regex names(R"((localhost|127\.\d+\.\d+\.\d+|::1|\[::1\])(:\d+)?)", std::regex::icase);
  constexpr size_t longest = 64;
  return host.size() < longest && std::regex_match(host, names);
}

PublicUrl public_url_in(const std::string& url) {
  static const std::regex form(R"((https?)://([\w.-]+|\[[\da-f:]+\])(:\d+)?((/[\w.~-]+)*)/?)", std::regex::icase);
  constexpr size_t longest = 500;
  std::smatch parts;
  if (url.empty()) return {};
  if (url.size() > longest || !std::regex_match(url, parts, form))
    throw std::invalid_argument("--public_url takes an address such as https://example.org/val3dity/");
  const bool is_usual_port = parts[3] == (parts.length(1) == 4 ? ":80" : ":443");
  return {in_lower_case(parts.str(2) + (is_usual_port ? "" : parts.str(3))), parts.str(4)};
}

bool is_public(const httplib::Request& request, const ServerConfig& config) {
  const std::string& host = config.public_url.host;
  return !host.empty() && in_lower_case(request.get_header_value("Host")) == host;
}

void check_origin(const httplib::Request& request, const ServerConfig& config, bool on_loopback) {
  const std::string host = request.get_header_value("Host");
  const std::string origin = request.get_header_value("Origin");
  const std::string site = request.get_header_value("Sec-Fetch-Site");
  // Following a link to a report from a mail or another site is fine.
  const bool is_visit = request.method == "GET" && request.get_header_value("Sec-Fetch-Dest") == "document";
  const bool is_foreign = (!origin.empty() && origin != "http://" + host && origin != "https://" + host) ||
                          (!site.empty() && site != "same-origin" && site != "none" && !is_visit);
  if (is_foreign) throw HttpError(403, "Pages of other origins may not use this server.");
  if (on_loopback && !host.empty() && !is_loopback(host) && !is_public(request, config))
    throw HttpError(403, "This server does not answer to that host name. Behind a proxy, start it with --public_url.");
}

HttpError too_large(const ServerConfig& config) {
  return {413, fmt::format("The file is larger than the {} MB that this server takes.", config.max_upload_mb)};
}

HttpError null_character_in(const std::string& parameter) {
  return {400, fmt::format("The parameter {} has a null character.", in_quotes(parameter)), parameter};
}

void check_size(const httplib::Request& request, const ServerConfig& config) {
  constexpr uint64_t form_overhead = 4096 + most_contract_bytes;
  const uint64_t declared = std::strtoull(request.get_header_value("Content-Length").c_str(), nullptr, 10);
  if (declared > config.max_upload_bytes() + (request.is_multipart_form_data() ? form_overhead : 0))
    throw too_large(config);
}

std::string upload_name(const std::string& given) {
  constexpr size_t longest = 240;
  std::string name = given;
  std::erase_if(name, [](unsigned char c) { return c < ' '; });
  // The end has the extension, which may tell the format.
  size_t start = name.size() - std::min(name.size(), longest);
  while (start > 0 && start < name.size() && (static_cast<unsigned char>(name[start]) & 0xC0U) == 0x80) ++start;
  return start == name.size() ? "upload" : to_utf8(name.substr(start));
}

}  // namespace v3d
