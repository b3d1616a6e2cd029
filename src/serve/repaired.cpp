#include "serve/repaired.h"

#include <algorithm>

#include "model/repair_scope.h"
#include "read/source/source.h"
#include "report/remarks.h"
#include "say/server.h"
#include "system/disk.h"

namespace v3d {
namespace {

using nlohmann::json;

std::string_view extension_for(std::string_view format) {
  if (format.ends_with("GML")) return ".gml";
  if (format == "CityJSON") return ".city.json";
  if (format == "CityJSONSeq") return ".city.jsonl";
  return format == "OFF" ? ".off" : is_table(format) ? ".gpkg" : ".obj";
}

/// It has only letters, digits and "-_.", so it can stand in a header and on any disk, and ends as its format does.
std::string name_for_download(const std::string& upload_name, std::string_view format) {
  constexpr size_t longest = 80;
  constexpr auto endings = std::to_array<std::string_view>(
      {".zip", ".gml", ".xml",  ".citygml", ".json", ".jsonl", ".cityjson", ".city",    ".obj", ".off",
       ".stl", ".ply", ".poly", ".gpkg",    ".gdb",  ".shp",   ".fgb",      ".geojson", ".csv", ".wkt"});
  std::string stem = upload_name.substr(upload_name.find_last_of("/\\") + 1);
  if (stem.ends_with(".gz")) stem.resize(stem.size() - 3);
  for (std::string ending; std::ranges::count(endings, ending = extension_of(stem)) > 0;) stem.resize(stem.rfind('.'));
  const auto is_unsafe = [](unsigned char c) { return c >= 0x80 || (std::isalnum(c) == 0 && c != '-' && c != '.'); };
  std::ranges::replace_if(stem, is_unsafe, '_');
  stem = stem.substr(std::min(stem.find_first_not_of("._-"), stem.size()), longest);
  return stem.append(stem.empty() ? "repaired" : "-repaired").append(extension_for(format));
}

void add_files_below(const std::string& path, std::vector<std::string>& files) {
  if (!is_folder(path)) return files.push_back(path);
  for (const std::string& name : names_in(path)) add_files_below(joined_path(path, name), files);
}

/// The repair of an archive is a folder. If that holds one file, the file takes its place.
void unwrap(const std::string& path) {
  std::vector<std::string> files;
  add_files_below(path, files);
  if (files.size() != 1) return;
  const std::string aside = path + ".one";
  rename_path(files[0], aside);
  remove_tree(path);
  rename_path(aside, path);
}

}  // namespace

json settle_repair(const ServerConfig& config, const Store& store, const std::string& id,
                   const std::string& upload_name, const json& overview, std::string_view format) {
  json status;
  for (const char* key : {"repaired", "partly", "left", "invalid_features_left"}) status[key] = overview.at(key);

  const std::string path = store.file(id, Store::repaired_name);
  const json& not_written = overview.at("not_written");
  if (not_written.empty() && is_folder(path)) unwrap(path);
  // A small archive may hold a large file.
  constexpr uint64_t most_growth = 20;
  if (!not_written.empty()) {
    status["message"] = words_of(say::repair_was_not_written(not_written[0].value("cause", "")));
  } else if (is_folder(path)) {
    status["message"] = words_of(say::repair_of_several_files);
  } else if (Bytes::of_file(path).size() > most_growth * config.max_upload_bytes()) {
    status["message"] = words_of(say::repair_too_large(most_growth * config.max_upload_mb));
  } else {
    status["file"] = name_for_download(upload_name, format);
    return status;
  }
  remove_tree(path);
  return status;
}

}  // namespace v3d
