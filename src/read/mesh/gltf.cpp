// glTF 2.0, by Khronos's specification and those of the extensions that are named here. tinygltf parses the document
// and decodes its buffers. It is compiled without access to files or images. It checks no index, so this does.

#include "read/mesh/mesh_formats.h"

#if VAL3DITY_HAS_TINYGLTF
// Without access to files, its header still names a type of this one.
#include <fstream>
#define TINYGLTF_IMPLEMENTATION
#define TINYGLTF_NO_FS
#define TINYGLTF_NO_EXTERNAL_IMAGE
#define TINYGLTF_NO_STB_IMAGE
#define TINYGLTF_NO_STB_IMAGE_WRITE
#include <fmt/format.h>
#include <tiny_gltf.h>

#include <Eigen/Geometry>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "model/doubles.h"
#include "read/json/json_check.h"
#include "read/mesh/binary.h"
#include "read/source/detection.h"
#include "system/encoding.h"

namespace v3d {
namespace {

constexpr size_t glb_header_size = 20;

/// One of the model's lists.
template <class Item>
const Item& item_at(const std::vector<Item>& items, int index, std::string_view name) {
  if (index < 0 || index >= std::ssize(items))
    throw_corrupt(fmt::format("it names {} {}, but there are {}", name, index, items.size()));
  return items[index];
}

std::string_view json_in_glb(std::string_view bytes) {
  if (bytes.size() < glb_header_size) throw_corrupt("the binary glTF ends within its header");
  if (const auto version = load<uint32_t>(&bytes[4]); version != 2)
    throw_unsupported(fmt::format("this is glTF {}, and only glTF 2 is supported", version));
  const uint64_t size = load<uint32_t>(&bytes[8]);
  const uint64_t json_end = glb_header_size + load<uint32_t>(&bytes[12]);
  if (size > bytes.size())
    throw_corrupt(fmt::format("the header announces {} bytes, but the file has {}", size, bytes.size()));
  constexpr size_t chunk_header_size = 8;
  const bool has_buffer = json_end + chunk_header_size <= size;
  if (json_end + (has_buffer ? chunk_header_size + load<uint32_t>(&bytes[json_end]) : 0) > size)
    throw_corrupt("a chunk of the binary glTF runs past its end");
  return slice(bytes, {glb_header_size, json_end});
}

void require_readable_extension(std::string_view name) {
  if (name == "KHR_draco_mesh_compression" || name.ends_with("_meshopt_compression")) {
    throw_unsupported(fmt::format("its geometry is compressed with {} ({}), which is not supported; export it without",
                                  name.starts_with("KHR_draco") ? "Draco" : "meshopt", in_quotes(name)));
  }
  constexpr auto understood = std::to_array<std::string_view>(
      {"KHR_mesh_quantization", "EXT_mesh_gpu_instancing", "EXT_mesh_features", "EXT_instance_features",
       "EXT_structural_metadata", "EXT_feature_metadata", "CESIUM_RTC", "CESIUM_primitive_outline"});
  if (std::ranges::count(understood, name) > 0 ||
      mentions_any(name, {"_materials_", "_texture_", "_lights_", "_techniques_"}))
    return;
  throw_unsupported(fmt::format("it requires the extension {}, which is not supported", in_quotes(name)));
}

/// What tinygltf would refuse in words that name no cause, or read as something else.
void require_readable(const JsonIndex& root) {
  const std::string version = root.object("asset").string("version");
  if (!version.empty() && !version.starts_with("2."))
    throw_unsupported(fmt::format("this is glTF {}, and only glTF 2 is supported", in_quotes(version)));
  for (const Extent name : elements_of(root.text, root.find("extensionsRequired")))
    require_readable_extension(JsonCursor(root.text, name).string());
  for (const Extent extent : elements_of(root.text, root.find("buffers"))) {
    const JsonIndex buffer(root.text, extent.begin);
    const std::string uri = buffer.string("uri");
    if (!uri.empty() && !uri.starts_with("data:")) {
      throw_unsupported(
          fmt::format("its geometry is in the file {}, and other files are never opened; export it as .glb, or with "
                      "embedded buffers",
                      in_quotes(uri)));
    }
    if (parse_double(buffer.string("byteLength")) == 0.0) throw_corrupt("a buffer is empty");
  }
}

tinygltf::Model model_in(std::string_view mapped) {
  // It is read twice, and a mapped file could change in between.
  const std::string bytes(mapped);
  if (bytes.size() > UINT32_MAX) throw_unsupported("a glTF file of over 4 GB is not supported");
  const bool is_binary = bytes.starts_with("glTF");
  const std::string_view json = is_binary ? json_in_glb(bytes) : bytes;
  const Offset start = is_binary ? glb_header_size : 0;
  check_json(bytes, {start, start + json.size()});
  const JsonIndex root(json, 0);
  require_readable(root);

  tinygltf::TinyGLTF loader;
  loader.SetImageLoader([](tinygltf::Image*, int, std::string*, std::string*, int, int, const unsigned char*, int,
                           void*) { return true; },
                        nullptr);
  tinygltf::Model model;
  std::string error;
  std::string warning;
  const auto size = static_cast<unsigned>(bytes.size());
  if (!(is_binary ? loader.LoadBinaryFromMemory(&model, &error, &warning,
                                                reinterpret_cast<const unsigned char*>(bytes.data()), size)
                  : loader.LoadASCIIFromString(&model, &error, &warning, bytes.data(), size, ""))) {
    // A message may repeat all of a buffer's URI.
    throw_corrupt(fmt::format("the glTF cannot be read: {}", in_quotes(error.substr(0, error.find('\n')))));
  }
  // It drops a primitive that it cannot parse.
  const std::vector<Extent> meshes = elements_of(json, root.find("meshes"));
  for (size_t mesh = 0; mesh < model.meshes.size(); ++mesh) {
    const std::optional<Extent> primitives = JsonIndex(json, meshes.at(mesh).begin).find("primitives");
    if (elements_of(json, primitives).size() != model.meshes[mesh].primitives.size())
      throw_corrupt(fmt::format("a primitive of mesh {} has no valid \"attributes\"", mesh));
  }
  if (model.meshes.empty()) throw_unsupported("the glTF has no mesh");
  return model;
}

/// Reads accessors as doubles, which hold each of their types exactly.
class AccessorReader {
 public:
  AccessorReader(const tinygltf::Model& model, size_t file_size) : model_(model), file_size_(file_size) {}

