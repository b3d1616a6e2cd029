#include "run/parameters.h"

#include <filesystem>

#include "read/json/json_index.h"
#include "read/json/json_parser.h"
#include "read/source/source.h"
#include "say/common.h"
#include "say/parameters.h"
#include "system/failure.h"

namespace v3d {

void set_parameters(Settings& settings, std::string_view json) {
  check_json(json, {0, json.size()});
  JsonCursor cursor(json);
  cursor.members([&](const std::string& name) {
    std::vector<std::string> values;
    const auto add = [&] {
      values.push_back(cursor.peek() == '"' ? cursor.string() : std::string(slice(json, cursor.skip())));
    };
    cursor.peek() == '[' ? cursor.elements(add) : add();
    set_parameter(settings, name, values);
  });
}

void read_config(Settings& settings, const std::string& path) {
  std::unique_ptr<Source> source;
  try {
    source = std::make_unique<Source>(Bytes::of_file(path), path);
    set_parameters(settings, source->text());
  } catch (const Failure& failure) {
    const Offset offset = failure.error().offset;
    const Remark line = source && offset != no_offset ? say::on_line(source->line_at(offset)) : Remark{};
    throw_usage(say::in_config(path, line, failure.cause()));
  } catch (const std::system_error& error) {
    if (is_machine_failure(error)) throw;
    throw_usage(cause_of(error));
  }
  for (const Parameter& parameter : all_parameters()) {
    std::vector<std::string> files = files_named(settings, parameter);
    for (std::string& file : files) file = (std::filesystem::path(path).parent_path() / file).string();
    if (!files.empty()) parameter.set(settings, parameter.name, files);
  }
}

}  // namespace v3d
