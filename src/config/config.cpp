#include "config/config.h"

#include <fmt/format.h>

#include "model/spelling.h"
#include "read/json/json_check.h"
#include "read/json/json_index.h"
#include "report/json_parts.h"
#include "system/encoding.h"
#include "system/paths.h"

namespace v3d {

namespace {

std::vector<std::string> words_at(JsonCursor& cursor, std::string_view json) {
  std::vector<std::string> words;
  const auto add = [&] {
    words.push_back(cursor.peek() == '"' ? cursor.string() : std::string(slice(json, cursor.skip())));
  };
  if (cursor.peek() == '[') {
    cursor.elements(add);
  } else {
    add();
  }
  return words;
}

void add_rules(JsonCursor& cursor, std::string_view json, GivenParameters& given) {
  std::vector<std::string_view> names;
  for (const Parameter& parameter : all_parameters()) {
    if (parameter.is_rule) names.push_back(parameter.name);
  }
  if (cursor.peek() != '{') throw_usage(R"("accept" must be an object with at least one rule)");
  Settings alone;
  cursor.members([&](const std::string& name) {
    if (std::ranges::count(names, name) == 0)
      throw_usage(fmt::format(R"({} is not a rule of "accept"{})", in_quotes(name), did_you_mean(name, names)));
    if (!given.emplace(name, words_at(cursor, json)).second)
      throw_usage(fmt::format("the rule {} is given twice", name));
    set_parameter(alone, name, given[name]);
  });
  if (!alone.has_contract()) throw_usage(R"("accept" must be an object with at least one rule)");
}

}  // namespace

GivenParameters parameters_in(std::string_view json) {
  check_json(json, {0, json.size()});
  GivenParameters given;
  JsonCursor cursor(json);
  cursor.members([&](const std::string& name) {
    if (name == "accept") return add_rules(cursor, json, given);
    const Parameter* parameter = find_parameter(name);
    if (parameter != nullptr && parameter->is_rule)
      throw_usage(fmt::format(R"({} is a rule, and belongs within "accept")", name));
    given[name] = words_at(cursor, json);
  });
  return given;
}

std::optional<std::string> difference_between(const Settings& one, const Settings& other) {
  const std::string text_of_one = deciding_parameters(one);
  const std::string text_of_other = deciding_parameters(other);
  if (text_of_one == text_of_other) return std::nullopt;
  const JsonIndex first(text_of_one, 0);
  const JsonIndex second(text_of_other, 0);
  for (const Parameter& parameter : all_parameters()) {
    const std::string_view name = parameter.name;
    if (parameter.decides == Decides::verdicts && parameter.get(one) != parameter.get(other))
      return fmt::format("{} is {} in one and {} in the other", name, first.string(name), second.string(name));
  }
  return std::nullopt;
}

std::string line_of(const Failure& failure, const Source* config) {
  const Offset offset = failure.error().offset;
  return config != nullptr && offset != no_offset ? fmt::format(", line {}", config->line_at(offset)) : "";
}

void read_config(Settings& settings, const std::string& path) {
  std::unique_ptr<Source> source;
  GivenParameters given;
  try {
    source = std::make_unique<Source>(Bytes::of_file(path), path);
    set_parameters(settings, given = parameters_in(source->text()));
  } catch (const Failure& failure) {
    throw_usage(fmt::format("{}{}: {}", path, line_of(failure, source.get()), failure.what()));
  } catch (const std::system_error& error) {
    if (is_machine_failure(error)) throw;
    throw_usage(error.what());
  }
  for (const Parameter& parameter : all_parameters()) {
    if (!given.contains(parameter.name)) continue;
    std::vector<std::string> files = files_named(settings, parameter);
    for (std::string& file : files) file = joined_path(folder_of(path), file);
    if (!files.empty()) parameter.set(settings, parameter.name, files);
  }
}

}  // namespace v3d