  /// The components of all its elements. Throws a Failure unless each has `width` of them.
  [[nodiscard]] std::vector<double> read(int index, size_t width) const {
    const tinygltf::Accessor& accessor = item_at(model_.accessors, index, "accessor");
    try {
      if (!std::cmp_equal(tinygltf::GetNumComponentsInType(accessor.type), width))
        throw_corrupt(fmt::format("its elements should have {} components", width));
      if (accessor.count > file_size_) throw_corrupt("it has more elements than the file has bytes");
      const Layout layout{accessor.componentType, accessor.normalized, width};
      std::vector<double> values = accessor.bufferView < 0
                                       ? std::vector<double>(accessor.count * width)
                                       : values_in(accessor.bufferView, accessor.byteOffset, accessor.count, layout);
      if (accessor.sparse.isSparse) substitute(accessor, layout, values);
      return values;
    } catch (const Failure& failure) {
      throw_corrupt(fmt::format("accessor {}: {}", index, failure.what()));
    }
  }

 private:
  struct Layout {
    int component_type;
    bool is_normalized;
    size_t width;
  };

  template <class T>
  static double component_at(const char* at, bool is_normalized) {
    const auto value = static_cast<double>(load<T>(at));
    return is_normalized && std::is_integral_v<T> ? std::max(value / std::numeric_limits<T>::max(), -1.0) : value;
  }

