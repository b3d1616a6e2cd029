// What a document is shows in its root, never in a word that it holds somewhere: a model may have metadata inline, and
// a report among its attributes.

#include "read/source/candidates.h"

#include <algorithm>
#include <array>

#include "model/limits.h"
#include "read/gis/tables.h"
#include "read/gis/text_tables.h"
#include "read/gml/gml_document.h"
#include "read/json/json_index.h"
#include "read/source/archive.h"
#include "read/source/companions.h"
#include "read/source/detection.h"
#include "read/source/foreign_formats.h"
#include "read/source/inflation.h"
#include "system/encoding.h"

namespace v3d {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

/// Whether all sorts of files have it, and not only models.
bool is_general(std::string_view extension) { return extension == ".xml" || extension == ".json"; }

/// Those of tables that are often no table of geometry, and those that any text may have.
bool may_be_any_table(std::string_view extension) {
  return format_with_extension(extension).extension_means == ExtensionMeans::any_table || extension == ".txt" ||
         extension == ".json";
}

bool is_about_models(const Tag& root) {
  const std::string_view name = local_part(root.name);
  if (is_one_of(name, {"Dictionary", "CodeListCatalogue", "schema", "html", "stylesheet", "StyledLayerDescriptor"}) ||
      name.ends_with("_Metadata") || name.ends_with("Capabilities"))
    return true;
  const std::string declaration =
      name == root.name ? "xmlns" : "xmlns:" + std::string(root.name.substr(0, root.name.find(':')));
  bool is_catalogue = false;
  for_each_attribute(root.text, [&](std::string_view attribute, std::string_view uri) {
    is_catalogue |= attribute == declaration && mentions_any(uri, {"isotc211.org", "iso.org/iso/", "/cat/csw"});
  });
  return is_catalogue;
}

bool may_be_gml(std::string_view head, bool is_whole) {
  const auto root = next_tag(head, 0);
  if (!root) return !is_whole;
  return is_gml_container(local_part(root->name)) ||
         (!is_about_models(*root) && mentions_any(head, {"opengis.net/gml", "citygml", "indoorgml", "<gml:"}));
}

bool may_be_json_model(std::string_view head, bool is_whole) {
  const JsonIndex root(head, 0);
  if (root.has("CityObjects") || root.has("boundaries")) return true;
  const std::string type = root.string("type");
  if (is_one_of(type, {"CityJSON", "CityJSONFeature", "tu3djson"})) return true;
  // With its keys sorted, a long report shows only the first of them.
  const bool is_report =
      type.starts_with("val3dity") || root.has("val3dity_version") ||
      (type.empty() && (root.has("dataset_errors") || root.has("overview_errors") || root.has("errors_dataset")));
  if (is_report || type == "CityJSONExtension" || (type == "object" && root.has("$schema")) || root.has("asset"))
    return false;
  return !is_whole ||
         mentions_any(head, {"CityJSON", "CityObjects", "Polyhedron", "\"Prism\"", "MultiPrism", "tu3djson"});
}

/// What is packed already gives fewer bytes than its head has, and then seems to end early.
Bytes head_within_gzip(std::string_view head, bool is_whole) {
  Bytes inner;
  try {
    inflate_into(inner, head, Framing::gzip, head_size);
  } catch (const Failure&) {
    if (is_whole || inner.size() < head_size / 2) throw;
  }
  return inner;
}

bool may_be_model(std::string_view head, bool is_whole, std::string_view name, int layer) {
  if (is_gzip(head)) {
    if (layer == limits::archive_nesting) return true;
    const Bytes inner = head_within_gzip(head, is_whole);
    return is_tar(inner.view()) || may_be_model(inner.view(), is_whole && inner.size() < head_size, name, layer + 1);
  }
  if (is_zip(head)) return true;
  Probe start(std::make_shared<const Source>(Bytes(std::string(head)), std::string(name)));
  if (start.is_xml()) return may_be_gml(start.text(), is_whole);
  if (start.is_json()) return may_be_json_model(start.text(), is_whole);
  return mesh_format_of(start).is_known();
}

/// The start of a file as a reader would see it.
Source start_of(std::string_view head, std::string_view name) {
  return {is_gzip(head) ? head_within_gzip(head, head.size() < head_size) : Bytes(std::string(head)),
          std::string(name)};
}

/// What a web server, an OGC service, an object store or a JSON API sends in place of a file.
bool is_error_reply(std::string_view text) {
  if (opening_of(text) == '<') {
    const auto root = next_tag(text, 0);
    if (!root) return true;
    const std::string_view name = local_part(root->name);
    return name.ends_with("ExceptionReport") ||
           std::ranges::any_of(std::array{"html", "head", "body", "h1", "title", "error", "errors", "fault", "problem"},
                               [&](std::string_view word) { return is_same_word(name, word); });
  }
  if (opening_of(text) != '{') return false;
  const JsonIndex root(text, JsonCursor(text).offset());
  const auto tells_of_error = [](const auto& member) {
    return is_one_of(member.first, {"error", "errors", "message", "Message", "detail", "code", "statusCode"});
  };
  const auto may_go_with_it = [&](const auto& member) {
    return tells_of_error(member) || is_one_of(member.first, {"status", "title", "type", "description", "instance",
                                                              "timestamp", "path", "success", "documentation_url"});
  };
  return std::ranges::any_of(root.members, tells_of_error) && std::ranges::all_of(root.members, may_go_with_it);
}

}  // namespace

