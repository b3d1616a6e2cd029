#include "read/source/detection.h"

#include <algorithm>
#include <utility>

#include "read/gml/gml_document.h"
#include "read/json/json_document.h"
#include "read/mesh/mesh_formats.h"
#include "read/source/foreign_formats.h"
#include "say/notes.h"
#include "say/source.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// The formats that say what their primitives are.
Reader open_typed(const SourcePtr& source, bool is_xml, const Settings& settings) {
  if (!settings.ishell.empty()) throw Failure(Code::wrong_input_parameters, say::ishell_is_for_meshes);
  try {
    Reader reader = is_xml ? open_gml(source, settings) : open_json(source, settings);
    if (settings.names_primitive || settings.primitive != PrimitiveType::solid)
      reader.notes.push_back(say::type_is_ignored(reader.format));
    return reader;
  } catch (const Failure& failure) {
    // What is wrong with another format's XML is beside the point, but a model may mention any word.
    const auto complaint = complaint_of_foreign_format(source->text());
    if (!complaint || mentions_any(source->text().substr(0, head_size), {"citygml", "CityJSON", "opengis.net/gml"}))
      throw;
    throw_unsupported(*complaint, failure.error().offset);
  }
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
  const std::string_view text = source->text();
  if (text.find_first_not_of(" \t\r\n") == std::string_view::npos) throw_corrupt(say::file_is_empty);
  const char opening = is_binary_stl(text) ? 's' : opening_of(text);
  if (opening == '<' || opening == '{') return open_typed(source, opening == '<', settings);
  if (const MeshFormat* format = mesh_format_of(text); format != nullptr && !is_tar(text))
    return open_mesh(*format, source, settings);
  if (const auto complaint = complaint_of_foreign_format(text)) throw_unsupported(*complaint);
  if (const MeshFormat* format = mesh_format_of(text, source->name())) return open_mesh(*format, source, settings);
  if (const size_t at = text.substr(0, 256).find_first_of("{<");
      at != std::string_view::npos && mentions_any(text.substr(0, head_size), {"\"type\"", "opengis.net"})) {
    throw_corrupt(say::text_is_preceded(in_quotes(text.substr(0, at))), 0);
  }
  throw_unsupported(say::unknown_content);
}

}  // namespace v3d
