#include "report/spool.h"

#include "model/packing.h"
#include "model/verdict_fields.h"

namespace v3d {
namespace {

/// A feature's own errors come first. Those between features follow in an order that is the same whether its file was
/// checked with the others, or alone and then merged.
std::pair<int, int64_t> rank_of(const Error& error) {
  if (error.other_feature >= 0) return {1, error.other_feature};
  if (error.code == Code::floats_above_terrain || error.code == Code::buried_in_terrain) return {2, 0};
  return {error.code == Code::duplicate_id ? 3 : 0, 0};
}

}  // namespace

void Spool::add(const Verdict& verdict) {
  file_starts_.try_emplace(verdict.file, FileStart{records_.size(), count_});
  records_.append(packed(verdict));
  ++count_;
}

void Spool::amend(int64_t position, const Error& error) {
  if (amended_.empty() || amended_.back().position != position) amended_.push_back({position, {amendments_.size()}});
  amendments_.append(packed(error));
  amended_.back().errors.end = amendments_.size();
}

void Spool::seal() {
  records_.seal();
  amendments_.seal();
  std::ranges::sort(amended_, {}, [](const Amended& run) { return std::pair(run.position, run.errors.begin); });
}

Spool::FileStart Spool::start_of(Index file) const {
  const auto start = file_starts_.lower_bound(file);
  return start == file_starts_.end() ? FileStart{records_.size(), count_} : start->second;
}

Spool::Cursor Spool::in_files(Range<Index> files) const {
  const FileStart start = start_of(files.first);
  return {*this, slice(records_.view(), {start.offset, start_of(files.past()).offset}), start.position};
}

void Spool::for_each_of(Cursor cursor, const Visit& visit) {
  while (const Verdict* verdict = cursor.next()) visit(*verdict);
}

Spool::Cursor::Cursor(const Spool& spool, std::string_view records, int64_t position)
    : spool_(spool),
      rest_(records),
      position_(position),
      amendment_(std::ranges::lower_bound(spool.amended_, position, {}, &Amended::position) - spool.amended_.begin()) {}

const Verdict* Spool::Cursor::next() {
  if (rest_.empty()) return nullptr;
  Unpacker unpack(rest_);
  unpack(verdict_);
  if (is_time_to_release(unpack.rest().size(), rest_.size())) {
    spool_.records_.release_pages();
    spool_.amendments_.release_pages();
  }
  rest_ = unpack.rest();
  const auto& amended = spool_.amended_;
  const size_t first_amendment = amendment_;
  for (; amendment_ < amended.size() && amended[amendment_].position == position_; ++amendment_) {
    const Extent run = amended[amendment_].errors;
    for (Unpacker stored(slice(spool_.amendments_.view(), run)); !stored.rest().empty();) {
      Error& error = verdict_.errors.emplace_back(stored.get<Error>());
      if (error.place.object.empty()) error.place.object = verdict_.id;
    }
    if (is_time_to_release(run.begin, run.end)) spool_.amendments_.release_pages();
  }
  if (amendment_ > first_amendment) std::ranges::stable_sort(verdict_.errors, {}, rank_of);
  ++position_;
  return &verdict_;
}

}  // namespace v3d
