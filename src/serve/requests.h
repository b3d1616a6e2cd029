#pragma once

#include "serve/http.h"

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

/// cpp-httplib parses each request. These put right what its version 0.11 would misread in a sound one.
namespace v3d {

/// Call it before routing. It gives a form's type the one spelling that the library reads.
void mend_form_type(const httplib::Request& request);

/// Keeps the library from cutting the answer to a Range, which it would do to any answer, an error too.
void ignore_range(const httplib::Request& request);

/// Has the library send the part of a file that the request's Range names, and not past its end. With several ranges
/// the whole file is sent, as HTTP allows. Throws an HttpError with 416 if the range lies beyond the end.
void honour_range(const httplib::Request& request, httplib::Response& response, size_t size);

/// Names with their values; a name without "=" has none.
using QueryPairs = std::vector<std::pair<std::string, std::optional<std::string>>>;

/// By uriparser, since cpp-httplib cuts a value such as name='x' at its "=", and cannot tell "?a" from "?a=".
QueryPairs query_of(const httplib::Request& request);

}  // namespace v3d
