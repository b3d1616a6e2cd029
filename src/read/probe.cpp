#include "read/probe.h"

#include "read/json/json_root.h"
#include "read/mesh/mesh_formats.h"
#include "read/source/detection.h"
#include "read/source/foreign_formats.h"

namespace v3d {

// The header of a binary STL may start with anything.
Probe::Probe(SourcePtr source)
    : source_(std::move(source)), opening_(is_binary_stl(text()) ? 's' : opening_of(text())) {}

bool Probe::is_plain() const { return !is_xml() && !is_json() && !is_tar(text()); }

JsonIndex& Probe::json() {
  if (!json_) json_ = index_root(text());
  return *json_;
}

}  // namespace v3d
