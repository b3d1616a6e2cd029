#pragma once

#include <functional>
#include <memory>
#include <string>

#include "model/format.h"
#include "model/packing.h"
#include "model/repaired_geometry.h"
#include "model/settings.h"
#include "read/gis/connection.h"
#include "read/source/source.h"
#include "rewrite/splices.h"
#include "system/output.h"

/// Outputs that are the input's own text again. An Editor puts repaired geometry into it, and rewrite/rewrite.h has the
/// extracts and the added ids.
///
/// They change only what they must: attributes, comments, extensions, layout and encoding stay byte for byte. A
/// feature's changes are one Patch, which does not depend on any other, so the proof of a repair can withdraw one and
/// keep the rest. Where the text cannot take a change without a loss, the editor throws, and the feature stays as it
/// was.
namespace v3d {

/// The changes to the text of one feature or template, packed. Only the editor that made it can read it.
using Patch = std::string;

/// The patches of a document, in the order of their features. They may wait on disk, and are unpacked one at a time.
struct Patches {
  size_t count = 0;
  std::function<std::string_view(size_t)> bytes_of{};

  template <class T>
  [[nodiscard]] T get(size_t number) const {
    return Unpacker(bytes_of(number)).get<T>();
  }

  template <class T>
  void for_each(const auto& visit) const {
    for (size_t number = 0; number < count; ++number) visit(get<T>(number));
  }
};

/// Puts mended geometry into the text of one document, and leaves all other bytes as they are. It knows no step.
class Editor {
 public:
  explicit Editor(Capacity capacity) : capacity_(capacity) {}
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  virtual ~Editor() = default;

  [[nodiscard]] Capacity capacity() const { return capacity_; }

  /// Whether a texture or a material applies to it. Requires a feature or template with its provenance.
  [[nodiscard]] virtual bool has_appearance(const Feature& feature, PolygonIndex polygon) const {
    const Provenance& known = provenance_of(feature);
    const Range<RingIndex> rings = feature.polygons[polygon].rings;
    return !known.polygons[polygon].materials.empty() ||
           (rings.count > 0 && !known.rings[rings.first].textures.empty());
  }

  /// Whether the loose surfaces of a feature become a feature of their own, after all those of the input.
  [[nodiscard]] virtual bool appends_loose_surfaces() const { return false; }

  /// Requires a feature or template of this document with its provenance, and a mending that changes something. Safe
  /// to call from many threads, in any order. Throws a Failure, with the reason, if the text cannot take it.
  [[nodiscard]] virtual Patch patch_for(const Feature& feature, const RepairedGeometry& geometry) const = 0;

  /// Writes the whole document, in the encoding that it had, with any selection of its patches. That of a template
  /// comes once, with the first feature that uses it.
  virtual void write(Output& output, const Patches& patches) const = 0;

  /// What the user should know of the document that was written last.
  [[nodiscard]] virtual Notes notes() const { return {}; }

 private:
  Capacity capacity_;
};

// The editors that formats/table.cpp names. The arguments must outlive them.

std::unique_ptr<Editor> gml_editor(const Format& format, const Source& source, const Settings& settings);
std::unique_ptr<Editor> cityjson_editor(const Format& format, const Source& source, const Settings& settings);
std::unique_ptr<Editor> obj_editor(const Format& format, const Source& source, const Settings& settings);
std::unique_ptr<Editor> off_editor(const Format& format, const Source& source, const Settings& settings);

/// Writes a mesh as OBJ, also without any patch.
std::unique_ptr<Editor> translating_editor(const Format& format, const Source& source, const Settings& settings);

/// Of a GeoPackage, only the geometries and what describes them change.
std::unique_ptr<Editor> package_editor(const Format& format, const Source& source, const Settings& settings);

/// Any other table is written as a GeoPackage, also without any patch.
std::unique_ptr<Editor> table_editor(const Format& format, const Source& source, const Settings& settings);

/// A GeoPackage of the rows that the settings take from a database, which need not give the same ones twice.
/// Returns what the user should know of it.
Notes write_excerpt(Output& output, const Connection& connection, const Settings& settings);

}  // namespace v3d
