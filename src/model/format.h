#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/index.h"

/// All that the program knows of a file format is one row of the table in formats/table.cpp. Other code holds a
/// reference to a row, and asks it what the format can do. It never compares a format's name, and lists no extensions.
/// So a new format is its own files and one row.
namespace v3d {

class Editor;
class FeatureBuilder;
class Output;
class Probe;
class Source;
class Table;
struct Feature;
struct OutputMesh;
struct Reader;
struct Settings;
struct ValidatedInput;

/// Formats of one kind take the same options, and name their features and primitives alike.
enum class FormatKind : uint8_t {
  gml,
  indoor,
  cityjson,
  tu3djson,
  jsonfg,
  mesh,   ///< polygons, and nothing about what they form: -p, --split and --ishell tell
  table,  ///< a feature in each row: --layer, --where and --id_field apply
};

/// What an extension tells of something that is found in a folder.
enum class ExtensionMeans : uint8_t {
  model,
  any_table,  ///< most such files have no geometry, so only the content tells
  folder,
};

/// The name of the group that a polygon of a mesh is in; empty for none.
using GroupOfPolygon = std::function<std::string(const Feature& mesh, PolygonIndex polygon)>;

/// A function that is null is something that cannot be done with the format.
struct Format {
  std::string_view name{};  ///< as reports give it, and as report folders store it
  FormatKind kind = FormatKind::jsonfg;
  std::array<std::string_view, 3> extensions{};  ///< the most usual first
  ExtensionMeans extension_means = ExtensionMeans::model;

  /// What the format can hold.
  struct Holds {
    bool attributes = false;
    bool global_ids = false;     ///< a feature's id is meant to be unique among all files of a delivery
    bool named_meshes = false;   ///< one file has several meshes, each of which is a feature
    bool feature_lines = false;  ///< its features are lines in an order, and not the members of an object
    bool binary_rows = false;    ///< it is a table that only GDAL reads
  } holds{};

  /// Whether a document is in this format, given that it is in none of the rows before.
  bool (*recognises)(Probe& document) = nullptr;

  /// The settings must outlive the reader and its tasks.
  Reader (*reader)(const Format& format, Probe& document, const Settings& settings) = nullptr;

  /// Of a mesh: adds all the file's polygons to the builder's current shell, or throws a Failure.
  void (*read_shell)(std::string_view text, FeatureBuilder& builder) = nullptr;

  /// Of a mesh: for --split groups. The result is null if this document can have no groups.
  GroupOfPolygon (*groups)(const Source& source) = nullptr;

  std::unique_ptr<Table> (*open_table)(const Format& format, const std::shared_ptr<const Source>& source) = nullptr;

  /// The paths of the images and other files that a document names.
  std::vector<std::string> (*links)(const Source& source) = nullptr;

  /// For a repair. The arguments must outlive the editor.
  std::unique_ptr<Editor> (*editor)(const Format& format, const Source& source, const Settings& settings) = nullptr;

  /// The name of the format in which a repair is written anew; empty if the input's own text is edited.
  std::string_view repaired_as{};

  /// Of a mesh that is repaired as another format: all but the faces of what is written. Requires the feature that was
  /// read from the source, with its provenance and without errors.
  OutputMesh (*translate)(const Source& source, const Feature& feature) = nullptr;

  /// The input again with only its valid features, or only its invalid ones.
  void (*extract)(Output& output, const ValidatedInput& input, bool valid) = nullptr;

  /// The input again with its verdicts written in.
  void (*annotate)(Output& output, const ValidatedInput& input) = nullptr;

  /// Writes geometry that does not come from a text of this format.
  void (*writer)(Output& output, const OutputMesh& mesh) = nullptr;

  [[nodiscard]] bool is_known() const { return !name.empty(); }
  [[nodiscard]] bool is_gml() const { return kind == FormatKind::gml || kind == FormatKind::indoor; }
  [[nodiscard]] bool is_mesh() const { return kind == FormatKind::mesh; }
  [[nodiscard]] bool is_table() const { return kind == FormatKind::table; }
  [[nodiscard]] bool is_no_table() const { return !is_table(); }
  [[nodiscard]] bool holds_one_shell() const { return read_shell != nullptr; }
  [[nodiscard]] bool has_extension(std::string_view extension) const;

  /// The format in which its repair is written.
  [[nodiscard]] const Format& of_repair() const;

  /// Empty if a repair is the input's text with changes, which keeps its name.
  [[nodiscard]] std::string_view extension_of_repair() const {
    return repaired_as.empty() ? "" : of_repair().extensions[0];
  }
};

/// That of an input which could not be opened. It can do nothing.
inline constexpr Format unknown_format{};

/// In the order in which they are tried on a document.
std::span<const Format> all_formats();

/// For a name that a report or a caller gives; `unknown_format` if no row has it.
const Format& format_named(std::string_view name);

/// The first that has this extension, or `unknown_format`.
const Format& format_with_extension(std::string_view extension);

/// Of the rows that are meant, as "A, B or C". Requires at least two.
std::string names_of_formats(const std::function<bool(const Format&)>& is_meant);

// The formats of what no document tells.

const Format& format_of_arrays();
const Format& format_of_databases();
const Format& format_of_live_input();
const Format& format_of_off_files();

}  // namespace v3d
