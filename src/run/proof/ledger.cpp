#include "run/proof/ledger.h"

#include "model/packing.h"

namespace v3d {
namespace {

Extent all_around(const std::vector<Extent>& extents) {
  Extent whole = extents.empty() ? Extent{} : extents[0];
  for (const Extent& extent : extents) whole = {std::min(whole.begin, extent.begin), std::max(whole.end, extent.end)};
  return whole;
}

}  // namespace

void Ledger::add(const Subject& subject, const Verdict& verdict, PendingRepair pending) {
  for (PendingEdit& edit : pending.edits) {
    edit.entry = entries_.size();
    if (edit.is_of_template())
      edit.entry = templates_.emplace(std::pair(subject.file, edit.template_at), edit.entry).first->second;
    if (edit.entry < entries_.size()) continue;
    entries_.push_back({subject.file,
                        {store_.size(), store_.size() + edit.patch.size()},
                        edit.is_of_template() ? Extent{} : all_around(verdict.extents),
                        edit.adds_feature});
    store_.append(edit.patch);
  }
  if (!pending.edits.empty()) id_hashes_.push_back(pending.id_hash);
  pending_.emplace_back(subject.feature, store_.size());
  store_.append(packed(pending));
}

void Ledger::seal() {
  store_.seal();
  std::ranges::sort(id_hashes_);
}

PendingRepair Ledger::pending_of(int64_t feature) const {
  const auto found = std::ranges::lower_bound(pending_, std::pair<int64_t, Offset>(feature, 0));
  if (found == pending_.end() || found->first != feature) return {};
  if (is_time_to_release_at(found - pending_.begin())) store_.release_pages();
  return Unpacker(store_.view().substr(found->second)).get<PendingRepair>();
}

std::vector<size_t> Ledger::standing_in(Range<Index> files) const {
  std::vector<size_t> standing;
  const size_t first = std::ranges::lower_bound(entries_, files.first, {}, &StoredPatch::file) - entries_.begin();
  for (size_t entry = first; entry < entries_.size() && files.contains(entries_[entry].file); ++entry) {
    if (stands(entry)) standing.push_back(entry);
  }
  return standing;
}

std::vector<size_t> Ledger::standing_at(Index file, Extent text) const {
  std::vector<size_t> standing = standing_in({file, 1});
  std::erase_if(standing, [&](size_t entry) {
    return entries_[entry].feature.end <= text.begin || entries_[entry].feature.begin >= text.end;
  });
  return standing;
}

uint64_t Ledger::features_added_to(Index file) const {
  return std::ranges::count_if(standing_in({file, 1}), [&](size_t entry) { return entries_[entry].adds_feature; });
}

Patches Ledger::patches_of(Index file) const {
  std::vector<size_t> standing = standing_in({file, 1});
  const size_t count = standing.size();
  auto bytes_of = [this, standing = std::move(standing)](size_t number) {
    if (is_time_to_release_at(number)) store_.release_pages();
    return slice(store_.view(), entries_[standing[number]].patch);
  };
  return {count, std::move(bytes_of)};
}

bool Ledger::may_have_patched(const std::string& id) const {
  return std::ranges::binary_search(id_hashes_, std::hash<std::string>{}(id));
}

}  // namespace v3d
