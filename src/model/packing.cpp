#include "model/packing.h"

#include "model/remark.h"

namespace v3d {

void Unpacker::throw_cut_short() { throw std::runtime_error("a temporary record is cut short"); }

}  // namespace v3d
