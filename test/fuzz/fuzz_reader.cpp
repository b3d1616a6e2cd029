// One libFuzzer target for each reader, chosen by FUZZ_FORMAT. An input goes through reading, every check and
// every writer. Whatever it holds, nothing may crash and no feature may end with a failure of ours.

#include <cstdlib>
#include <iostream>

#include "report/writers.h"
#include "rewrite/rewrite.h"
#include "run/parameters.h"
#include "run/validation.h"
#include "system/threads.h"

namespace {

using namespace v3d;

/// Nef polyhedra are CGAL's to test, and would take all the time.
class NoNef : public NefService {
 public:
  bool ask(const NefQuestion& /*question*/, const Deadline& /*deadline*/) override { return true; }
};

void require_decided(const Error& error) {
  if (error.code != Code::unknown_error) return;
  if (const Topic topic = error.cause.at(0).topic;
      topic == Topic::out_of_time || topic == Topic::instance_shrinks_a_face)
    return;
  std::cerr << "999: " << words_of(error.cause) << "\n";
  std::abort();
}

void write_everything(const Input& input, const Results& results) {
  Output nowhere([](std::string_view) {});
  for (const Writer writer : {write_summary, write_json_21, write_json_26, write_csv, write_geojson})
    writer(nowhere, results, {});
  const std::string& format = results.files[0].format;
  try {
    const SourcePtr opened = input.open();
    const Source& source = *opened;
    if (format.starts_with("CityJSON")) write_verdicts_into_cityjson(nowhere, {source, results});
    if (format == "CityJSON") extract_cityjson(nowhere, {source, results}, false);
    if (format == "CityJSONSeq") extract_cityjson_sequence(nowhere, {source, results}, false);
    if (format.ends_with("GML")) extract_citygml(nowhere, {source, results}, false);
    if (format.ends_with("GML")) add_ids(nowhere, source);
  } catch (const std::runtime_error&) {
    // A broken input need not be written again.
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string name = "input." FUZZ_FORMAT;
  const Input input{.name = name,
                    .content = std::make_shared<const Bytes>(std::string(reinterpret_cast<const char*>(data), size))};
  Settings settings;
  settings.timeout = 2;
  // The size picks the options, so that a file of any format can serve as a seed.
  if (size % 2 == 1) set_parameter(settings, "checks", {"all"});
  if (size % 3 == 1) set_parameter(settings, "overlap_tol", {"0.05"});
  if (size % 5 == 1) set_parameter(settings, "ignore", {"102,103,203,204,208,302,307,405"});
  settings.no_shortcuts = size % 7 == 1;
  settings.all_faults = size % 11 < 5;
  settings.keeps_provenance = size % 13 < 4;
  NoNef nef;
  PathCounts counts;
  with_threads(1, [&] {
    const Results results = validate({name, false, {input}, {}}, {settings, nef, counts}, {{true, size % 4 == 0}});
    std::ranges::for_each(results.files[0].errors, require_decided);
    results.spool.for_each([](const Verdict& verdict) { for_each_error(verdict, require_decided); });
    write_everything(input, results);
  });
  return 0;
}
