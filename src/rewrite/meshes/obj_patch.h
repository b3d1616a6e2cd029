#pragma once

#include "rewrite/meshes/mesh_text.h"
#include "rewrite/meshes/obj_layout.h"

namespace v3d {

using ObjLine = MeshLine<ObjCorner>;

/// What a Patch of OBJ holds. The numbers in its faces depend on the other patches.
struct ObjPatch {
  std::vector<MeshReplacement<ObjCorner>> replacements{};
  std::vector<ObjLine> loose{};                       ///< an object for the end of the file
  std::array<std::vector<std::string>, 3> entries{};  ///< the statements that it adds to each list
  Offset room = 0;                                    ///< where those could stand: before all faces of its object
  uint64_t vertices_needed = 0;  ///< how many must stand there, since a face names one that came after it
};

void fields(auto& io, ObjPatch& patch) {
  io(patch.replacements, patch.loose, patch.entries, patch.room, patch.vertices_needed);
}

/// Throws a Failure if OBJ cannot hold the mending.
Patch obj_patch_for(const Feature& feature, const RepairedGeometry& geometry, const ObjLists& lists,
                    const ObjLayout& layout);

/// Writes the text of `lists`, which is that of the source, with patches.
void write_patched_obj(Output& output, const Source& source, const ObjLists& lists, const Patches& patches);

}  // namespace v3d
