#include "run/folder/stored_report.h"

#include <fmt/format.h>
#include <zlib.h>

#include "config/config.h"
#include "report/wording.h"
#include "report/writers.h"
#include "run/folder/stored_fields.h"
#include "system/failure.h"

namespace v3d {
namespace {

constexpr std::string_view checksum_key = ",\n\"checksum\":";
constexpr std::string_view ending = "}\n";
constexpr size_t longest_last_member = 64;

/// The CRC-32 of a report but for its time, so that two runs still give the same bytes apart from that.
class Checksum {
 public:
  /// Requires that the first piece has the head of the report.
  void add(std::string_view piece) {
    if (const size_t time = is_past_time_ ? std::string_view::npos : piece.find("\n\"time\":");
        time != std::string_view::npos) {
      is_past_time_ = true;
      add(piece.substr(0, time));
      piece.remove_prefix(std::min(piece.find('\n', time + 1), piece.size()));
    }
    sum_ = crc32_z(sum_, reinterpret_cast<const Bytef*>(piece.data()), piece.size());
  }

  /// All that follows what has been added.
  [[nodiscard]] std::string last_member() const {
    return std::string(checksum_key) + std::to_string(sum_) + std::string(ending);
  }

 private:
  uLong sum_ = 0;
  bool is_past_time_ = false;
};

/// Calls `visit` with the start of each element of a list, of which only a stretch stays in memory.
void for_each_listed(const Source& source, JsonCursor& cursor, const auto& visit) {
  cursor.elements([&] {
    const Offset before = cursor.passed();
    visit(cursor.skip().begin);
    if (is_time_to_release(before, cursor.passed())) source.release_pages();
  });
}

bool has_failed_repair(const JsonIndex& root, Extent overview) {
  JsonCursor reasons(root.text, StoredFields(root.text, overview.begin).required("reasons"));
  bool found = false;
  reasons.elements([&] {
    Obstacle obstacle{};
    StoredFields(root.text, reasons.skip().begin).always("name", obstacle);
    found |= obstacle == Obstacle::failed;
  });
  return found;
}

/// That release stored no cause for a hole, and worded it from the outline.
void add_cause_of_release_3_0(Error& error) {
  if (error.code == Code::shell_not_closed && error.cause.empty())
    error.cause = {"a hole with " + counted(error.outline.size(), "corner")};
}

}  // namespace

void StoredReport::write(Output& output, const Results& results) {
  Checksum checksum;
  std::string held;
  const auto pass_all_but_the_ending = [&](std::string_view bytes) {
    held.append(bytes);
    const std::string_view body(held.data(), held.size() - std::min(held.size(), ending.size()));
    checksum.add(body);
    output << body;
    held.erase(0, body.size());
  };
  write_through(pass_all_but_the_ending, [&](Output& to) { write_json_26(to, results, {.storable = true}); });
  REQUIRE(held == ending);
  output << checksum.last_member();
}

void StoredReport::verify_checksum() const {
  const std::string_view text = source_.text();
  const size_t at = text.find(checksum_key, text.size() - std::min(text.size(), longest_last_member));
  // Release 3.0 wrote none.
  if (at == std::string_view::npos && version_ == "3.0.0") return;
  Checksum checksum;
  const std::string_view body = text.substr(0, at);
  for (size_t start = 0; start < body.size(); start += resident_bytes) {
    if (start > 0) source_.release_pages();
    checksum.add(body.substr(start, resident_bytes));
  }
  if (at == std::string_view::npos || text.substr(at) != checksum.last_member())
    throw std::runtime_error("it has been changed since it was written");
}

StoredReport::StoredReport(const std::string& path)
    : path_(path),
      source_(Bytes::of_file(path), path),
      root_(source_.text(), 0, [&](JsonCursor& cursor) { for_each_listed(source_, cursor, [](Offset) {}); }) {
  blaming_stored_file(path_, [&] {
    root_.require_whole();
    StoredFields head(root_);
    head.stored([&] {
      int version = 0;
      head.always("version", version);
      if (version > stored_report_version) throw std::runtime_error("it is from a newer release");
      names_ = head.tally_names(version);
      fields(head, file_);
      file_.not_validated = with_names(file_.not_validated, names_);
    });
    head.always("input_file", file_.name);
    head.always("dataset_errors", file_.errors);
    head.always("val3dity_version", version_);
    verify_checksum();
    // Release 3.0 stored neither, and is known by having no digest.
    file_.lacks_building_lods = file_.has_doubtful_ids = !file_.digest && !file_.unreadable;
    Notes notes;
    head.always("notes", notes);
    std::ranges::copy(notes, std::back_inserter(file_.notes));
    std::vector<Code> codes;
    head.always("all_errors", codes);
    has_undecided_ = std::ranges::count(codes, Code::unknown_error) > 0;
    set_parameters(settings_, parameters_in(slice(root_.text, head.required("parameters"))));
    settings_.repairs = file_.repaired.has_value();
    if (settings_.repairs) has_undecided_ |= has_failed_repair(root_, head.required("repair_overview"));
    lists_ = {head.required("features")};
    if (settings_.selects())
      lists_.push_back(StoredFields(root_.text, head.required("stored").begin).required("left_out"));
  });
}

void StoredReport::for_each_feature(const std::function<void(Verdict&&)>& visit) const {
  blaming_stored_file(path_, [&] {
    for (const Extent list : lists_) {
      JsonCursor cursor(root_.text, list);
      for_each_listed(source_, cursor, [&](Offset start) {
        Verdict verdict = StoredFields(root_.text, start).verdict();
        verdict.not_validated = with_names(verdict.not_validated, names_);
        if (verdict.written) verdict.written->not_validated = with_names(verdict.written->not_validated, names_);
        for_each_error(verdict, add_cause_of_release_3_0);
        visit(std::move(verdict));
      });
    }
    source_.require_intact();
  });
}

void blaming_stored_file(const std::string& path, const std::function<void()>& read) {
  try {
    read();
  } catch (const std::exception& error) {
    if (is_machine_failure(error)) throw;
    throw std::runtime_error(fmt::format(
        "{} is not a whole report from --report_dir: {}; a run with --resume makes it again", path, error.what()));
  }
}

}  // namespace v3d
