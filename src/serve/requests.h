#pragma once

#include "serve/http.h"

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

/// What cpp-httplib 0.11 would misread in a sound request.
namespace v3d {

/// Call it before routing. It gives a form's type the one spelling that the library reads, and keeps the library from
/// cutting the answer to a Range, which it would do to errors too, and past the end of a file.
void mend_request(const httplib::Request& request);

/// Has the library send the part of a file that the request's Range names. With several ranges the whole file is sent,
/// as HTTP allows. Throws a Refusal with 416 if the range lies beyond the end.
void honour_range(const httplib::Request& request, httplib::Response& response, size_t size);

/// Names with their values; a name without "=" has none. The library drops what stands between two "=".
using Query = std::vector<std::pair<std::string, std::optional<std::string>>>;
Query query_of(const httplib::Request& request);

}  // namespace v3d
