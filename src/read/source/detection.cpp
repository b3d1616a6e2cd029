#include "read/source/detection.h"

#include <fmt/format.h>

#include <algorithm>

#include "read/json/json_document.h"
#include "read/mesh/split.h"
#include "read/source/foreign_formats.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// Says what a document is in place of a model.
[[noreturn]] void refuse_content(Probe& document) {
  const std::string_view text = document.text();
  if (document.is_json()) refuse_json(document.json());
  if (const size_t at = text.substr(0, 256).find_first_of("{<");
      at != std::string_view::npos && mentions_any(text.substr(0, head_size), {"\"type\"", "opengis.net"})) {
    throw_corrupt(fmt::format("the JSON or XML is preceded by {}", in_quotes(text.substr(0, at))), 0);
  }
  throw_unsupported(fmt::format("the content is none of {}, and no GIS table", names_of_formats(&Format::is_no_table)));
}

/// By its content. Only a mesh, whose content may be next to nothing, is at last told by its name.
const Format& format_of(Probe& document) {
  for (const Format& format : all_formats()) {
    if (format.recognises != nullptr && format.recognises(document)) return format;
  }
  if (document.is_json()) refuse_content(document);
  if (const auto complaint = complaint_of_foreign_format(document.text())) throw_unsupported(*complaint);
  if (const std::string_view start = document.text().substr(0, 16);
      std::ranges::count(start, '\0') == 8 && start.find(std::string_view("\0\0", 2)) == std::string_view::npos)
    throw_unsupported("this is UTF-16 without a byte order mark; save it with one, or as UTF-8");
  const Format& named = format_with_extension(extension_of(document.source()->name()));
  if (!named.holds_one_shell()) refuse_content(document);
  return named;
}

Reader open_as(const Format& format, Probe& document, const Settings& settings) {
  const bool is_split = format.is_mesh() && settings.split != Split::none;
  Reader reader = (is_split ? open_split_mesh : format.reader)(format, document, settings);
  reader.format = &format;
  return reader;
}

Reader open_by_content(Probe& document, const Settings& settings) {
  try {
    return open_as(format_of(document), document, settings);
  } catch (const Failure& failure) {
    // What is wrong with another format's XML or JSON is beside the point, but a model may mention any word.
    if (!(document.is_xml() || document.is_json()) || failure.error().code == Code::wrong_input_parameters) throw;
    const auto complaint = complaint_of_foreign_format(document.text());
    if (!complaint || mentions_any(document.text().substr(0, head_size), {"citygml", "CityJSON", "opengis.net/gml"}))
      throw;
    throw_unsupported(*complaint, failure.error().offset);
  }
}

/// Of the options that mean nothing for its format.
void note_ignored_options(Reader& reader, const Settings& settings) {
  const Format& format = *reader.format;
  if (!format.is_mesh() && !format.is_table() &&
      (settings.names_primitive || settings.primitive != PrimitiveType::solid))
    reader.notes.push_back(
        fmt::format("-p was ignored for {}, which gives the type of each primitive itself.", format.name));
  if (!format.is_mesh() && settings.split != Split::none)
    reader.notes.push_back(fmt::format("--split was ignored for {}, which is no mesh.", format.name));
  if (!format.is_table() && settings.speaks_of_tables())
    reader.notes.push_back(fmt::format(
        "--layer, --where, --sql, --id_field and --join were ignored for {}, which is no table.", format.name));
}

}  // namespace

char opening_of(std::string_view text) {
  const size_t at = text.find_first_not_of(" \t\r\n\x1E");
  return at == std::string_view::npos ? '\0' : text[at];
}

bool mentions_any(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return text.find(word) != std::string_view::npos; });
}

const Format& mesh_format_of(Probe& document) {
  for (const Format& format : all_formats()) {
    if (format.holds_one_shell() && format.recognises(document)) return format;
  }
  return unknown_format;
}

Reader open_reader(const SourcePtr& source, const Settings& settings) {
  if (source->text().find_first_not_of(" \t\r\n") == std::string_view::npos) throw_corrupt("the file is empty");
  Probe document(source);
  Reader reader = open_by_content(document, settings);
  if (!reader.format->holds_one_shell() && !settings.ishell.empty())
    throw_usage(fmt::format("--ishell is for {}", names_of_formats(&Format::holds_one_shell)));
  note_ignored_options(reader, settings);
  if (settings.keeps_attributes && reader.format->holds.attributes) set_lines_of_attributes(reader, source);
  return reader;
}

}  // namespace v3d
