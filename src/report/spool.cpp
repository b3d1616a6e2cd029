#include "report/spool.h"

#include "model/packing.h"
#include "model/verdict_fields.h"

namespace v3d {

void Spool::add(const Verdict& verdict) {
  file_starts_.try_emplace(verdict.file, Mark{records_.size(), count_});
  records_.append(packed(verdict));
  ++count_;
}

void Spool::amend(int64_t position, const Error& error) {
  amended_.emplace_back(position, amendments_.size());
  amendments_.append(packed(error));
}

void Spool::seal() {
  records_.seal();
  amendments_.seal();
  std::ranges::sort(amended_);
}

void Spool::for_each_in(Index file, const Visit& visit) const {
  const auto start = file_starts_.find(file);
  if (start == file_starts_.end()) return;
  read(start->second, std::next(start) == file_starts_.end() ? records_.size() : std::next(start)->second.offset,
       visit);
}

void Spool::read(Mark from, uint64_t end, const Visit& visit) const {
  constexpr int64_t release_every = 16384;
  Unpacker unpack(records_.view().substr(from.offset, end - from.offset));
  auto amendment = std::ranges::lower_bound(amended_, std::pair<int64_t, uint64_t>{from.position, 0});
  Verdict verdict;
  for (int64_t position = from.position; !unpack.rest().empty(); ++position) {
    unpack(verdict);
    for (; amendment != amended_.end() && amendment->first == position; ++amendment) {
      Error& error = verdict.errors.emplace_back(Unpacker(amendments_.view().substr(amendment->second)).get<Error>());
      if (error.place.object.empty()) error.place.object = verdict.id;
    }
    visit(verdict);
    if (position % release_every == release_every - 1) records_.release_pages();
  }
}

}  // namespace v3d