bool may_be_model(std::string_view head, std::string_view name) {
  const Format& named = format_with_extension(extension_of(name));
  if ((named.is_known() && !named.is_table() && !is_general(extension_of(name))) || name.ends_with(".city.json") ||
      name.ends_with(".city.json.gz"))
    return true;
  try {
    return may_be_model(head, head.size() < head_size, name, 0);
  } catch (const Failure&) {
    return true;
  }
}

bool is_failed_tile(std::string_view head, std::string_view name) {
  const std::string extension = extension_of(name);
  if (is_of_foreign_archive(extension) || needs_main_file(name)) return true;
  if (extension.empty()) return name.ends_with(".gz") && !is_gzip(head);
  const Format& named = format_with_extension(extension);
  const bool promises_models = is_general(extension) || extension == ".zip" ||
                               (named.is_table() && named.extension_means != ExtensionMeans::folder);
  if (is_zip(head) || !promises_models) return false;
  try {
    const Source start = start_of(head, name);
    const std::string_view text = start.text();
    if (named.holds.binary_rows) return !is_binary_table(text);
    const char opening = opening_of(text);
    if (extension == ".zip" || opening == '\0' || is_error_reply(text)) return true;
    if (extension == ".xml") return opening != '<';
    return extension.ends_with("json") && opening != '{' && opening != '[';
  } catch (const Failure&) {
    return true;
  }
}

bool may_be_table(std::string_view head, std::string_view name, const std::function<Bytes()>& content) {
  const std::string extension = extension_of(name);
  const Format& named = format_with_extension(extension);
  if ((named.is_table() && named.extension_means == ExtensionMeans::model) || is_geodatabase_catalogue(name))
    return true;
  if (!may_be_any_table(extension)) return !needs_main_file(name) && is_binary_table(head);
  try {
    const Source start = start_of(head, name);
    if (opening_of(start.text()) != '{')
      return is_binary_table(head) || (!extension.ends_with("json") && is_delimited_table(start.text()));
    const auto is_plain = [](const Source& source) { return is_plain_geojson(JsonIndex(source.text(), 0)); };
    return mentions_any(start.text(), {"\"Feature", "\"coordinates\""}) && is_plain(start) &&
           is_plain(Source(content(), std::string(name)));
  } catch (const Failure&) {
    return false;
  }
}

}  // namespace v3d
