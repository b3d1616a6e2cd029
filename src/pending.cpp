// Lets the programs link while a part of repair is still missing. The real definitions take the place of these.

#include "repair/repair.h"
#include "rewrite/editor.h"

namespace v3d {

[[gnu::weak]] bool lacks_a_solid(const Feature&) { return false; }
[[gnu::weak]] Mending mend(const Feature&, const RepairTask&, const Services&, const Deadline&) {
  throw std::logic_error("mend_is_missing");
}
[[gnu::weak]] std::unique_ptr<Editor> gml_editor(const Source&, const Settings&) {
  throw std::logic_error("gml_editor_is_missing");
}
[[gnu::weak]] std::unique_ptr<Editor> cityjson_editor(const Source&, const std::string&, const Settings&) {
  throw std::logic_error("cityjson_editor_is_missing");
}
[[gnu::weak]] std::unique_ptr<Editor> mesh_editor(const Source&, const std::string&, const Settings&) {
  throw std::logic_error("mesh_editor_is_missing");
}

}  // namespace v3d
