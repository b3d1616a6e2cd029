#include "system/output.h"

namespace v3d {

void write_through(const Output::Sink& sink, const std::function<void(Output&)>& write) {
  Output output(sink);
  write(output);
  output.flush();
}

void write_to(const File& file, const std::function<void(Output&)>& write) {
  write_through([&](std::string_view bytes) { file.write_all(bytes); }, write);
}

std::string write_string(const std::function<void(Output&)>& write) {
  std::string text;
  write_through([&](std::string_view bytes) { text.append(bytes); }, write);
  return text;
}

}  // namespace v3d
