#include "serve/repaired.h"

#include <fmt/format.h>

#include <algorithm>

#include "read/source/source.h"
#include "system/disk.h"
#include "system/paths.h"
#include "system/zip_writer.h"

namespace v3d {
namespace {

using nlohmann::json;

std::string extension_for(const Format& format) {
  const std::string_view extension = format.of_repair().extensions[0];
  return (format.kind == FormatKind::cityjson ? ".city" : "") + std::string(extension);
}

/// It has only letters, digits and "-_.", so it can stand in a header and on any disk.
std::string stem_for_download(const std::string& upload_name) {
  constexpr size_t longest = 80;
  const auto is_ending = [](const std::string& ending) {
    return ending == ".zip" || ending == ".city" || format_with_extension(ending).is_known();
  };
  std::string stem = upload_name.substr(upload_name.find_last_of("/\\") + 1);
  if (stem.ends_with(".gz")) stem.resize(stem.size() - 3);
  while (is_ending(extension_of(stem))) stem.resize(stem.rfind('.'));
  const auto is_unsafe = [](unsigned char c) { return c >= 0x80 || (std::isalnum(c) == 0 && c != '-' && c != '.'); };
  std::ranges::replace_if(stem, is_unsafe, '_');
  stem = stem.substr(std::min(stem.find_first_not_of("._-"), stem.size()), longest);
  return stem.append(stem.empty() ? "repaired" : "-repaired");
}

/// The paths of files, by their names in an archive.
using RepairFiles = std::map<std::string, std::string>;

void add_files_below(const std::string& path, const std::string& name, RepairFiles& files) {
  if (!is_folder(path)) return void(files.emplace(name, path));
  const std::vector<std::string> children = names_in(path);
  for (const std::string& child : children) {
    const bool only_leads_there = name.empty() && children.size() == 1 && is_folder(joined_path(path, child));
    add_files_below(joined_path(path, child), only_leads_there ? name : joined_path(name, child), files);
  }
}

/// The repair of an archive is a folder, and that of a textured PLY has its materials beside it.
RepairFiles files_of_repair(const std::string& path, const std::string& lone_name, const Format& format) {
  RepairFiles files;
  add_files_below(path, is_folder(path) ? "" : lone_name, files);
  for (const std::string& name : names_in(folder_of(path))) {
    if (name.ends_with(".mtl")) files.emplace(name, joined_path(folder_of(path), name));
  }
  // A table links to nothing, so what came with one is not needed.
  const auto is_package = [](const auto& file) { return extension_of(file.first) == ".gpkg"; };
  if (format.is_table() && std::ranges::count_if(files, is_package) == 1) std::erase_if(files, std::not_fn(is_package));
  return files;
}

/// Puts one file in the place of the repair: the only one, or an archive of them all.
void make_one_file(const std::string& path, const RepairFiles& files) {
  const std::string aside = path + ".one";
  if (files.size() == 1) {
    rename_path(files.begin()->second, aside);
  } else {
    ZipWriter archive;
    for (const auto& [name, file] : files) archive.add(name, Bytes::of_file(file));
    write_file(aside, [&](Output& output) { std::move(archive).write(output); });
    for (const auto& file : files) remove_path(file.second);
  }
  remove_tree(path);
  rename_path(aside, path);
}

}  // namespace

json settle_repair(const ServerConfig& config, const Store& store, const std::string& id,
                   const std::string& upload_name, const json& overview, const Format& format) {
  json status;
  for (const char* key : {"repaired", "partly", "left", "invalid_features_left"}) status[key] = overview.at(key);

  const std::string path = store.file(id, Store::repaired_name);
  const json& not_written = overview.at("not_written");
  const std::string stem = stem_for_download(upload_name);
  const std::string lone_name = stem + extension_for(format);
  const RepairFiles files = files_of_repair(path, lone_name, format);
  uint64_t size = 0;
  for (const auto& file : files) size += size_of_file(file.second).value_or(0);
  // A small archive may hold a large file.
  constexpr uint64_t most_growth = 20;
  if (!not_written.empty()) {
    status["message"] = fmt::format("It could not be written: {}.", not_written[0].value("cause", ""));
  } else if (size > most_growth * config.max_upload_bytes()) {
    status["message"] = fmt::format("It would be larger than the {} MB that this server keeps; use val3dity --repair.",
                                    most_growth * config.max_upload_mb);
  } else {
    make_one_file(path, files);
    status["file"] = files.size() == 1 ? lone_name : stem + ".zip";
    return status;
  }
  remove_tree(path);
  return status;
}

}  // namespace v3d
