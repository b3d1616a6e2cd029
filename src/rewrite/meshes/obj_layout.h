#pragma once

#include <array>

#include "model/feature.h"

namespace v3d {

/// The lists that the corner of a face names, in the order in which it does.
constexpr std::array<std::string_view, 3> obj_lists{"v", "vt", "vn"};
constexpr size_t obj_vertices = 0;
constexpr size_t obj_textures = 1;
constexpr size_t obj_normals = 2;

enum class ObjNaming : uint8_t {
  not_at_all,
  from_start,
  from_face,  ///< by a negative number
  as_new,     ///< its position is among the new entries of a patch
};

/// One entry of such a list.
struct ObjEntry {
  uint64_t position = 0;
  ObjNaming named = ObjNaming::not_at_all;

  explicit operator bool() const { return named != ObjNaming::not_at_all; }
};

using ObjCorner = std::array<ObjEntry, 3>;

/// "7/2/5", "7//5", "7/2" or "7", after a space.
std::string spelled(const ObjCorner& corner);

/// Where each entry of the lists starts in an OBJ text.
struct ObjLists {
  explicit ObjLists(std::string_view whole);

  [[nodiscard]] uint64_t count_before(size_t list, Offset place) const;

  /// What a number names in a statement at this place; nothing if the list does not have it.
  [[nodiscard]] ObjEntry entry_named(size_t list, std::string_view number, Offset place) const;

  /// The words after its keyword.
  [[nodiscard]] std::vector<std::string_view> words_of(size_t list, ObjEntry entry) const;

  std::string_view text;
  std::array<std::vector<Offset>, 3> starts;
  bool has_materials = false;
};

/// The three numbers of a corner as text, of which the last two may be empty.
std::array<std::string_view, 3> numbers_of_corner(std::string_view corner);

/// How the outer shell of a feature stands in an OBJ text.
struct ObjLayout {
  struct FaceText {
    Extent statement{};  ///< of several faces, if it is a polygon with holes
    Extent group{};
    Extent material{};
  };
  List<PolygonIndex, FaceText> faces{};
  List<CornerIndex, ObjCorner> corners{};
  Offset start = 0;  ///< of its object
};

/// Requires a feature that was read from that text, with its provenance.
ObjLayout layout_of(const Feature& feature, const ObjLists& lists);

}  // namespace v3d
