#include "report/own_reports.h"

#include <algorithm>

#include "report/table_rows.h"

namespace v3d {
namespace {

bool mentions(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

/// Each line starts with its time, as in "[12:34:56.789] ".
bool is_log(std::string_view content) {
  constexpr std::string_view time = "[00:00:00.000]";
  return std::ranges::equal(time, content.substr(0, time.size()),
                            [](char wanted, char c) { return wanted == '0' ? c >= '0' && c <= '9' : c == wanted; });
}

}  // namespace

bool is_report_or_log(std::string_view content) {
  constexpr size_t stretch = 16 << 10;
  const std::string_view start = content.substr(0, stretch);
  const std::string_view end = content.substr(content.size() - start.size());
  // The original sorts its keys, so that the version comes last. A model with its verdicts has that key too.
  const bool is_of_original = mentions(end, R"("val3dity_version")") &&
                              (mentions(start, R"("all_errors")") || mentions(start, R"("errors_dataset")"));
  const bool is_map = start.starts_with(R"({"type":"FeatureCollection","crs":{"type":"name","properties":{"name":)") &&
                      (mentions(start, R"("properties":{"file":)") || content.ends_with("\"features\":[]}\n"));
  const bool is_package = start.starts_with("SQLite") && mentions(content, R"(CREATE TABLE "error_lines")");
  return start.starts_with(R"({"type":"val3dity)") || is_of_original || is_map || is_package ||
         mentions(start, "<title>val3dity report</title>") || is_log(start) ||
         start.starts_with(csv_head(error_columns_of({}))) || start.starts_with(csv_head(object_columns_of({})));
}

}  // namespace v3d
