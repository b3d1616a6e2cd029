#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "cli/commands.h"
#include "cli/events.h"
#include "model/parameter_kinds.h"
#include "report/wording.h"
#include "report/writers.h"
#include "run/pipeline/workers.h"
#include "system/environment.h"
#include "system/failure.h"
#include "system/paths.h"

namespace {

using namespace v3d;

/// Some threads and destructors have nobody to throw to.
void end_in_words_where_memory_fails(const Invocation& call) {
  static const bool is_supervised = call.is_supervised;
  static const std::string message = failure_text(is_supervised, lack_of_memory());
  end_on_abort_for_memory(message.c_str(), unreadable_or_unwritten);
  std::set_terminate([] {
    try {
      if (const std::exception_ptr thrown = std::current_exception()) std::rethrow_exception(thrown);
    } catch (const std::bad_alloc&) {
      print_error(message);
      std::_Exit(unreadable_or_unwritten);
    } catch (const std::exception& thrown) {
      try {
        print_error(failure_text(is_supervised, thrown.what()));
      } catch (const std::bad_alloc&) {
        print_error(message);
      }
      std::_Exit(unreadable_or_unwritten);
    }
    std::abort();
  });
}

void expand_wildcards(std::vector<std::string>& inputs) {
  for (const std::string& word : std::exchange(inputs, {}))
    std::ranges::copy(is_connection(word) ? std::vector{word} : paths_matching(word), std::back_inserter(inputs));
}

Status run(const Invocation& call) {
  const CommandOptions& options = call.options;
  if (const auto status = inform(options)) return *status;
  if (!options.memory_limit.empty())
    limit_memory(whole_number(options, &CommandOptions::memory_limit, 32, 100'000'000) << 20);
  end_in_words_where_memory_fails(call);
  if (!options.serve.empty()) become_server(call);
  return options.add_ids.empty() ? validate_inputs(call) : write_with_ids(call);
}

int status_of(std::vector<std::string> words) {
  const bool is_supervised = !words.empty() && words[0] == supervised_flag;
  try {
    if (words.size() == 2 && words[0] == Workers::flag) return Workers::serve(words[1]);
    if (is_supervised) {
      words.erase(words.begin());
      end_with_parent();
    }
    survive_failed_writes();
    static const std::string lost =
        failure_text(is_supervised, "a temporary file in TMPDIR, or on Windows an input, can no longer be read");
    end_on_lost_mapping(lost.c_str(), unreadable_or_unwritten);
    if (words.empty() && has_window_of_its_own()) words = {"--serve=19107", "--open"};
    CommandLine line = parse_command_line(words);
    expand_wildcards(line.inputs);
    if (!line.ignored.empty()) complain(fmt::format("warning: --ignore_rest ignores {}", first_few(line.ignored)));
    CommandOptions options = options_from(line.options, std::move(line.inputs));
    const std::optional<ClassicCall> classic = take_classic(options);
    return run({options, checked_settings(options), classic, is_supervised});
  } catch (const Failure& failure) {
    const Code code = failure.error().code;
    print_error(failure_text(is_supervised, fmt::format("{} {}: {}", number(code), info(code).name, failure.what())));
    if (std::ranges::count(words, "--unittests") > 0) if_possible([&] { print(unittests_line(code)); });
    return code == Code::wrong_input_parameters ? wrong_usage : unreadable_or_unwritten;
  } catch (const std::exception& error) {
    print_error(failure_text(is_supervised, message_of(error)));
    return unreadable_or_unwritten;
  }
}

}  // namespace

int main(int argc, char** argv) { return end_program(status_of(start_program(argc, argv))); }
