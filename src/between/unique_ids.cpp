#include "between/unique_ids.h"

#include <algorithm>
#include <map>
#include <queue>
#include <utility>

#include "model/packing.h"

namespace v3d {
namespace {

struct IdOccurrence {
  Subject subject;
  UniqueIds::Use use;

  /// A CityJSON object with two parents is met twice at the same place.
  [[nodiscard]] bool is_at(const IdOccurrence& other) const {
    return subject.file == other.subject.file && use.offset == other.use.offset;
  }
};

/// `file` is empty if it is the same one.
Remark where_else(const IdOccurrence& other, const std::string& file) {
  const UniqueIds::Use& use = other.use;
  if (use.is_only_line) return Remark(Topic::id_also_used_in, use.id, file.empty() ? "this file" : file);
  return file.empty() ? Remark(Topic::id_also_used, use.id, use.line)
                      : Remark(Topic::id_also_used_in_file, use.id, use.line, file);
}

void report(const std::vector<IdOccurrence>& records, const std::vector<std::string>& file_names, const Amend& amend) {
  const auto second =
      std::ranges::find_if(records, [&](const IdOccurrence& record) { return !record.is_at(records[0]); });
  if (second == records.end()) return;
  const Subject* last = nullptr;
  for (const IdOccurrence& record : records) {
    if (last != nullptr && *last == record.subject) continue;
    last = &record.subject;
    const IdOccurrence& other = record.is_at(records[0]) ? *second : records[0];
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
    entries_.push_back({std::hash<std::string>{}(use.id), store_.size()});
    store_.append(packed(subject, use.id, use.offset, use.line, use.is_only_line));
    if (entries_.size() == ids_in_a_run) end_run();
  }
}

void UniqueIds::end_run() {
  std::ranges::sort(entries_);
  for (const HashedId& entry : entries_) runs_.append({reinterpret_cast<const char*>(entry.data()), sizeof(entry)});
  entries_.clear();
}

void UniqueIds::for_each_in_order(const auto& visit) {
  using Head = std::pair<HashedId, size_t>;  // the next of a run, and its place among all
  std::priority_queue<Head, std::vector<Head>, std::greater<>> heads;
  const size_t count = runs_.size() / sizeof(HashedId);
  const auto offer = [&](size_t at) {
    heads.emplace(Unpacker(runs_.view().substr(at * sizeof(HashedId))).get<HashedId>(), at);
  };
  for (size_t first = 0; first < count; first += ids_in_a_run) offer(first);
  for (size_t done = 1; !heads.empty(); ++done) {
    const auto [entry, at] = heads.top();
    heads.pop();
    if (at + 1 < count && (at + 1) % ids_in_a_run != 0) offer(at + 1);
    visit(entry, !heads.empty() && heads.top().first[0] == entry[0]);
    if (is_time_to_release_at(done, 4 * sizeof(entry))) runs_.release_pages();
  }
}

void UniqueIds::finish(const std::vector<std::string>& file_names, const Amend& amend) {
  end_run();
  entries_.shrink_to_fit();
  store_.seal();
  runs_.seal();
  size_t records_read = 0;
  std::map<std::string, std::vector<IdOccurrence>> by_id;
  for_each_in_order([&](const HashedId& entry, bool next_has_its_hash) {
    if (by_id.empty() && !next_has_its_hash) return;
    IdOccurrence record;
    Unpacker(store_.view().substr(entry[1]))(record.subject, record.use.id, record.use.offset, record.use.line,
                                             record.use.is_only_line);
    if (is_time_to_release_at(++records_read)) store_.release_pages();
    by_id[record.use.id].push_back(record);
    if (next_has_its_hash) return;
    for (const auto& [id, records] : std::exchange(by_id, {})) report(records, file_names, amend);
  });
}

}  // namespace v3d