  static auto reader_of(int component_type) {
    switch (component_type) {
      case TINYGLTF_COMPONENT_TYPE_BYTE:
        return component_at<int8_t>;
      case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE:
        return component_at<uint8_t>;
      case TINYGLTF_COMPONENT_TYPE_SHORT:
        return component_at<int16_t>;
      case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
        return component_at<uint16_t>;
      case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT:
        return component_at<uint32_t>;
      case TINYGLTF_COMPONENT_TYPE_FLOAT:
        return component_at<float>;
      default:
        throw_corrupt(fmt::format("{} is no type of component", component_type));
    }
  }

  [[nodiscard]] std::vector<double> values_in(int view_index, size_t offset, size_t count, const Layout& layout) const {
    const tinygltf::BufferView& view = item_at(model_.bufferViews, view_index, "buffer view");
    const std::vector<unsigned char>& buffer = item_at(model_.buffers, view.buffer, "buffer").data;
    if (view.byteOffset > buffer.size() || view.byteLength > buffer.size() - view.byteOffset)
      throw_corrupt(fmt::format("buffer view {} runs past the end of its buffer", view_index));
    const auto component = reader_of(layout.component_type);
    const size_t size = tinygltf::GetComponentSizeInBytes(layout.component_type);
    const size_t stride = view.byteStride > 0 ? view.byteStride : size * layout.width;
    if (count > view.byteLength || offset > view.byteLength ||
        (count > 0 && (count - 1) * stride + size * layout.width > view.byteLength - offset))
      throw_corrupt(fmt::format("it runs past the end of buffer view {}", view_index));
    const char* first = reinterpret_cast<const char*>(buffer.data()) + view.byteOffset + offset;
    std::vector<double> values(count * layout.width);
    for (size_t i = 0; i < values.size(); ++i)
      values[i] = component(first + i / layout.width * stride + i % layout.width * size, layout.is_normalized);
    return values;
  }

  void substitute(const tinygltf::Accessor& accessor, const Layout& layout, std::vector<double>& values) const {
    const auto& sparse = accessor.sparse;
    const std::vector<double> places = values_in(sparse.indices.bufferView, sparse.indices.byteOffset, sparse.count,
                                                 {sparse.indices.componentType, false, 1});
    const std::vector<double> others =
        values_in(sparse.values.bufferView, sparse.values.byteOffset, sparse.count, layout);
    for (size_t i = 0; i < places.size(); ++i) {
      if (!(places[i] >= 0 && places[i] < static_cast<double>(accessor.count)))
        throw_corrupt("a sparse index is beyond its elements");
      std::copy_n(&others[i * layout.width], layout.width, &values[static_cast<size_t>(places[i]) * layout.width]);
    }
  }

  const tinygltf::Model& model_;
  size_t file_size_;
};

using IndexedTriangle = std::array<uint32_t, 3>;

/// Feature ids are counted within their property table.
struct FeatureId {
  int table = -1;
  int64_t number = -1;  ///< negative for triangles that are in no feature

