#include "cli/events.h"

#include "report/json_writer.h"
#include "report/remarks.h"
#include "report/wording.h"
#include "system/process.h"

namespace v3d {
namespace {

std::string event_text(std::string_view name, const std::string& message, std::optional<int> percent = std::nullopt) {
  return write_string([&](Output& output) {
    output << event_mark;
    JsonWriter json(output);
    json.object([&] {
      json.key("event").value(name);
      if (percent) json.key("percent").value(*percent);
      json.key("message").value(message);
    });
    output << '\n';
  });
}

}  // namespace

std::string progress_event(int percent, const std::string& message) { return event_text("progress", message, percent); }

std::string failure_text(bool is_supervised, const std::string& cause) {
  return is_supervised ? event_text("failure", cause) : diagnostic_line(for_terminal(cause));
}

}  // namespace v3d
