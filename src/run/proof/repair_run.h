#pragma once

#include "run/pipeline/repairer.h"
#include "run/pipeline/validation.h"
#include "run/proof/destination.h"

/// The proof of a repair. The first reading of an input leaves a patch for each mended feature in the Ledger. The input
/// is then written with all its patches as a draft, and the draft is validated and repaired again. A patch is withdrawn
/// if its feature is not valid there or would change again, or if another feature got worse.
///
/// Only a draft that has passed is handed to the Destination, so what the report says of a repaired file was read from
/// its very bytes.
namespace v3d {

struct Repairing {
  Repairer& repairer;
  Destination& destination;
};

/// As validate(), and hands each input to the destination with its geometry mended, once a second reading has proved
/// it. The verdicts are those of the inputs; what the options' callbacks see has no `repair` yet, but the spool has.
/// An input that could not be written says why in its `repaired`. Requires inputs that can be read twice.
Results validate_and_repair(const Listing& listing, const Services& services, RunOptions options,
                            const Repairing& repairing);

}  // namespace v3d
