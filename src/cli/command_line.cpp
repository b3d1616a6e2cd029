#include <fmt/format.h>
#include <tclap/CmdLine.h>

#include <deque>

#include "cli/commands.h"
#include "model/parameter_kinds.h"
#include "model/spelling.h"
#include "options/option_table.h"
#include "system/disk.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// TCLAP has one delimiter for all options, while scripts write "--opt=v", "-j8" and, in a single word, "-p Solid".
class ValuedOption : public TCLAP::MultiArg<std::string> {
 public:
  ValuedOption(const OptionSpec& spec, TCLAP::CmdLine& line)
      : MultiArg(std::string(spec.flag), std::string(spec.name), "", false, std::string(spec.value), line) {}

  void trimFlag(std::string& word, std::string& value) const override {
    const size_t end = word.starts_with("--") ? word.find_first_of("= ") : 2;
    if (end >= word.size() || !argMatches(word.substr(0, end))) return;
    value = word.substr(word[end] == '=' ? end + 1 : std::min(word.find_first_not_of(' ', end), word.size()));
    // TCLAP would take the next word in its place.
    if (value.empty()) refuse_empty();
    word.resize(end);
  }

  [[noreturn]] void refuse_empty() const {
    throw_usage(fmt::format("--{} needs a value that is not empty", getName()));
  }
};

/// Switches are not run together, so that the letters of "-pSolid" or of a mistyped option are never taken for any.
class SwitchOption : public TCLAP::MultiSwitchArg {
 public:
  SwitchOption(const OptionSpec& spec, TCLAP::CmdLine& line)
      : MultiSwitchArg(std::string(spec.flag), std::string(spec.name), "", line) {}

  bool processArg(int* at, std::vector<std::string>& words) override {
    const std::string& word = words[*at];
    if (ignoreRest() || !word.starts_with('-') || !argMatches(word.substr(0, word.find_first_of("= ")))) return false;
    if (!argMatches(word)) throw_usage(fmt::format("--{} takes no value", getName()));
    return MultiSwitchArg::processArg(at, words);
  }
};

[[noreturn]] void refuse_option(const std::string& word) {
  std::vector<std::string_view> names;
  for (const OptionSpec& spec : all_options()) names.push_back(spec.name);
  // Its value is left out, since that may be a password.
  const std::string option = word.substr(0, word.find_first_of("= "));
  throw_usage(fmt::format("there is no option {}{}", in_quotes(option), did_you_mean(option, names, "--")));
}

/// Gets each word that no option has taken.
class InputWords : public TCLAP::UnlabeledMultiArg<std::string> {
 public:
  explicit InputWords(TCLAP::CmdLine& line) : UnlabeledMultiArg("INPUT", "inputs", false, "INPUT", line) {}

  bool processArg(int* at, std::vector<std::string>& words) override {
    const std::string& word = words[*at];
    if (!ignoreRest() && word.size() > 1 && word[0] == '-') refuse_option(word);
    // The base class passes over a word with a bell in it, which it uses as a mark.
    _values.push_back(word);
    return true;
  }
};

bool takes_value(const std::string& word) {
  return std::ranges::any_of(all_options(), [&](const OptionSpec& spec) {
    const std::string name = word.starts_with("--") ? "--" + std::string(spec.name) : "-" + std::string(spec.flag);
    return !spec.value.empty() && word != "-" && word == name;
  });
}

/// The original ignores all after --ignore_rest but its one input. Here any file that exists is an input too, unless it
/// is the value of an option.
void sort_out_rest(std::span<const std::string> rest, CommandLine& line) {
  for (size_t i = 0; i < rest.size(); ++i) {
    const bool is_value = i > 0 && takes_value(rest[i - 1]);
    const bool is_input = !is_absent(rest[i]) || (line.inputs.empty() && (rest[i] == "-" || !rest[i].starts_with('-')));
    // A message lists what is ignored.
    if ((!is_input || is_value) && is_connection(rest[i])) throw_stray_connection("--ignore_rest");
    (is_input && !is_value ? line.inputs : line.ignored).push_back(rest[i]);
  }
}

}  // namespace

CommandLine parse_command_line(std::span<const std::string> words) {
  TCLAP::CmdLine line("", ' ', "", false);
  line.setExceptionHandling(false);
  std::deque<ValuedOption> valued;
  std::deque<SwitchOption> switches;
  for (const OptionSpec& spec : all_options()) {
    if (spec.value.empty()) {
      switches.emplace_back(spec, line);
    } else {
      valued.emplace_back(spec, line);
    }
  }
  InputWords inputs(line);

  std::vector<std::string> arguments{"val3dity"};
  const auto rest = std::find(words.begin(), std::ranges::find(words, "--"), "--ignore_rest");
  const bool ignores_rest = rest != words.end() && *rest != "--";
  arguments.insert(arguments.end(), words.begin(), ignores_rest ? rest : words.end());
  try {
    line.parse(arguments);
  } catch (const TCLAP::ArgException& error) {
    throw_usage(fmt::format("{}: {}", error.argId(), error.error()));
  }

  CommandLine result{inputs.getValue(), {}};
  if (ignores_rest) sort_out_rest({rest + 1, words.end()}, result);
  for (ValuedOption& option : valued) {
    if (std::ranges::count(option.getValue(), "") > 0) option.refuse_empty();
    if (option.isSet()) result.options[option.getName()] = option.getValue();
  }
  for (const SwitchOption& option : switches) {
    if (option.isSet()) result.options[option.getName()] = {"true"};
  }
  return result;
}

}  // namespace v3d
