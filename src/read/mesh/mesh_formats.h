#pragma once

#include <string_view>

#include "read/builder.h"
#include "read/reader.h"
#include "read/words.h"

/// The formats that hold polygons and nothing about what they form.
namespace v3d {

/// For a file that is one mesh.
Reader open_mesh(const Format& format, Probe& document, const Settings& settings);

/// One feature with one primitive of the type that the settings name, and an inner shell from each of these files.
Feature mesh_feature(std::string id, Offset offset, const Settings& settings, std::span<const std::string> inner_shells,
                     const std::function<void(FeatureBuilder&)>& read_shell);

/// The position from 0 of the vertex with this number, among `count` that are numbered from `first`. Throws a Failure
/// if there is no such vertex.
size_t position_of_vertex(int64_t number, int64_t first, size_t count, Offset offset);

/// For a file without faces: has the 902 of its mesh_feature say what it is, if it has points.
void note_point_cloud(std::string_view format, size_t points, FeatureBuilder& builder);

/// A list of vertices that faces name by position. Only those that a face uses enter the feature.
class VertexList {
 public:
  explicit VertexList(FeatureBuilder& builder) : builder_(builder) {}

  void reserve(size_t count) { vertices_.reserve(count); }
  void add(const Coordinates& vertex, Extent text = {}) {
    vertices_.push_back({vertex});
    if (builder_.traces()) texts_.push_back(text);
  }

  /// Adds a corner to the builder's ring. `first` is the number of the first vertex.
  void add_corner(int64_t number, Offset offset, int64_t first = 0);

  /// For a file without faces.
  void note_point_cloud(std::string_view format) const { v3d::note_point_cloud(format, vertices_.size(), builder_); }

 private:
  struct ListedVertex {
    Coordinates coordinates;
    PointIndex point{};
  };
  FeatureBuilder& builder_;
  std::vector<ListedVertex> vertices_;
  std::vector<Extent> texts_;
};

/// A binary float rounded to the grid. Throws for NaN and infinity.
Decimal from_binary(double value);

bool is_obj(std::string_view text);
bool is_off(std::string_view text);
bool is_ply(std::string_view text);
bool is_poly(std::string_view text);
bool is_stl(std::string_view text);
bool is_binary_stl(std::string_view text);

void read_obj(std::string_view text, FeatureBuilder& builder);
void read_off(std::string_view text, FeatureBuilder& builder);
void read_ply(std::string_view text, FeatureBuilder& builder);
void read_poly(std::string_view text, FeatureBuilder& builder);
void read_stl(std::string_view text, FeatureBuilder& builder);

/// The source must outlive what these return.
GroupOfPolygon groups_of_obj(const Source& source);
GroupOfPolygon groups_of_stl(const Source& source);

/// Leaves the words at the counts of an OFF file.
Words off_counts(std::string_view text);

/// One value of a property in a PLY file, or of a list other than a face's vertices.
struct PlyValue {
  std::string_view element;
  std::string_view property;
  Decimal number;  ///< zero if it is none
  double full;     ///< what its type has for a colour at full strength
};

/// As read_ply, and tells each value in the file's order.
void read_ply_values(std::string_view text, FeatureBuilder& builder, const std::function<void(const PlyValue&)>& visit);

/// Binary, or JSON with embedded buffers. It has a feature for each feature id, or else for each node.
bool is_gltf(Probe& document);
Reader open_gltf(const Format& format, Probe& document, const Settings& settings);

/// A feature for each object.
Reader open_obj(const Format& format, Probe& document, const Settings& settings);

/// The images that the header of a PLY names, in comments as MeshLab writes them. A face's `texnumber` counts in these.
std::vector<std::string> texture_files_of_ply(const Source& source);

}  // namespace v3d
