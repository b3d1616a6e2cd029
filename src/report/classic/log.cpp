#include "report/classic/classic.h"
#include "report/wording.h"

namespace v3d {
namespace {

std::string name_of_code(const Error& error) { return std::string(info(error.code).name); }

void write_log_21(Output& output, const Results& results, const Verdict& verdict) {
  const auto write_errors = [&](const Errors& errors) {
    for (const Error& error : errors) {
      const std::string id = for_terminal(classic_id(results, verdict, error, Release::v2_1));
      output << "\tERROR " << std::to_string(number(error.code)) << ": " << name_of_code(error)
             << (id.empty() ? "" : (level_of(error.code) <= Level::shell ? " (face " : " (id: ") + id + ")") << "\n";
      if (const std::string words = info_of(error); !words.empty()) output << "\t[" << for_terminal(words) << "]\n";
    }
  };
  output << "\n######### Validating Feature #########\nid:   " << for_terminal(verdict.id)
         << "\ntype: " << for_terminal(verdict.type) << "\n--\n";
  for (const PrimitiveVerdict& primitive : verdict.primitives) {
    output << "======== Validating Primitive ========\n"
           << classic_type(primitive, Release::v2_1) << "\nid: " << for_terminal(primitive.id) << "\n--\n";
    write_errors(primitive.errors);
    output << (primitive.valid() ? "========= VALID =========\n" : "======== INVALID ========\n");
  }
  write_errors(verdict.errors);
}

void write_log_26(Output& output, const Results& results, const Verdict& verdict, const std::string& start) {
  const auto write_errors = [&](const Errors& errors) {
    for (const Error& error : errors) {
      const std::string id = classic_id(results, verdict, error, Release::v2_6);
      const std::string named =
          level_of(error.code) <= Level::shell ? "faceid=" + id.substr(id.rfind("|face=") + 6) : "id=" + id;
      output << start << "e" << std::to_string(number(error.code)) << "-" << name_of_code(error) << " ("
             << for_terminal(named + "; " + info_of(error)) << ")\n";
    }
  };
  output << start << "Validating Feature #" << for_terminal(verdict.id + " (type=" + verdict.type) << ")\n";
  for (const PrimitiveVerdict& primitive : verdict.primitives) write_errors(primitive.errors);
  write_errors(verdict.errors);
}

}  // namespace

void write_classic_log(Output& output, const Results& results, Release release) {
  // It is written when the run has ended, so every line has that time.
  std::string time = results.time.substr(0, results.time.find(' '));
  std::ranges::replace(time, 'T', ' ');
  const std::string start = "[" + time + ".000] [info] ";
  results.spool.for_each([&](const Verdict& verdict) {
    if (release == Release::v2_1) {
      write_log_21(output, results, verdict);
    } else {
      write_log_26(output, results, verdict, start);
    }
  });
}

}  // namespace v3d
