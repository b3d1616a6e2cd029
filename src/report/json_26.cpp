#include "report/acceptance_text.h"
#include "report/json_fields.h"
#include "report/json_parts.h"
#include "report/wording.h"
#include "report/writers.h"

namespace v3d {

void write_json_26(Output& output, const Results& results, const ReportOptions& options) {
  JsonWriter json(output);
  JsonFields layout(json, {.error_id = path_of, .results = &results, .options = options});
  json.object([&] {
    write_head_26(json, results, options);
    write_comparison(json, results);
    if (options.storable) {
      json.line().key("stored").object([&] {
        layout.always("version", stored_report_version);
        Tally named = results.totals.repair.not_validated;
        named.insert(results.totals.not_validated.begin(), results.totals.not_validated.end());
        write_tally_names(json.key("names"), named);
        layout.members(results.files.at(0));
        if (!results.settings.selects()) return;
        json.key("left_out").array([&] { results.left_out.for_each([&](const Verdict& one) { layout.write(one); }); });
      });
    }
    json.line().key("features").array([&] {
      results.spool.for_each([&](const Verdict& verdict) {
        if (options.only_invalid && verdict.valid()) return;
        json.line();
        layout.write(verdict);
      });
    });
  });
  output << "\n";
}

}  // namespace v3d
