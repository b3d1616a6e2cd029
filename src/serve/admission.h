#pragma once

#include "serve/http.h"

#include <stdexcept>
#include <string>

#include "serve/config.h"

/// What the server accepts.
namespace v3d {

/// Thrown to answer a request with an error.
struct HttpError : std::runtime_error {
  HttpError(int http_status, const std::string& cause, std::string parameter_at_fault = {})
      : std::runtime_error(cause), status(http_status), parameter(std::move(parameter_at_fault)) {}
  int status;
  std::string parameter;  ///< empty if no single one is at fault
};

constexpr size_t most_contract_bytes = size_t{64} << 10;

bool is_loopback(const std::string& host);

/// Of --public_url, which may be empty. Throws a std::invalid_argument if it is no such address.
PublicUrl public_url_in(const std::string& url);

/// Whether it came through the proxy of --public_url.
bool is_public(const httplib::Request& request, const ServerConfig& config);

/// Refuses requests that a page of another origin has made a browser send. On loopback that includes one whose
/// own host name has been pointed here.
void check_origin(const httplib::Request& request, const ServerConfig& config, bool on_loopback);

/// Refuses an upload that says that it is too large.
void check_size(const httplib::Request& request, const ServerConfig& config);
HttpError too_large(const ServerConfig& config);

HttpError null_character_in(const std::string& parameter);

/// The name that a client gives a file, as short UTF-8 without control characters. It is never used as a path.
std::string upload_name(const std::string& given);

}  // namespace v3d
