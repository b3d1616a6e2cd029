#pragma once

#include "run/pipeline/repairer.h"
#include "run/pipeline/validation.h"
#include "run/proof/destination.h"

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
