#pragma once

#include "rewrite/gml/linked_elements.h"

namespace v3d::gml {

/// Edits the appearances of the document, so that each polygon looks as its origin did and none names what has gone.
/// Requires that the member is assembled, and then has these ids.
void carry_over_appearances(Workspace& workspace, const Placement& placement, const Ids& ids,
                            std::vector<Replacement>& splices);

}  // namespace v3d::gml
