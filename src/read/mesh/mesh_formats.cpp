#include "read/mesh/mesh_formats.h"

#include <fmt/format.h>

#include "read/source/detection.h"
#include "system/encoding.h"
#include "system/failure.h"

namespace v3d {
namespace {

void read_inner_shell(const std::string& path, FeatureBuilder& builder) {
  SourcePtr source;
  try {
    source = std::make_shared<const Source>(Bytes::of_file(path), path);
    Probe document(source);
    const Format* format = &mesh_format_of(document);
    if (!format->is_known()) format = &format_with_extension(extension_of(path));
    if (!format->holds_one_shell())
      throw_unsupported(fmt::format("it is not {}", names_of_formats(&Format::holds_one_shell)));
    const FeatureBuilder::Mark before = builder.mark();
    format->read_shell(source->text(), builder);
    source->require_intact();
    // Lines are looked up in the main input, where these offsets mean nothing.
    for (Polygon& polygon : std::span(builder.feature().polygons).subspan(before.polygons)) polygon.offset = no_offset;
    if (!builder.traces()) return;
    Provenance& known = builder.provenance();
    known.points.resize(before.points);
    known.rings.resize(before.rings);
    known.polygons.resize(before.polygons);
  } catch (const Failure& failure) {
    const Error error = failure.error();
    const std::string line =
        source && error.offset != no_offset ? fmt::format(", line {}", source->line_at(error.offset)) : "";
    throw Failure(error.code, fmt::format("inner shell {}{}: {}", in_quotes(path), line, failure.what()));
  } catch (const std::system_error& error) {
    if (is_machine_failure(error)) throw;
    throw_corrupt(fmt::format("inner shell: {}", error.what()));
  }
}

}  // namespace

Reader open_mesh(const Format& format, Probe& document, const Settings& settings) {
  const auto read = [&format, source = document.source(), &settings] {
    return only(mesh_feature({}, no_offset, settings, settings.ishell,
                             [&](FeatureBuilder& builder) { format.read_shell(source->text(), builder); }));
  };
  return single_task({read, document.text().size()});
}

Feature mesh_feature(std::string id, Offset offset, const Settings& settings, std::span<const std::string> inner_shells,
                     const std::function<void(FeatureBuilder&)>& read_shell) {
  FeatureBuilder builder(std::move(id), "GenericObject", settings);
  // A fault without a line of its own gets that of its primitive, which would be wrong for one in another file.
  if (!inner_shells.empty()) offset = no_offset;
  builder.add_primitive({.type = settings.primitive, .offset = offset}, [&](Primitive& primitive) {
    read_shell(builder);
    primitive.errors.swap(builder.feature().errors);
    Solid& solid = primitive.solids.emplace_back(Solid{.shells = {builder.end_shell()}});
    for (const std::string& path : inner_shells) {
      read_inner_shell(path, builder);
      solid.shells.push_back(builder.end_shell());
    }
  });
  return std::move(builder).finish();
}

size_t position_of_vertex(int64_t number, int64_t first, size_t count, Offset offset) {
  if (number >= first && static_cast<uint64_t>(number - first) < count) return number - first;
  throw_corrupt(fmt::format("a face names vertex {}, but there are {}, counted from {}", number, count, first), offset);
}

void VertexList::add_corner(int64_t number, Offset offset, int64_t first) {
  const size_t position = position_of_vertex(number, first, vertices_.size(), offset);
  ListedVertex& vertex = vertices_[position];
  if (!vertex.point) {
    vertex.point = builder_.add_point(vertex.coordinates);
    if (builder_.traces())
      builder_.provenance().points[vertex.point] = {vertex.coordinates, position, texts_[position]};
  }
  builder_.add_corner(vertex.point);
}

void note_point_cloud(std::string_view format, size_t points, FeatureBuilder& builder) {
  if (points == 0 || !builder.settings().ishell.empty()) return;
  builder.feature().errors.push_back(
      {.code = Code::empty_primitive,
       .place = {.shell = {is_volume(builder.settings().primitive) ? 0 : -1}},
       .cause = {fmt::format("this {} is a point cloud: it has {} points and no faces", format, points)}});
}

Decimal from_binary(double value) {
  constexpr double exact_in_billionths = 1e6;
  if (std::abs(value) < exact_in_billionths) return {std::llround(value * 1e9), -Frame::finest_places};
  const auto decimal = to_decimal(value);
  if (!decimal) throw_corrupt("a coordinate is not a finite number");
  return *decimal;
}

}  // namespace v3d
