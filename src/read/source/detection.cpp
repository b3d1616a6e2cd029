#include "read/source/detection.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/repair_scope.h"
#include "read/gis/tables.h"
#include "read/gis/text_tables.h"
#include "read/gml/gml_document.h"
#include "read/json/json_document.h"
#include "read/mesh/mesh_formats.h"
#include "read/mesh/split.h"
#include "read/source/foreign_formats.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// The formats that say what their primitives are.
Reader open_typed(const SourcePtr& source, bool is_xml, const Settings& settings) {
  try {
    Reader reader = is_xml ? open_gml(source, settings) : open_json(source, settings);
    if (!is_table(reader.format) && (settings.names_primitive || settings.primitive != PrimitiveType::solid))
      reader.notes.push_back(
          fmt::format("-p was ignored for {}, which gives the type of each primitive itself.", reader.format));
    return reader;
  } catch (const Failure& failure) {
    // What is wrong with another format's XML is beside the point, but a model may mention any word.
    if (failure.error().code == Code::wrong_input_parameters) throw;
    const auto complaint = complaint_of_foreign_format(source->text());
    if (!complaint || mentions_any(source->text().substr(0, head_size), {"citygml", "CityJSON", "opengis.net/gml"}))
      throw;
    throw_unsupported(*complaint, failure.error().offset);
  }
}

Reader open_any_mesh(const MeshFormat& format, const SourcePtr& source, const Settings& settings) {
  Reader reader = (settings.split == Split::none ? open_mesh : open_split_mesh)(format, source, settings);
  reader.is_of_meshes = true;
  return reader;
}

/// SFCGAL's SOLID starts as an STL does, and so does a column of that name.
bool is_table_in_text(std::string_view text, const MeshFormat* format) {
  const bool is_sure = format != nullptr && (format->read != read_stl || is_binary_stl(text) ||
                                             !mentions_any(text.substr(0, 1024), {"((", "( ("}));
  return !is_sure && is_delimited_table(text);
}

Reader open_by_content(const SourcePtr& source, const Settings& settings) {
  const std::string_view text = source->text();
  if (text.find_first_not_of(" \t\r\n") == std::string_view::npos) throw_corrupt("the file is empty");
  if (!source->parts().empty() || is_binary_table(text)) return open_table(table_in(source), settings);
  const char opening = is_binary_stl(text) ? 's' : opening_of(text);
  if (opening == '<' || opening == '{') return open_typed(source, opening == '<', settings);
  const MeshFormat* shown = is_tar(text) ? nullptr : mesh_format_of(text);
  if (const auto complaint = shown == nullptr ? complaint_of_foreign_format(text) : std::nullopt)
    throw_unsupported(*complaint);
  if (is_table_in_text(text, shown)) return open_table(table_in(source), settings);
  if (shown != nullptr) return open_any_mesh(*shown, source, settings);
  if (const MeshFormat* format = mesh_format_of(text, source->name())) return open_any_mesh(*format, source, settings);
  if (const size_t at = text.substr(0, 256).find_first_of("{<");
      at != std::string_view::npos && mentions_any(text.substr(0, head_size), {"\"type\"", "opengis.net"})) {
    throw_corrupt(fmt::format("the JSON or XML is preceded by {}", in_quotes(text.substr(0, at))), 0);
  }
  throw_unsupported(
      "the content is none of CityGML, GML, IndoorGML, CityJSON, JSON-FG, tu3djson, OBJ, OFF, POLY, STL and PLY, and "
      "no GIS table");
}

}  // namespace

char opening_of(std::string_view text) {
  const size_t at = text.find_first_not_of(" \t\r\n\x1E");
  return at == std::string_view::npos ? '\0' : text[at];
}

bool mentions_any(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return text.find(word) != std::string_view::npos; });
}

Reader open_reader(const SourcePtr& source, const Settings& settings) {
  Reader reader = open_by_content(source, settings);
  if (!reader.is_of_meshes && !settings.ishell.empty()) throw_usage("--ishell is for OBJ, OFF, POLY, STL and PLY");
  if (!reader.is_of_meshes && settings.split != Split::none)
    reader.notes.push_back(fmt::format("--split was ignored for {}, which is no mesh.", reader.format));
  if (!is_table(reader.format) && settings.speaks_of_tables())
    reader.notes.push_back(fmt::format(
        "--layer, --where, --sql, --id_field and --join were ignored for {}, which is no table.", reader.format));
  return reader;
}

}  // namespace v3d