  bool operator<(const FeatureId& other) const { return std::tie(table, number) < std::tie(other.table, other.number); }
};

/// A primitive of a glTF mesh: triangles with one material.
struct DecodedPrimitive {
  std::vector<double> positions{};
  std::map<FeatureId, std::vector<IndexedTriangle>> triangles{};
  bool is_points_or_lines = false;
  std::optional<Error> error{};
};

std::vector<IndexedTriangle> triangles_in(const std::vector<uint32_t>& vertices, int mode) {
  std::vector<IndexedTriangle> triangles;
  if (mode == TINYGLTF_MODE_TRIANGLES) {
    if (vertices.size() % 3 != 0)
      throw_corrupt(fmt::format("its {} vertices do not make whole triangles", vertices.size()));
    for (size_t i = 0; i < vertices.size(); i += 3)
      triangles.push_back({vertices[i], vertices[i + 1], vertices[i + 2]});
    return triangles;
  }
  if (mode != TINYGLTF_MODE_TRIANGLE_STRIP && mode != TINYGLTF_MODE_TRIANGLE_FAN)
    throw_corrupt(fmt::format("{} is no mode", mode));
  for (size_t i = 0; i + 2 < vertices.size(); ++i) {
    const auto [a, b, c] = mode == TINYGLTF_MODE_TRIANGLE_FAN
                               ? IndexedTriangle{vertices[i + 1], vertices[i + 2], vertices[0]}
                               : IndexedTriangle{vertices[i], vertices[i + 1 + i % 2], vertices[i + 2 - i % 2]};
    // A vertex is repeated to join two strips into one.
    if (a != b && b != c && c != a) triangles.push_back({a, b, c});
  }
  return triangles;
}

const tinygltf::Value& member_of(const tinygltf::Value& object, const char* key) {
  static const tinygltf::Value none;
  return object.IsObject() ? object.Get(key) : none;
}

const tinygltf::Value& extension_named(const tinygltf::ExtensionMap& extensions, const char* name) {
  static const tinygltf::Value none;
  const auto found = extensions.find(name);
  return found == extensions.end() ? none : found->second;
}

int integer_or(const tinygltf::Value& value, int absent) { return value.IsInt() ? value.GetNumberAsInt() : absent; }

/// The feature of each vertex; empty if the primitive has no ids. A set of ids in a texture, or one that only counts
/// the vertices, does not part the triangles into bodies.
std::vector<FeatureId> feature_ids_in(const tinygltf::Primitive& primitive, const AccessorReader& accessors) {
  const auto ids_in = [&](int accessor, int table, int null_id) {
    std::vector<FeatureId> ids;
    for (const double id : accessors.read(accessor, 1)) {
      if (!(std::abs(id) <= UINT32_MAX)) throw_corrupt("a feature id is no whole number");
      ids.push_back(std::llround(id) == null_id || id < 0 ? FeatureId{} : FeatureId{table, std::llround(id)});
    }
    return ids;
  };
  const tinygltf::Value& sets = member_of(extension_named(primitive.extensions, "EXT_mesh_features"), "featureIds");
  for (int i = 0; std::cmp_less(i, sets.ArrayLen()); ++i) {
    const tinygltf::Value& set = sets.Get(i);
    const auto found =
        primitive.attributes.find(fmt::format("_FEATURE_ID_{}", integer_or(member_of(set, "attribute"), -1)));
    if (found != primitive.attributes.end())
      return ids_in(found->second, integer_or(member_of(set, "propertyTable"), -1),
                    integer_or(member_of(set, "nullFeatureId"), -1));
  }
  for (const char* name : {"_BATCHID", "_FEATURE_ID_0"}) {
    if (const auto found = primitive.attributes.find(name); found != primitive.attributes.end())
      return ids_in(found->second, -1, -1);
  }
  return {};
}

DecodedPrimitive decoded(const tinygltf::Primitive& primitive, const AccessorReader& accessors) {
  if (primitive.mode >= TINYGLTF_MODE_POINTS && primitive.mode < TINYGLTF_MODE_TRIANGLES)
    return {.triangles = {{}}, .is_points_or_lines = true};
  const auto position = primitive.attributes.find("POSITION");
  if (position == primitive.attributes.end()) throw_corrupt("it has no POSITION");
  DecodedPrimitive result{accessors.read(position->second, 3)};
  const size_t count = result.positions.size() / 3;
  std::vector<uint32_t> vertices(primitive.indices < 0 ? count : 0);
  std::iota(vertices.begin(), vertices.end(), 0);
  for (const double index : primitive.indices < 0 ? std::vector<double>() : accessors.read(primitive.indices, 1)) {
    if (!(std::abs(index) <= UINT32_MAX)) throw_corrupt("an index is no whole number");
    vertices.push_back(position_of_vertex(std::llround(index), 0, count, no_offset));
  }
  const std::vector<FeatureId> ids = feature_ids_in(primitive, accessors);
  if (!ids.empty() && ids.size() != count)
    throw_corrupt(fmt::format("it has {} feature ids for {} vertices", ids.size(), count));
  for (const IndexedTriangle& triangle : triangles_in(vertices, primitive.mode))
    result.triangles[ids.empty() ? FeatureId{} : ids[triangle[0]]].push_back(triangle);
  if (result.triangles.empty()) result.triangles[{}];
  return result;
}

/// A translation, a rotation as a quaternion, and a scale, each of which may be empty.
Eigen::Affine3d transform_of(std::span<const double> t, std::span<const double> r, std::span<const double> s) {
  if ((!t.empty() && t.size() != 3) || (!r.empty() && r.size() != 4) || (!s.empty() && s.size() != 3))
    throw_corrupt("a translation, rotation or scale has the wrong number of values");
  Eigen::Affine3d transform = Eigen::Affine3d::Identity();
  if (!t.empty()) transform.translate(Eigen::Vector3d(t.data()));
  if (!r.empty()) transform.rotate(Eigen::Quaterniond(r.data()).normalized());
  if (!s.empty()) transform.scale(Eigen::Vector3d(s.data()));
  return transform;
}

Eigen::Affine3d transform_of(const tinygltf::Node& node) {
  if (node.matrix.empty()) return transform_of(node.translation, node.rotation, node.scale);
  if (node.matrix.size() != 16) throw_corrupt("a matrix does not have 16 values");
  return Eigen::Affine3d(Eigen::Matrix4d(node.matrix.data()));
}

/// The features of a glTF document. Each is a list of pieces, of which only a task makes geometry.
class GltfScene {
 public:
  struct PlacedTriangles {
    const DecodedPrimitive* primitive;
    const std::vector<IndexedTriangle>* triangles;
    size_t transform;
  };
  struct PlannedFeature {
    std::string id;
    std::vector<PlacedTriangles> pieces{};
    size_t triangles = 0;
  };

