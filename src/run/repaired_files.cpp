#include "run/repaired_files.h"

#include <set>

#include "model/repair_scope.h"
#include "say/command.h"
#include "say/repair.h"
#include "system/gzip.h"

namespace v3d {
namespace {

namespace fs = std::filesystem;

bool names_other_mesh(const std::string& path) {
  const std::string extension = extension_of(path);
  return extension == ".stl" || extension == ".ply" || extension == ".poly";
}

/// That of its repair, if the name is of a format that is written as another; else empty.
std::string converted_extension(const std::string& path) {
  constexpr auto tables = std::to_array<std::string_view>({".shp", ".gdb", ".fgb", ".geojson", ".csv", ".tsv", ".wkt"});
  return names_other_mesh(path) ? ".obj" : std::ranges::count(tables, extension_of(path)) > 0 ? ".gpkg" : "";
}

void copy_in_pieces(Output& output, const Bytes& bytes) {
  constexpr size_t piece = size_t{16} << 20;
  for (size_t at = 0; at < bytes.size(); at += piece) {
    output << bytes.view().substr(at, piece);
    bytes.release_pages();
  }
}

}  // namespace

fs::path path_within(const fs::path& folder, const Input& input) {
  fs::path path = folder;
  for (const fs::path& step : fs::path(input.name).lexically_normal().relative_path())
    path /= step == ".." ? "__" : step;
  return path.extension() == ".gz" || path.extension() == ".zip" ? path.replace_extension() : path;
}

fs::path place_of(const std::string& path) {
  std::error_code failure;
  const fs::path absolute = fs::absolute(path, failure);
  // Standard output and standard error may well lead to the same terminal.
  if (fs::is_other(absolute, failure)) return absolute.lexically_normal();
  const fs::path canonical = fs::weakly_canonical(absolute, failure);
  const fs::path place = failure ? absolute.lexically_normal() : canonical;
  return place.has_filename() ? place : place.parent_path();
}

void remove_stale(const fs::path& path, const Input& input) {
  std::error_code absent;
  if (fs::exists(input.path, absent) && fs::is_regular_file(path, absent)) fs::remove(path);
}

RepairedFiles::RepairedFiles(std::string path, const Listing& listing)
    : path_(std::move(path)), is_folder_(listing.many || path_.ends_with('/') || fs::is_directory(path_)) {
  if (path_ == "-") {
    if (listing.many) throw_usage(say::option_takes_a_folder("repair"));
    is_folder_ = false;
  }
  if (!is_folder_) {
    if (names_other_mesh(path_)) throw_usage(say::repair_writes_obj(path_));
    if (extension_of(path_) == ".zip") throw_usage(say::repair_writes_no_zip(path_));
    return;
  }
  // Of a.stl and a.obj, the first becomes a.stl.obj.
  std::map<fs::path, int> wanted;
  for (const Input& input : listing.inputs) {
    fs::path own = path_within(path_, input);
    const std::string extension = converted_extension(own);
    ++wanted[extension.empty() ? own : own.replace_extension(extension)];
  }
  std::map<fs::path, std::string_view> taken;
  for (const Input& input : listing.inputs) {
    fs::path own = path_within(path_, input);
    if (const std::string extension = converted_extension(own); !extension.empty()) {
      const fs::path shorter = fs::path(own).replace_extension(extension);
      own = wanted[shorter] == 1 ? shorter : fs::path(own.string() + extension);
    }
    const std::string_view first = taken.emplace(own, input.name).first->second;
    if (first != input.name) throw_usage(say::repairs_collide(first, input.name, own.string()));
    planned_[input.name] = own;
  }
}

void RepairedFiles::prepare(std::span<const Input> inputs, const std::vector<std::string>& also_read,
                            const std::vector<std::string>& also_written) {
  const auto add = [&](const std::string& path) {
    reads_standard_input_ |= path == "-";
    std::error_code absent;
    if (const uintmax_t size = fs::file_size(path, absent); !absent) read_.emplace(size, path);
  };
  std::ranges::for_each(also_read, add);
  for (size_t i = 0; i < inputs.size(); ++i) {
    if (i == 0 || inputs[i].path != inputs[i - 1].path) add(inputs[i].path);
  }
  std::set<fs::path> written;
  for (const std::string& path : also_written) written.insert(place_of(path));
  for (const Input& input : inputs) {
    const std::string path = path_for(input);
    if (is_read(path)) throw_usage(say::output_is_an_input(path));
    if (!written.empty() && written.contains(place_of(path))) throw_usage(say::repair_collides(path));
  }
  if (path_ == "-" || fs::is_other(path_)) return;
  if (is_folder_) fs::create_directories(path_);
  require_writable(is_folder_ ? fs::path(path_) : fs::absolute(path_).parent_path(), path_);
}

bool RepairedFiles::is_read(const std::string& path) const {
  std::error_code absent;
  const auto [first, past] = read_.equal_range(fs::file_size(path, absent));
  if (absent || path == "-") return false;
  return (reads_standard_input_ && is_same_file(path, "-")) ||
         std::any_of(first, past, [&](const auto& entry) { return is_same_file(path, entry.second); });
}

std::string RepairedFiles::path_for(const Input& input, const std::string& format) const {
  if (!is_folder_) return path_;
  const std::string& planned = planned_.at(input.name);
  const std::string extension(extension_of_repair(format));
  return extension_of(planned) == extension ? planned : planned + extension;
}

RepairedFile RepairedFiles::take(const Input& input, const std::string& format, std::shared_ptr<const Bytes> document) {
  const std::string path = path_for(input, format);
  if (is_read(path) || (path != "-" && fs::exists(path) && is_same_file(path, input.path)))
    throw Complaint(say::output_is_an_input(path));
  if (is_folder_) fs::create_directories(fs::path(path).parent_path());
  const auto copy = [&](Output& output) { copy_in_pieces(output, *document); };
  const bool is_packed = fs::path(path).extension() == ".gz";
  write_file(path, [&](Output& output) { is_packed ? write_gzipped(output, copy) : copy(output); });
  if (path == "-" || !fs::is_regular_file(path)) return {};
  return {path, is_packed ? stamp_of(Bytes::of_file(path)) : stamp_of(*document)};
}

void RepairedFiles::go_without(const Input& input) {
  if (is_folder_ && !is_read(path_for(input))) remove_stale(path_for(input), input);
}

bool RepairedFiles::still_has(const Input& input, const FileVerdict& earlier) const {
  const std::string path = path_for(input, earlier.format);
  return earlier.repaired && path != "-" && fs::is_regular_file(path) &&
         earlier.repaired->stamp == stamp_of(Bytes::of_file(path));
}

}  // namespace v3d
