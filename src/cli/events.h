#pragma once

#include <string>

/// What a supervised run tells the server, on standard error. An event is `event_mark` and a line with a JSON object,
/// as in RFC 7464, so nothing else that is printed there can pass for one. serve/events.h reads them.
///
///     {"event": "progress", "percent": 40, "message": "40% 2/5 MB, ..."}
///     {"event": "failure", "message": "cannot write ..."}
namespace v3d {

std::string progress_event(int percent, const std::string& message);

/// Why a run has not done all its work: as an event if it is supervised, and else as a line for its user.
std::string failure_text(bool is_supervised, const std::string& cause);

}  // namespace v3d
