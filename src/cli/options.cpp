#include "cli/options.h"

#include <tclap/CmdLine.h>

#include <memory>

#include "cli/option_table.h"
#include "read/words.h"
#include "run/parameters.h"
#include "run/report_folder.h"
#include "system/encoding.h"

namespace v3d {
namespace {

const std::vector<OptionSpec> option_table = all_options();

const OptionSpec* spec_of(std::string_view word) {
  const auto found = std::ranges::find_if(option_table, [&](const OptionSpec& spec) {
    return word.starts_with("--") ? word.substr(2) == spec.name : !spec.flag.empty() && word.substr(1) == spec.flag;
  });
  return found == option_table.end() ? nullptr : &*found;
}

/// Sorts the words into inputs and options, and spells each option the one way that TCLAP always understands.
/// Scripts give values as "--opt v", "--opt=v", "-j8" and, in a single word, "-p Solid".
std::vector<std::string> normalised(std::span<const std::string> words, std::vector<std::string>& inputs) {
  std::vector<std::string> result{"val3dity"};
  bool only_inputs = false;
  for (const std::string& word : words) {
    const OptionSpec* waiting = result.size() % 2 == 0 ? spec_of(result.back()) : nullptr;
    if (waiting != nullptr) {
      result.push_back(word);
    } else if (only_inputs || word == "-" || !word.starts_with('-')) {
      inputs.push_back(word);
    } else if (word == "--") {
      only_inputs = true;
    } else {
      const size_t end = std::min(word.starts_with("--") ? word.find_first_of("= ") : 2, word.size());
      const OptionSpec* spec = spec_of(std::string_view(word).substr(0, end));
      if (spec == nullptr) throw_usage("there is no option " + in_quotes(word));
      if (spec->value.empty() && end < word.size()) throw_usage("--" + std::string(spec->name) + " takes no value");
      result.push_back("--" + std::string(spec->name));
      if (spec->value.empty()) result.emplace_back("true");
      if (end < word.size())
        result.push_back(
            word.substr(word[end] == '=' ? end + 1 : std::min(word.find_first_not_of(' ', end), word.size())));
    }
  }
  return result;
}

void read_words(std::span<const std::string> words, Options& options) {
  std::vector<std::string> arguments = normalised(words, options.inputs);
  try {
    TCLAP::CmdLine line("", ' ', "", false);
    line.setExceptionHandling(false);
    std::vector<std::unique_ptr<TCLAP::MultiArg<std::string>>> parsers;
    for (const OptionSpec& spec : option_table) {
      const std::string name(spec.name);
      if (std::ranges::count(arguments, "--" + name) == 0) continue;
      parsers.push_back(std::make_unique<TCLAP::MultiArg<std::string>>("", name, "", false, "value", line));
    }
    line.parse(arguments);
    for (const auto& parser : parsers) {
      if (std::ranges::count(parser->getValue(), "") > 0)
        throw_usage("--" + parser->getName() + " needs a value that is not empty");
      if (parser->isSet()) options.given[parser->getName()] = parser->getValue();
    }
  } catch (const TCLAP::ArgException& error) {
    throw_usage(error.argId() + ": " + error.error());
  }
}

Settings settings_of(const Options& options) {
  Settings settings;
  if (options.has("task")) settings = ReportFolder(options.value("report_dir")).planned_settings();
  if (options.has("config")) read_config(settings, options.value("config"));
  for (const Parameter& parameter : all_parameters()) {
    const auto found = options.given.find(parameter.name);
    if (found == options.given.end()) continue;
    const std::span words(found->second);
    parameter.set(settings, "--" + found->first, parameter.is_list ? words : words.last(1));
  }
  if (options.has("ignore204") && !settings.ignores(Code::non_planar_polygon_normals_deviation)) {
    settings.ignore.push_back(Code::non_planar_polygon_normals_deviation);
    std::ranges::sort(settings.ignore);
  }
  check_consistency(settings);
  if (options.has("terrain") && !settings.wants(Extra::terrain)) throw_usage("--terrain needs --checks terrain");
  return settings;
}

Options::Shard shard_of(const std::string& text) {
  const size_t slash = text.find('/');
  const int64_t index = parse_integer(text.substr(0, slash)).value_or(0);
  const int64_t count = slash == std::string::npos ? 0 : parse_integer(text.substr(slash + 1)).value_or(0);
  if (index < 1 || index > count) throw_usage("--shard must be K/N with K from 1 to N, not " + in_quotes(text));
  return {static_cast<size_t>(index - 1), static_cast<size_t>(count)};
}

void check_combinations(const Options& options) {
  const auto needs = [&](const std::string& name, const std::string& other) {
    if (options.has(name) && !options.has(other)) throw_usage("--" + name + " needs --" + other);
  };
  const auto excludes = [&](const std::string& name, std::initializer_list<std::string> others) {
    const std::string complaint = "--" + name + " cannot be combined with --";
    for (const std::string& other : others) {
      if (options.has(name) && options.has(other)) throw_usage(complaint + other);
    }
  };
  for (const char* name : {"resume", "plan", "task"}) needs(name, "report_dir");
  for (const char* name : {"store", "max_upload", "max_queue", "keep_hours", "job_seconds", "job_memory"})
    needs(name, "serve");
  for (const char* name : {"merge", "report_dir"})
    excludes(name, {"extract_invalid", "extract_valid", "report_in_cityjson"});
  excludes("merge", {"report_dir", "shard", "output_off", "config", "ignore204"});
  excludes("task", {"plan", "shard"});
  for (const Parameter& parameter : all_parameters()) {
    if (parameter.decides != Decides::speed) excludes("merge", {std::string(parameter.name)});
  }
  const bool has_inputs = !options.inputs.empty() || options.has("files_from");
  for (const std::string name : {"merge", "task", "serve"}) {
    if (has_inputs && options.has(name)) throw_usage("--" + name + " takes no inputs");
  }
}

}  // namespace

std::string Options::value(std::string_view name) const {
  const auto found = given.find(name);
  return found == given.end() ? std::string() : found->second.back();
}

int64_t Options::count(const std::string& name, int64_t least, int64_t most, int64_t absent) const {
  if (!has(name)) return absent;
  const auto number = parse_integer(value(name));
  if (!number || *number < least || *number > most) {
    throw_usage("--" + name + " must be a whole number from " + std::to_string(least) + " to " + std::to_string(most) +
                ", not " + in_quotes(value(name)));
  }
  return *number;
}

Options parse_options(std::span<const std::string> words) {
  Options options;
  read_words(words, options);
  check_combinations(options);
  options.settings = settings_of(options);
  if (options.has("shard")) options.shard = shard_of(options.value("shard"));
  return options;
}

}  // namespace v3d
