#include "model/packing.h"

#include "model/complaint.h"
#include "say/system.h"

namespace v3d {

void Unpacker::throw_cut_short() { throw Complaint(say::record_is_cut_short); }

}  // namespace v3d
