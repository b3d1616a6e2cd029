#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "cli/commands.h"
#include "report/remarks.h"
#include "report/writers.h"
#include "run/nef_services.h"

namespace {

using namespace v3d;

void complain_of(const std::exception& thrown) { complain(words_of(error_for(thrown).cause)); }

/// Some threads and destructors have nobody to throw to.
void end_in_words_where_memory_fails() {
  static const std::string message = "val3dity: " + words_of(lack_of_memory()) + "\n";
  end_on_abort_for_memory(message.c_str(), unreadable_or_unwritten);
  std::set_terminate([] {
    try {
      if (const std::exception_ptr thrown = std::current_exception()) std::rethrow_exception(thrown);
    } catch (const std::bad_alloc&) {
      std::fputs(message.c_str(), stderr);
      std::_Exit(unreadable_or_unwritten);
    } catch (const std::exception& thrown) {
      std::fprintf(stderr, "val3dity: %s\n", thrown.what());
      std::_Exit(unreadable_or_unwritten);
    }
    std::abort();
  });
}

Status run(const Options& options) {
  if (const auto status = inform(options)) return *status;
  if (options.has("memory_limit")) limit_memory(options.count("memory_limit", 32, 100'000'000, 0) << 20);
  end_in_words_where_memory_fails();
  if (options.has("serve")) become_server(options);
  if (options.has("add_ids")) return write_with_ids(options);
  return options.has("merge") ? merge_reports(options) : validate_inputs(options);
}

}  // namespace

int main(int argc, char** argv) {
  std::vector<std::string> words(argv + 1, argv + argc);
  try {
    if (words.size() == 1 && words[0] == NefWorkers::flag) return NefWorkers::serve(), ran;
    if (!words.empty() && words[0] == supervised_flag) {
      words.erase(words.begin());
      end_with_parent();
    }
    survive_failed_writes();
    end_on_lost_mapping("val3dity: a temporary file in TMPDIR can no longer be read\n", unreadable_or_unwritten);
    return run(parse_options(words));
  } catch (const Failure& failure) {
    const Code code = failure.error().code;
    complain(std::to_string(number(code)) + " " + std::string(info(code).name) + ": " +
             words_of(failure.error().cause));
    if (std::ranges::count(words, "--unittests") > 0) std::fputs(unittests_line({code}).c_str(), stdout);
    return code == Code::wrong_input_parameters ? wrong_usage : unreadable_or_unwritten;
  } catch (const std::exception& error) {
    complain_of(error);
    return unreadable_or_unwritten;
  }
}
