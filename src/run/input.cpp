#include "run/input.h"

#include <algorithm>
#include <filesystem>
#include <set>

#include "read/source/candidates.h"
#include "read/source/detection.h"
#include "system/encoding.h"
#include "system/failure.h"

namespace v3d {
namespace {

namespace fs = std::filesystem;

/// None if the file cannot be read.
std::optional<std::string> head_of(const std::string& path, size_t size) {
  std::string head(size, '\0');
  try {
    head.resize(File::open(path).read_some(head.data(), head.size()));
  } catch (const std::system_error& error) {
    if (is_machine_failure(error)) throw;
    return std::nullopt;
  }
  return head;
}

ZipEntry entry_of(const Input& input, const Bytes& archive) {
  if (input.located) return *input.located;
  for (ZipEntry& entry : zip_entries(archive.view())) {
    if (entry.name == input.entry) return std::move(entry);
  }
  throw_corrupt("the zip archive no longer holds this file");
}

class Lister {
 public:
  explicit Lister(const std::vector<std::string>& excluded) {
    for (const std::string& path : excluded) seen_.insert(identity(path));
  }

  /// A file that the user names is an input whatever it holds. One that is `found` must look like a model.
  void add(const std::string& path, bool found) {
    std::error_code failure;
    const fs::file_status status = path == "-" ? fs::file_status(fs::file_type::fifo) : fs::status(path, failure);
    if (fs::is_directory(status)) return add_folder(path);
    if (!fs::is_regular_file(status)) {
      if (found && fs::exists(status)) return pass_over(path);
      return listing.inputs.push_back({path, path});
    }
    const uint64_t size = fs::file_size(path, failure);
    if (found && !seen_.empty() && seen_.contains(identity(path))) return;
    const auto head = head_of(path, found ? std::min<uint64_t>(size, head_size) : 4);
    if (head && found && !may_be_model(*head, path)) return pass_over(path);
    if (!head || !is_zip(*head) || !add_archive(path))
      listing.inputs.push_back({.name = path, .path = path, .size = size});
  }

  Listing listing;

 private:
  static fs::path identity(const std::string& path) {
    std::error_code ignored;
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  }

  void pass_over(const std::string& name) {
    const std::string extension = extension_of(name);
    ++listing.passed_over[extension.empty() ? remark(Topic::skipped_file)
                                            : remark(Topic::skipped_file_of_kind, to_utf8(extension))];
  }

  void add_folder(const std::string& path) {
    listing.many = true;
    if (seen_.contains(identity(path)) || !folders_.insert(identity(path)).second) return;
    std::vector<std::string> children;
    std::error_code failure;
    for (fs::directory_iterator entry(path, failure), end; !failure && entry != end; entry.increment(failure)) {
      if (!entry->path().filename().string().starts_with('.')) children.push_back(entry->path());
    }
    if (failure) return listing.inputs.push_back({path, path});
    std::ranges::sort(children);
    for (const std::string& child : children) add(child, true);
  }

  /// Returns false if the archive is to be opened as one document: it has a single file, or is damaged.
  bool add_archive(const std::string& path) {
    try {
      const Bytes archive = Bytes::of_file(path);
      std::vector<ZipEntry> entries = zip_entries(archive.view());
      if (entries.size() < 2) return false;
      std::ranges::stable_sort(entries, {}, &ZipEntry::name);
      for (const ZipEntry& entry : entries) {
        if (is_model(archive, entry)) {
          listing.inputs.push_back({path + "/" + entry.name, path, entry.name, entry, entry.size});
        } else {
          pass_over(entry.name);
        }
      }
      return true;
    } catch (const std::runtime_error& error) {
      if (is_machine_failure(error)) throw;
      return false;
    }
  }

  static bool is_model(const Bytes& archive, const ZipEntry& entry) {
    try {
      return may_be_model(zip_content(archive, entry, head_size).view().substr(0, head_size), entry.name);
    } catch (const Failure&) {
      return true;
    }
  }

  std::set<fs::path> seen_;
  std::set<fs::path> folders_;
};

}  // namespace

SourcePtr Input::open() const {
  try {
    Bytes bytes = content ? Bytes(content) : Bytes::of_file(path);
    return std::make_shared<const Source>(entry ? zip_content(bytes, entry_of(*this, bytes)) : std::move(bytes), name);
  } catch (const std::system_error& error) {
    if (is_machine_failure(error)) throw;
    throw_corrupt(error.what());
  }
}

std::string Input::stamp() const {
  try {
    const Bytes bytes = Bytes::of_file(path);
    if (entry) {
      const ZipEntry found = entry_of(*this, bytes);
      return std::to_string(found.size) + "-" + std::to_string(found.checksum);
    }
    return stamp_of(bytes);
  } catch (const std::runtime_error&) {
    return {};
  }
}

Listing list_inputs(const std::vector<std::string>& paths, const std::vector<std::string>& excluded) {
  constexpr size_t most_named = 3;
  Lister lister(excluded);
  Listing& listing = lister.listing;
  for (size_t i = 0; i < paths.size(); ++i) {
    lister.add(paths[i], false);
    if (i < most_named) listing.name += (i == 0 ? "" : ", ") + paths[i];
  }
  if (paths.size() > most_named) listing.name += " and " + std::to_string(paths.size() - most_named) + " more";
  listing.many |= listing.inputs.size() != 1 || paths.size() != 1;
  return std::move(listing);
}

std::vector<std::string> paths_in(const std::string& list) {
  const Source source(Bytes::of_file(list), list);
  std::vector<std::string> paths;
  for (std::string_view text = source.text(); !text.empty();) {
    const size_t end = std::min(text.find_first_of("\r\n"), text.size());
    if (text.find_first_not_of(" \t") < end) paths.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return paths;
}

}  // namespace v3d