  explicit GltfScene(std::string_view bytes) {
    const tinygltf::Model model = model_in(bytes);
    const AccessorReader accessors(model, bytes.size());
    for (size_t mesh = 0; mesh < model.meshes.size(); ++mesh) decode(model.meshes[mesh], mesh, accessors);
    uses_.resize(meshes_.size());
    const Eigen::Affine3d to_z_up = world_of(model);
    place_nodes(model, accessors, to_z_up);
    for (size_t mesh = 0; mesh < meshes_.size(); ++mesh) {
      if (uses_[mesh] == 0) place(mesh, model.meshes[mesh].name, to_z_up);
    }
  }

  [[nodiscard]] const std::vector<PlannedFeature>& features() const { return features_; }
  [[nodiscard]] bool is_deformed() const { return is_deformed_; }

  [[nodiscard]] Feature read(const PlannedFeature& planned, const Settings& settings) const {
    Feature feature = mesh_feature(planned.id, no_offset, settings, {}, [&](FeatureBuilder& builder) {
      for (const PlacedTriangles& piece : planned.pieces) add(piece, builder);
    });
    const auto is_no_surface = [](const PlacedTriangles& piece) { return piece.primitive->is_points_or_lines; };
    if (std::ranges::all_of(planned.pieces, is_no_surface)) feature.primitives.clear();
    return feature;
  }

 private:
  /// glTF has Y up, and +Z to the front. CESIUM_RTC gives a centre that is added once Z is up.
  static Eigen::Affine3d world_of(const tinygltf::Model& model) {
    Eigen::Affine3d world = Eigen::Affine3d::Identity();
    world.linear() << 1, 0, 0, 0, 0, -1, 0, 1, 0;
    const tinygltf::Value& centre = member_of(extension_named(model.extensions, "CESIUM_RTC"), "center");
    for (int axis = 0; axis < 3 && centre.ArrayLen() == 3; ++axis)
      world.translation()[axis] = centre.Get(axis).GetNumberAsDouble();
    return world;
  }

