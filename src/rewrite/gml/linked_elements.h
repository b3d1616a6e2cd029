#pragma once

#include "rewrite/gml/placement.h"

namespace v3d::gml {

/// Keeps what the member no longer has but links still lead to, so that no other feature has to change. It goes into
/// the gml:metaDataProperty of one of the member's geometries, where it is no part of that. Returns the ids that the
/// live member then has.
Ids keep_linked_elements(Workspace& workspace, const Placement& placement);

}  // namespace v3d::gml
