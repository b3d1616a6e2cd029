#include <cstdio>

#include "cli/commands.h"
#include "cli/option_table.h"
#include "cli/outputs.h"
#include "read/words.h"
#include "report/explanations.h"
#include "report/wording.h"
#include "rewrite/rewrite.h"
#include "run/feature_result.h"
#include "run/parameters.h"
#include "system/process.h"

namespace v3d {
namespace {

constexpr std::string_view licence =
    "val3dity is free software under the GNU General Public License, version 3 or any later version. It comes\n"
    "with no warranty. The licence is at https://www.gnu.org/licenses/gpl-3.0.html.\n\n"
    "It is an independent implementation of the validator of the same name from TU Delft; see Ledoux (2013, 2018).\n";

}  // namespace

void print(std::string_view text) { File::of(Stream::output).write_all(text); }
void complain(std::string_view text) { std::fputs(("val3dity: " + for_terminal(text) + "\n").c_str(), stderr); }

std::optional<Status> inform(const Options& options) {
  if (options.has("help")) {
    print(help_text());
  } else if (options.has("version")) {
    print("val3dity version: " + std::string(version()) + "\n");
  } else if (options.has("license")) {
    print(licence);
  } else if (options.has("listerrors")) {
    for (const CodeInfo& code : all_codes())
      print(std::to_string(number(code.code)) + " -- " + std::string(code.name) + "\n");
  } else if (options.has("explain")) {
    const CodeInfo* code = find_code(static_cast<int>(options.count("explain", 100, 999, 0)));
    if (code == nullptr) throw_usage("there is no error " + options.value("explain") + "; see --listerrors");
    print(explanation_text(code->code));
  } else {
    return std::nullopt;
  }
  return ran;
}

Status write_with_ids(const Options& options) {
  if (options.inputs.size() != 1) throw_usage("--add_ids takes one input");
  const std::string target = options.value("add_ids");
  refuse_overwriting(target, options.inputs);
  SourcePtr source;
  try {
    source = Input{options.inputs[0], options.inputs[0]}.open();
    uint64_t added = 0;
    write_file(target, [&](Output& output) {
      added = add_ids(output, *source);
      source->require_intact();
    });
    if (target != "-" && !options.has("quiet")) print("Added " + counted(added, "id") + ".\n");
    return ran;
  } catch (const Failure& failure) {
    Error error = failure.error();
    set_line(error, source.get());
    complain(std::to_string(number(error.code)) + " " + std::string(info(error.code).name) + ": " + info_of(error));
    return unreadable_or_unwritten;
  }
}

void become_server(const Options& options) {
  constexpr int64_t most = 1'000'000;
  const auto hours = parse_decimal(options.has("keep_hours") ? options.value("keep_hours") : "168");
  if (!hours || hours->digits <= 0 || to_double(*hours) > most) throw_usage("--keep_hours must be a number above 0");
  const auto count = [&](const std::string& name, int64_t absent) {
    return std::to_string(options.count(name, 1, most, absent));
  };
  // In the order of ServerConfig.
  const std::vector<std::string> words{program_beside("val3dity-server"),
                                       own_executable(),
                                       options.value("serve"),
                                       options.value("store"),
                                       count("max_upload", 50),
                                       count("max_queue", 32),
                                       exact_text(to_double(*hours)),
                                       count("job_seconds", 600),
                                       count("job_memory", 2048),
                                       std::to_string(options.settings.jobs)};
  become(words);
}

}  // namespace v3d
