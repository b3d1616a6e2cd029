#pragma once

#include <map>

#include "report/results.h"
#include "rewrite/arrays_editor.h"
#include "run/listing/input.h"
#include "run/proof/destination.h"
#include "run/proof/ledger.h"

namespace v3d {

/// The inputs as they are with the patches that stand. Only the last draft is kept, since a delivery may have more
/// files than TMPDIR has room for.
class Drafts {
 public:
  /// The arguments must outlive it.
  Drafts(const Listing& listing, const Results& results, const Ledger& ledger, const Destination& destination)
      : listing_(listing), results_(results), ledger_(ledger), destination_(destination) {}

  /// To be read in place of the input. It is written when it is opened.
  Input input_for(Index file);

  /// Why the draft that was asked for last of this file could not be written, if so.
  [[nodiscard]] const Error* failure_of(Index file) const;

  /// The bytes that were read last in place of this input, if any were, and else a new draft. Throws if they cannot
  /// be had.
  std::shared_ptr<const Bytes> proved(Index file);

  /// What the editor had to say of the draft that was written last of this file.
  [[nodiscard]] const Notes& notes_on(Index file) { return notes_[file]; }

  /// No draft that was read so far is proved.
  void forget() {
    last_.reset();
    stamps_.clear();
  }

 private:
  std::shared_ptr<const Bytes> write(Index file);
  std::shared_ptr<const Bytes> write_for_reading(Index file);

  const Listing& listing_;
  const Results& results_;
  const Ledger& ledger_;
  const Destination& destination_;
  Index last_file_ = no_index;
  std::shared_ptr<const Bytes> last_;
  OwnedMesh mesh_;
  std::map<Index, std::string> stamps_;  ///< of the drafts that are no longer kept
  std::map<Index, Error> failures_;
  std::map<Index, Notes> notes_;
};

}  // namespace v3d
