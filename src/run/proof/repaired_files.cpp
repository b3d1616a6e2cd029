#include "run/proof/repaired_files.h"

#include <fmt/format.h>

#include "read/linked_files.h"
#include "read/source/foreign_formats.h"
#include "report/remarks.h"
#include "rewrite/meshes/translations.h"
#include "run/listing/copy_paths.h"
#include "run/listing/sqlite_logs.h"
#include "system/disk.h"
#include "system/encoding.h"
#include "system/gzip.h"
#include "system/paths.h"
#include "system/sha256.h"

namespace v3d {
namespace {

/// That of its repair, if the name is of a format that is written as another; else empty.
std::string converted_extension(const std::string& path) {
  const Format& named = format_with_extension(extension_of(path));
  return &named.of_repair() == &named ? "" : std::string(named.extension_of_repair());
}

/// Whether a path ends as those of a format do, one of ours or any other for models and tables.
bool promises_a_format(const std::string& path) {
  const std::string extension = extension_of(path);
  return format_with_extension(extension).is_known() || is_foreign_extension(extension);
}

/// The name of a repair does not choose its format, so it must not promise another. Throws a Failure with 903 if `path`
/// promises another format than the repair of an input in `format` has.
void refuse_misleading_name(const std::string& path, const std::string& input_name, const Format& format) {
  if (format.editor == nullptr || !promises_a_format(path)) return;
  // Whoever has a CityJSON file that ends in .jsonl may keep that.
  if (format.repaired_as.empty() && extension_of(path) == extension_of(without_packing(input_name))) return;
  const Format& written = format.of_repair();
  if (!written.has_extension(extension_of(path)))
    throw_usage(fmt::format("the repair of {} is written as {}, so the name {} would mislead; end it in {}",
                            format.name, written.name, path, written.extensions[0]));
}

}  // namespace

void remove_stale(const std::string& path, const Input& input) {
  const PathKind kind = kind_of_path(input.path);
  if (kind != PathKind::absent && kind != PathKind::unknown && is_plain_file(path)) remove_path(path);
}

RepairedFiles::RepairedFiles(std::string path, const Listing& listing)
    : path_(std::move(path)), is_of_several_(listing.many) {
  if (path_ == "-") {
    if (listing.many) throw_usage("with several inputs, --repair takes a folder");
    return;
  }
  const bool is_named_as_folder = file_name_of(path_).empty() || is_folder(path_);
  if (!is_named_as_folder && extension_of(path_) == ".zip") {
    if (path_.ends_with(".gz"))
      throw_usage(fmt::format("--repair does not pack a zip archive again, so the name {} would mislead", path_));
    archive_.emplace();
  } else {
    // A model that has come with its images stays a lone file only if it is named as one.
    const bool has_company =
        !listing.other_files.empty() && !promises_a_format(path_) && !path_.ends_with(".gz") && is_absent(path_);
    is_folder_ = listing.many || is_named_as_folder || has_company;
  }
  if (is_folder_ && !is_named_as_folder && promises_a_format(path_))
    throw_usage(fmt::format("the repair of several files is a folder or a .zip, so the name {} would mislead", path_));
  if (is_folder_ || archive_) plan(listing);
}

void RepairedFiles::plan(const Listing& listing) {
  // An archive holds the delivery without the way to it.
  const size_t common = archive_ ? common_steps(listing) : 0;
  const auto own_path = [&](const Input& file, bool is_unpacked) {
    const std::vector<std::string> steps = steps_of_copy(file, is_unpacked);
    return path_within(archive_ ? "" : path_, std::span(steps).subspan(std::min(common, steps.size())));
  };
  std::map<std::string, std::string_view> taken;
  const auto assign = [&](const Input& file, const std::string& path) {
    const std::string_view first = taken.emplace(folded_name(path), file.name).first->second;
    if (first != file.name)
      throw_usage(fmt::format("the repairs of {} and {} would both go to {}", first, file.name, path));
    planned_[file.name] = path;
  };
  // Of a.stl and a.obj, the first becomes a.stl.obj.
  std::map<std::string, int> wanted;
  for (const Input& input : listing.inputs) {
    const std::string own = own_path(input, true);
    const std::string extension = converted_extension(own);
    ++wanted[folded_name(extension.empty() ? own : without_extension(own) + extension)];
  }
  for (const Input& input : listing.inputs) {
    std::string own = own_path(input, true);
    if (const std::string extension = converted_extension(own); !extension.empty()) {
      const std::string shorter = without_extension(own) + extension;
      own = wanted[folded_name(shorter)] == 1 ? shorter : own.append(extension);
    }
    assign(input, own);
  }
  for (const Input& file : listing.other_files) {
    assign(file, own_path(file, false));
    delivered_.insert(folded_name(normal_path(planned_.at(file.name))));
  }
}

void RepairedFiles::prepare(const Listing& listing, FilesRead read, const std::vector<std::string>& also_written) {
  read_ = std::move(read);
  std::set<std::string> written;
  for (const std::string& path : also_written) written.insert(place_of(path));
  const auto require_free = [&](const std::string& path) {
    read_.refuse_overwriting(path);
    if (!written.empty() && written.contains(place_of(path)))
      throw_usage(fmt::format("the repair and another output would both go to {}", path));
  };
  if (is_folder_) {
    for (const Input& input : listing.inputs) {
      require_free(path_for(input));
      refuse_open_database(path_for(input));
    }
    for (const Input& file : listing.other_files) require_free(path_for(file));
    make_output_folder(path_, listing);
  } else {
    require_free(path_);
    refuse_open_database(path_);
  }
  if (path_ != "-" && !is_device(path_)) require_writable(is_folder_ ? path_ : folder_of(absolute_path(path_)), path_);
}

std::string RepairedFiles::path_for(const Input& input, const Format& format) const {
  if (!is_folder_ && !archive_) return path_;
  const std::string& planned = planned_.at(input.name);
  const std::string extension(format.extension_of_repair());
  return extension_of(planned) == extension ? planned : planned + extension;
}

void RepairedFiles::expect(const Input& input, const Format& format) {
  if (!is_folder_ && !archive_) refuse_misleading_name(path_, input.name, format);
}

Bytes RepairedFiles::room_for(const Input& input, const Format& format) const {
  const std::string path = path_for(input, format);
  return archive_ || is_packed(path) ? Bytes() : Bytes::bound_for(path);
}

void RepairedFiles::put(const std::string& path, const Bytes& content, bool packs) {
  if (archive_) {
    // A file may be named twice, and two models may have the same materials.
    if (!in_archive_.insert(path).second) return;
    try {
      return archive_->add(path, content);
    } catch (const std::exception& error) {
      archive_failure_ = message_of(error);
      throw;
    }
  }
  if (read_.has(path)) throw std::runtime_error(fmt::format("{} is an input, and is never written over", path));
  if (is_folder_) make_folders(folder_of(path));
  if (const File* waiting = content.waiting_for(path)) return put_in_place(*waiting, path);
  const auto copy = [&](Output& output) {
    content.in_pieces([&](std::string_view piece) { output << piece; });
    if (!content.is_intact()) throw std::runtime_error("it was written to while it was being copied");
  };
  write_file(path, [&](Output& output) {
    if (packs) {
      write_gzipped(output, copy);
    } else {
      copy(output);
    }
  });
}

/// The name does not tell where the user keeps the delivery, so a report can be passed on with it.
WrittenFile RepairedFiles::record_of(const std::string& path, const Bytes& content) const {
  const bool is_entry = archive_ && path != path_;
  std::string name(is_folder_ ? relative_path(absolute_path(path), absolute_path(path_))
                   : is_entry ? path
                              : std::string(file_name_of(path)));
  return {std::move(name), {content.size(), sha256_of(content)}};
}

RepairedFile RepairedFiles::take(const Input& input, const Format& format, std::shared_ptr<const Bytes> document) {
  const std::string path = path_for(input, format);
  if (!archive_) refuse_open_database(path);
  const bool is_on_disk = !archive_ && path != "-" && !is_device(path);
  if (format.translate != nullptr && format.links != nullptr && (archive_ || is_on_disk)) {
    if (const MaterialLibrary library = material_library_of(*input.open()); library.textures > 0) {
      const std::string beside = joined_path(folder_of(path), library.name);
      put(beside, Bytes(library.text), false);
      beside_.push_back(record_of(beside, Bytes(library.text)));
    }
  }
  if (is_packed(path) && is_on_disk) {
    put(path, *document, true);
    return {.path = path, .written = record_of(path, Bytes::of_file(path))};
  }
  // Once the document has its name, others may change it.
  RepairedFile repaired{.path = is_on_disk ? path : "", .written = record_of(path, *document)};
  put(path, *document, is_packed(path));
  return repaired;
}

/// Nothing that an input names is opened, and nothing is looked for outside the folder that is written to.
bool RepairedFiles::link_holds(const Input& input, const std::string& link) const {
  const std::string folder = folder_of(path_for(input));
  const std::string target = normal_path(joined_path(folder, link));
  if (delivered_.contains(folded_name(target))) return true;
  if (archive_) return false;
  const auto from = [&](const std::string& path) {
    return normal_path(joined_path(place_of(folder_of(absolute_path(path))), link));
  };
  const std::string place = from(path_for(input));
  if (input.entries.empty() && place == from(input.path)) return true;
  return is_within(place, place_of(is_folder_ ? path_ : folder_of(absolute_path(path_)))) && is_plain_file(place);
}

Notes RepairedFiles::notes_on(const Input& input, const Format& format) const {
  if (path_ == "-" || format.links == nullptr) return {};
  for (const std::string& link : files_linked_by(*input.open(), format)) {
    if (link_holds(input, link)) continue;
    return {is_of_several_ ? "Repaired files link to images or materials that did not come with the inputs, and are "
                             "not beside the repairs."
                           : fmt::format("The repaired file links to files that are not beside it, such as {}. Copy "
                                         "them there, or repair the folder that holds them and the model.",
                                         in_quotes(link))};
  }
  return {};
}

void RepairedFiles::go_without(const Input& input) {
  if (is_folder_ && !read_.has(path_for(input))) remove_stale(path_for(input), input);
}

bool RepairedFiles::still_has(const Input& input, const FileVerdict& earlier) const {
  const std::string path = path_for(input, *earlier.format);
  return earlier.repaired && path != "-" && is_plain_file(path) &&
         earlier.repaired->stamp == stamp_of(Bytes::of_file(path));
}

void RepairedFiles::copy(const Input& file) {
  const Bytes content = file.bytes();
  const std::string path = path_for(file);
  const bool is_there =
      !archive_ && size_of_file(path) == content.size() && stamp_of(Bytes::of_file(path)) == stamp_of(content);

  // The log of a database that came with the delivery is copied too.
  if (!is_there && !archive_ && content.view().starts_with("SQLite") &&
      !delivered_.contains(folded_name(normal_path(path + "-wal"))))
    refuse_open_database(path);
  if (!is_there) put(path, content, false);
  beside_.push_back(record_of(path, content));
}

void RepairedFiles::finish(std::span<const Input> other_files, Results& results) {
  std::vector<NotWritten>& lost = results.not_copied;
  const auto try_to = [&](const std::string& name, const auto& work) {
    Errors errors;
    guarded(errors, work);
    if (!errors.empty()) lost.push_back({name, words_of(errors[0].cause)});
  };
  for (const Input& file : other_files) {
    if (is_folder_ || archive_) try_to(file.name, [&] { copy(file); });
  }
  if (!archive_failure_.empty()) {
    lost.push_back({path_, archive_failure_});
  } else if (archive_ && !in_archive_.empty()) {
    try_to(path_, [&] {
      write_file(path_, [&](Output& output) { std::move(*archive_).write(output); });
      if (is_plain_file(path_)) beside_.push_back(record_of(path_, Bytes::of_file(path_)));
    });
  }
  results.copied = std::move(beside_);
}

}  // namespace v3d