  void decode(const tinygltf::Mesh& mesh, size_t number, const AccessorReader& accessors) {
    std::vector<DecodedPrimitive>& primitives = meshes_.emplace_back();
    for (const tinygltf::Primitive& primitive : mesh.primitives) {
      is_deformed_ |= !primitive.targets.empty();
      try {
        primitives.push_back(decoded(primitive, accessors));
      } catch (const Failure& failure) {
        const std::string cause = fmt::format("primitive {} of mesh {}: {}", primitives.size(), number, failure.what());
        primitives.push_back({.triangles = {{}}, .error = Error{.code = Code::invalid_input_file, .cause = {cause}}});
      }
    }
  }

  /// All of them, and not only those of the default scene, so that no geometry goes unread.
  void place_nodes(const tinygltf::Model& model, const AccessorReader& accessors, const Eigen::Affine3d& world) {
    std::set<int> children;
    for (const tinygltf::Node& node : model.nodes) {
      for (const int child : node.children) {
        if (!children.insert(child).second) throw_corrupt(fmt::format("node {} has two parents", child));
      }
    }
    std::vector<std::pair<int, Eigen::Affine3d>> waiting;
    for (auto root = static_cast<int>(model.nodes.size()) - 1; root >= 0; --root) {
      if (!children.contains(root)) waiting.emplace_back(root, world);
    }
    size_t reached = 0;
    for (; !waiting.empty(); ++reached) {
      const auto [index, of_parent] = waiting.back();
      waiting.pop_back();
      const tinygltf::Node& node = item_at(model.nodes, index, "node");
      try {
        const Eigen::Affine3d transform = of_parent * transform_of(node);
        for (auto child = node.children.rbegin(); child != node.children.rend(); ++child)
          waiting.emplace_back(*child, transform);
        if (node.mesh < 0) continue;
        const std::string& of_mesh = item_at(model.meshes, node.mesh, "mesh").name;
        is_deformed_ |= node.skin >= 0;
        for (const Eigen::Affine3d& instance : instances_of(node, accessors))
          place(node.mesh, node.name.empty() ? of_mesh : node.name, (node.skin >= 0 ? world : transform) * instance);
      } catch (const Failure& failure) {
        throw Failure(failure.error().code, fmt::format("node {}: {}", index, failure.what()));
      }
    }
    if (reached < model.nodes.size()) throw_corrupt("some nodes are their own descendants");
  }

  /// Those of EXT_mesh_gpu_instancing, or else the node as its one instance.
  static std::vector<Eigen::Affine3d> instances_of(const tinygltf::Node& node, const AccessorReader& accessors) {
    const tinygltf::Value& attributes =
        member_of(extension_named(node.extensions, "EXT_mesh_gpu_instancing"), "attributes");
    const auto column = [&](const char* name, size_t width) {
      const int accessor = integer_or(member_of(attributes, name), -1);
      return accessor < 0 ? std::vector<double>() : accessors.read(accessor, width);
    };
    const std::vector<double> translations = column("TRANSLATION", 3);
    const std::vector<double> rotations = column("ROTATION", 4);
    const std::vector<double> scales = column("SCALE", 3);
    const size_t count = std::max({translations.size() / 3, rotations.size() / 4, scales.size() / 3, size_t{1}});
    std::vector<Eigen::Affine3d> instances;
    for (size_t i = 0; i < count; ++i) {
      const auto row = [&](std::span<const double> values, size_t width) {
        if (!values.empty() && values.size() != count * width)
          throw_corrupt("its attributes differ in their number of instances");
        return values.empty() ? values : values.subspan(i * width, width);
      };
      instances.push_back(transform_of(row(translations, 3), row(rotations, 4), row(scales, 3)));
    }
    return instances;
  }

