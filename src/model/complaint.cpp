#include "model/complaint.h"

namespace v3d {

Remark cause_of(const std::exception& thrown) {
  const auto* ours = dynamic_cast<const WithCause*>(&thrown);
  return ours != nullptr ? ours->cause() : quotation(thrown.what());
}

}  // namespace v3d
