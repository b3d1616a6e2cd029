#include "between/unique_ids.h"

#include <algorithm>
#include <map>
#include <utility>

#include "model/packing.h"
#include "say/faults.h"

namespace v3d {
namespace {

struct Record {
  Subject subject;
  UniqueIds::Use use;

  /// A CityJSON object with two parents is met twice at the same place.
  [[nodiscard]] bool is_at(const Record& other) const {
    return subject.file == other.subject.file && use.offset == other.use.offset;
  }
};

/// `file` is empty if it is the same one.
Remark where_else(const Record& other, const std::string& file) {
  const UniqueIds::Use& use = other.use;
  if (use.is_only_line) return say::id_also_used_in(use.id, file.empty() ? say::this_file : quotation(file));
  return file.empty() ? say::id_also_used(use.id, use.line) : say::id_also_used_in_file(use.id, use.line, file);
}

void report(const std::vector<Record>& records, const std::vector<std::string>& file_names, const Amend& amend) {
  const auto second = std::ranges::find_if(records, [&](const Record& record) { return !record.is_at(records[0]); });
  if (second == records.end()) return;
  const Subject* last = nullptr;
  for (const Record& record : records) {
    if (last != nullptr && *last == record.subject) continue;
    last = &record.subject;
    const Record& other = record.is_at(records[0]) ? *second : records[0];
    amend(
        record.subject,
        {.code = Code::duplicate_id,
         .cause = {where_else(other, other.subject.file == record.subject.file ? "" : file_names[other.subject.file])},
         .line = record.use.line,
         .is_only_line = record.use.is_only_line});
  }
}

}  // namespace

void UniqueIds::add(const Subject& subject, std::span<const Use> uses) {
  for (const Use& use : uses) {
    entries_.emplace_back(std::hash<std::string>{}(use.id), store_.size());
    store_.append(packed(subject, use.id, use.offset, use.line, use.is_only_line));
  }
}

void UniqueIds::finish(const std::vector<std::string>& file_names, const Amend& amend) {
  store_.seal();
  std::ranges::sort(entries_);
  std::map<std::string, std::vector<Record>> by_id;
  for (size_t i = 0; i < entries_.size(); ++i) {
    const auto shares_hash = [&](size_t other) {
      return other < entries_.size() && entries_[other].first == entries_[i].first;
    };
    if (!shares_hash(i - 1) && !shares_hash(i + 1)) continue;
    Record record;
    Unpacker(store_.view().substr(entries_[i].second))(record.subject, record.use.id, record.use.offset,
                                                       record.use.line, record.use.is_only_line);
    by_id[record.use.id].push_back(record);
    if (shares_hash(i + 1)) continue;
    for (const auto& [id, records] : std::exchange(by_id, {})) report(records, file_names, amend);
  }
}

}  // namespace v3d