  /// One feature may be spread over the primitives and meshes of several materials. But a second use of a mesh is a
  /// second set of bodies.
  void place(size_t mesh, const std::string& name, const Eigen::Affine3d& transform) {
    const size_t use = uses_[mesh]++;
    transforms_.push_back(transform);
    std::optional<size_t> of_node;
    for (const DecodedPrimitive& primitive : meshes_[mesh]) {
      for (const auto& [id, triangles] : primitive.triangles) {
        std::optional<size_t>& position = id.number < 0 ? of_node : positions_[{use, id}];
        if (!position) {
          position = features_.size();
          features_.push_back({id.number < 0 ? name
                               : use == 0    ? std::to_string(id.number)
                                             : fmt::format("{}-{}", id.number, use)});
        }
        features_[*position].pieces.push_back({&primitive, &triangles, transforms_.size() - 1});
        features_[*position].triangles += triangles.size();
        if (++pieces_ > limits::gltf_pieces)
          throw_unsupported(
              fmt::format("the scene places more than {} pieces of meshes, which is the limit", limits::gltf_pieces));
      }
    }
  }

  void add(const PlacedTriangles& piece, FeatureBuilder& builder) const {
    if (piece.primitive->error) throw Failure(*piece.primitive->error);
    if (piece.primitive->is_points_or_lines) builder.skip("glTF points or lines");
    const Eigen::Affine3d& transform = transforms_[piece.transform];
    const bool mirrors = transform.linear().determinant() < 0;
    for (const IndexedTriangle& triangle : *piece.triangles) {
      for (const size_t vertex : triangle) {
        const Eigen::Vector3d p = transform * Eigen::Vector3d(&piece.primitive->positions[3 * vertex]);
        // A vertex that was split for its normals or textures has equal numbers in each copy, and is one again.
        builder.add_corner(builder.add_or_find_point({from_binary(p.x()), from_binary(p.y()), from_binary(p.z())}));
      }
      builder.end_ring(mirrors);
      builder.end_polygon();
    }
  }

  std::vector<std::vector<DecodedPrimitive>> meshes_;
  std::vector<size_t> uses_;  ///< of each mesh so far
  std::vector<Eigen::Affine3d> transforms_;
  std::vector<PlannedFeature> features_;
  std::map<std::pair<size_t, FeatureId>, std::optional<size_t>> positions_;  ///< by the use of a mesh, and an id
  size_t pieces_ = 0;
  bool is_deformed_ = false;
};

}  // namespace

Reader open_gltf(const Format& /*format*/, Probe& document, const Settings& settings) {
  const auto scene = std::make_shared<const GltfScene>(document.text());
  Reader reader{[scene, &settings, next = size_t{0}]() mutable -> std::optional<ReadTask> {
    if (next == scene->features().size()) return std::nullopt;
    const GltfScene::PlannedFeature& planned = scene->features()[next++];
    constexpr size_t bytes_of_a_triangle = 36;
    return ReadTask{[scene, &planned, &settings] { return only(scene->read(planned, settings)); },
                    bytes_of_a_triangle * (planned.triangles + 1)};
  }};
  reader.needs_primitives = true;
  if (scene->is_deformed())
    reader.notes.emplace_back("Skins and morph targets were not applied. Each mesh was validated as it is stored.");
  return reader;
}

}  // namespace v3d

#else

v3d::Reader v3d::open_gltf(const Format& /*format*/, Probe& /*document*/, const Settings& /*settings*/) {
  throw_unsupported("this is glTF, and this val3dity was built without tinygltf; export it as OBJ, STL or PLY");
}

#endif

bool v3d::is_gltf(Probe& document) {
  if (!document.is_json()) return document.text().starts_with("glTF");
  // A tileset of 3D Tiles has an "asset" too.
  const JsonIndex& root = document.json();
  return (root.find("asset") || root.find("accessors")) && !root.find("geometricError");
}
