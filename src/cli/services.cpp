#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/events.h"
#include "report/explanations.h"
#include "report/wording.h"
#include "rewrite/rewrite.h"
#include "run/outputs.h"
#include "run/pipeline/feature_result.h"
#include "system/environment.h"
#include "system/process.h"

namespace v3d {

void print(std::string_view text) { File::of(Stream::output).write_all(text); }

std::optional<Status> inform(const CommandOptions& options) {
  if (options.help) {
    // Standard error has the terminal when the text goes through a pager.
    print(help_text(terminal_width(Stream::output).value_or(terminal_width(Stream::error).value_or(SIZE_MAX))));
  } else if (options.version) {
    print(fmt::format("val3dity version: {}\n", version()));
  } else if (options.license) {
    print(
        "val3dity is free software under the GNU General Public License, version 3 or any later version. It "
        "comes\nwith no warranty. The licence is at https://www.gnu.org/licenses/gpl-3.0.html.\n\nIt is an independent "
        "implementation of the validator of the same name from TU Delft; see Ledoux (2013, 2018).\n");
  } else if (options.listerrors) {
    for (const CodeInfo& code : all_codes()) print(fmt::format("{} -- {}\n", number(code.code), code.name));
  } else if (!options.explain.empty()) {
    const CodeInfo* code = find_code(static_cast<int>(whole_number(options, &CommandOptions::explain, 100, 999)));
    if (code == nullptr) throw_usage(fmt::format("there is no error {}; see --listerrors", options.explain));
    print(explanation_text(code->code));
  } else {
    return std::nullopt;
  }
  return ran;
}

Status write_with_ids(const Invocation& call) {
  const CommandOptions& options = call.options;
  if (options.inputs.size() != 1) throw_usage("--add_ids takes one input");
  if (is_connection(options.inputs[0])) throw_stray_connection("--add_ids");
  const std::string& target = options.add_ids;
  refuse_overwriting(target, options.inputs);
  SourcePtr source;
  try {
    source = Input{options.input_name.empty() ? options.inputs[0] : options.input_name, options.inputs[0]}.open();
    uint64_t added = 0;
    write_file(target, [&](Output& output) {
      added = add_ids(output, *source);
      source->require_intact();
    });
    if (target != "-" && !options.quiet) print(fmt::format("Added {}.\n", counted(added, "id")));
    return ran;
  } catch (const Failure& failure) {
    Error error = failure.error();
    set_line(error, source.get());
    print_error(failure_text(call.is_supervised,
                             fmt::format("{} {}: {}", number(error.code), info(error.code).name, info_of(error))));
    return unreadable_or_unwritten;
  }
}

void become_server(const Invocation& call) {
  const CommandOptions& options = call.options;
  constexpr int64_t most = 1'000'000;
  const auto hours = parse_decimal(options.keep_hours.empty() ? "168" : options.keep_hours);
  if (!hours || hours->digits <= 0 || to_double(*hours) > most) throw_usage("--keep_hours must be a number above 0");
  const auto count = [&](std::string CommandOptions::*option, int64_t absent) {
    return std::to_string(whole_number(options, option, 1, most, absent));
  };
  // In the order of ServerConfig.
  const std::vector<std::string> words{
      program_beside("val3dity-server"),
      own_executable(),
      options.serve,
      options.store,
      count(&CommandOptions::max_upload, 50),
      count(&CommandOptions::max_queue, 32),
      exact_text(to_double(*hours)),
      count(&CommandOptions::job_seconds, 600),
      std::to_string(whole_number(options, &CommandOptions::job_memory, 0, most, 2048)),
      std::to_string(call.settings.jobs),
      options.public_url,
      !options.open             ? ""
      : has_window_of_its_own() ? "window"
                                : "browser"};
  become(words);
}

}  // namespace v3d
