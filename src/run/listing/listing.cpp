#include "run/listing/listing.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "model/limits.h"
#include "read/source/candidates.h"
#include "read/source/companions.h"
#include "read/source/inflation.h"
#include "run/listing/sqlite_logs.h"
#include "system/disk.h"
#include "system/encoding.h"
#include "system/failure.h"
#include "system/paths.h"

namespace v3d {
namespace {

/// Returns whether `read` ran to its end. If not, opening the input will report why.
bool succeeds(const auto& read) {
  try {
    read();
    return true;
  } catch (const std::runtime_error& error) {
    // A bad block belongs to one file, which then gets 999, and the rest goes on.
    const auto* refusal = dynamic_cast<const std::system_error*>(&error);
    if (is_machine_failure(error) && (refusal == nullptr || refusal->code() != std::errc::io_error)) throw;
    return false;
  }
}

std::string head_of(const std::string& path, size_t size) {
  std::string head(size, '\0');
  const File file = File::open(path);
  size_t done = 0;
  while (done < size) {
    const size_t count = file.read_some(head.data() + done, size - done);
    if (count == 0) break;
    done += count;
  }
  return head.erase(done);
}

/// On a foreign disk, macOS keeps the attributes of each file in another whose name starts with "._".
bool may_hide_a_tile(const std::string& hidden) {
  return is_folder(hidden) || (!file_name_of(hidden).starts_with("._") && may_be_model({}, hidden));
}

/// The files among some that only belong to a shapefile or a geodatabase.
class Companions {
 public:
  explicit Companions(const std::vector<std::string>& paths) {
    for (const std::string& path : paths) {
      if (stands_for_several_files(path)) tables_.insert(table_of_file(path));
    }
  }

  [[nodiscard]] bool has(const std::string& path) const {
    return !tables_.empty() && !stands_for_several_files(path) && tables_.contains(table_of_file(path));
  }

 private:
  std::set<std::string> tables_;
};

class Lister {
 public:
  Lister(const std::vector<std::string>& excluded, bool with_tables) : with_tables_(with_tables) {
    for (const std::string& path : excluded) excluded_.insert(place_of(path));
  }

  /// A file that the user names is an input whatever it holds.
  void add_named(const std::string& path) {
    if (is_connection(path)) {
      const auto connection = std::make_shared<const Connection>(path);
      return keep({.name = connection->name, .path = connection->name, .connection = connection});
    }
    const size_t first = listing.inputs.size();
    add(path, false);
    if (listing.inputs.size() != first + 1 || listing.inputs.back().name != path) listing.searched.push_back(path);
    sort_out_tables(first);
  }

  void add_content(const Input& input) {
    outermost_ = input.size;
    if (!is_zip(input.content->view()) || !add_archive(input, *input.content)) keep(input);
    sort_out_tables(0);
  }

  /// Finding nothing is a fault, which must not pass for a valid run.
  Listing finish(const std::string& name) && {
    listing.name = name;
    // The log of a database that is written anew would corrupt that.
    std::set<std::string> names;
    for (const Input& input : listing.inputs) names.insert(input.name);
    std::erase_if(listing.other_files, [&](const Input& file) { return names.contains(database_of_log(file.name)); });
    if (listing.inputs.empty()) keep({.name = name, .has_no_model = true});
    listing.many |= listing.inputs.size() != 1;
    return std::move(listing);
  }

  Listing listing;

 private:
  void keep(Input input) { listing.inputs.push_back(std::move(input)); }

  /// A geodatabase has the name of its folder.
  void keep_table(Input input) {
    if (is_geodatabase_catalogue(input.name)) input.name = folder_of(input.name);
    tables_.insert(listing.inputs.size());
    keep(std::move(input));
  }

  /// It is neither a table nor a model beside which tables are passed over, and opening it tells what is wrong.
  void keep_failed(Input input) {
    ++failed_;
    keep(std::move(input));
  }

  /// Beside other models, a table is often only an index of the tiles.
  void sort_out_tables(size_t first) {
    const std::set<size_t> tables = std::exchange(tables_, {});
    const std::multimap<std::string, Input> parts = std::exchange(parts_of_tables_, {});
    const size_t models = listing.inputs.size() - first - tables.size() - std::exchange(failed_, 0);
    if (with_tables_ || tables.empty() || models == 0) return;
    listing.passed_over[Topic::table_among_models] += tables.size();
    std::vector<Input> all = std::exchange(listing.inputs, {});
    for (size_t i = 0; i < all.size(); ++i) {
      if (!tables.contains(i)) {
        keep(std::move(all[i]));
        continue;
      }
      Input& table = all[i];
      if (is_geodatabase_catalogue(table.entries.empty() ? table.path : table.entries.back()))
        table.name = joined_path(table.name, geodatabase_catalogue);
      const auto [begin, end] = parts.equal_range(table_of_file(table.name));
      for (auto part = begin; part != end; ++part) listing.other_files.push_back(part->second);
      listing.other_files.push_back(std::move(table));
    }
  }

  void keep_part_of_table(Input part) {
    const std::string table = table_of_file(part.name);
    parts_of_tables_.emplace(table, std::move(part));
  }

  void add_geodatabase(const std::string& folder) {
    const std::string catalogue = joined_path(folder, geodatabase_catalogue);
    std::vector<std::string> names;
    succeeds([&] { names = names_in(folder); });
    std::ranges::sort(names);
    for (const std::string& name : names) {
      const std::string path = joined_path(folder, name);
      if (path != catalogue && is_plain_file(path)) keep_part_of_table({path, path});
    }
    keep_table({catalogue, catalogue});
  }

  /// Notes it if so.
  bool is_excluded(const std::string& path) {
    if (excluded_.empty()) return false;
    const auto place = excluded_.find(place_of(path));
    if (place != excluded_.end()) listing.left_alone.insert(*place);
    return place != excluded_.end();
  }

  void pass_over(Input file) {
    count_other_file(file.name);
    listing.other_files.push_back(std::move(file));
  }

  void count_other_file(const std::string& name) {
    const std::string extension = extension_of(name);
    ++listing.passed_over[extension.empty() ? Topic::skipped_file
                                            : Remark(Topic::skipped_file_of_kind, to_utf8(extension))];
  }

  /// One that is `found` must look like a model.
  void add(const std::string& path, bool found) {
    const PathKind kind = path == "-" ? PathKind::device : kind_of_path(path);
    if (kind == PathKind::folder) {
      const std::string catalogue = joined_path(path, geodatabase_catalogue);
      if (is_plain_file(catalogue)) return add_geodatabase(path);
      const bool is_named_as_table =
          format_with_extension(extension_of(path)).extension_means == ExtensionMeans::folder;
      return found && is_named_as_table ? keep_failed({path, catalogue}) : add_folder(path);
    }
    if (kind != PathKind::file)
      return found && kind == PathKind::device ? count_other_file(path) : keep_failed({path, path});
    if (found && is_excluded(path)) return;
    const Input input{.name = path, .path = path, .size = size_of_file(path).value_or(0)};
    std::string head;
    if (!succeeds([&] { head = head_of(path, found ? std::min<uint64_t>(input.size, head_size) : 4); }))
      return keep_failed(input);
    outermost_ = input.size;
    inflated_ = 0;
    sort_out(input, head, found, [&] { return Bytes::of_file(path); });
  }

  void sort_out(const Input& input, std::string_view head, bool found, const std::function<Bytes()>& content) {
    if (found && is_failed_tile(head, input.name)) return keep_failed(input);
    if (bool is_table = false;
        found && succeeds([&] { is_table = may_be_table(head, input.name, content); }) && is_table)
      return keep_table(input);
    if (found && !may_be_model(head, input.name)) return pass_over(input);
    Bytes archive;
    if (!is_zip(head) || input.entries.size() == limits::archive_nesting || !succeeds([&] { archive = content(); }))
      return keep(input);
    // A spreadsheet or a KMZ is an archive too, but is one file to its owner.
    const bool is_document = found && extension_of(input.name) != ".zip";
    const size_t kept_before = listing.inputs.size();
    const size_t others_before = listing.other_files.size();
    Tally passed_before = is_document ? listing.passed_over : Tally{};
    if (!add_archive(input, archive, found)) return keep(input);
    if (listing.inputs.size() > kept_before) return;
    listing.other_files.resize(others_before);
    listing.other_files.push_back(input);
    if (!is_document) return;
    listing.passed_over = std::move(passed_before);
    count_other_file(input.name);
  }

  void add_folder(const std::string& path) {
    listing.many = true;
    if (is_excluded(path) || !listing.folders.insert(place_of(path)).second) return;
    std::vector<std::string> children;
    try {
      for (const std::string& name : names_in(path)) {
        std::string child = joined_path(path, name);
        if (!is_hidden(child)) {
          children.push_back(std::move(child));
        } else if (may_hide_a_tile(child) && !is_excluded(child)) {
          ++listing.passed_over[Topic::skipped_hidden];
        }
      }
    } catch (const std::system_error& error) {
      if (is_machine_failure(error)) throw;
      return keep({path, path});
    }
    std::ranges::sort(children);
    const Companions companions(children);
    for (const std::string& child : children) {
      if (companions.has(child)) {
        keep_part_of_table({child, child});
      } else {
        add(child, true);
      }
    }
  }

  /// Returns false if the archive is to be opened as one document: it is damaged or empty, or wraps a single one.
  bool add_archive(const Input& outer, const Bytes& archive, bool found = false) {
    std::vector<ZipEntry> entries;
    if (!succeeds([&] { entries = zip_entries(archive.view()); }) || (found && entries.empty())) return false;
    std::ranges::stable_sort(entries, {}, &ZipEntry::name);
    std::vector<std::string> names;
    std::ranges::transform(entries, std::back_inserter(names), &ZipEntry::name);
    const Companions companions(names);
    for (const ZipEntry& entry : entries) {
      Input input = outer;
      input.name += "/" + entry.name;
      input.entries.push_back(entry.name);
      input.located = entry;
      input.size = entry.size;
      input.last_archive = last_archive_;
      if (companions.has(entry.name)) {
        keep_part_of_table(std::move(input));
        continue;
      }
      Bytes start;
      const bool is_readable = succeeds([&] { start = zip_content(archive, entry, head_size); });
      const std::string_view head = is_readable ? start.view().substr(0, head_size) : "";
      if (entries.size() == 1 && !is_zip(head) && (!found || !is_readable || may_be_model(head, entry.name)))
        return false;
      if (is_readable) {
        sort_out(input, head, true, [&] { return unpack(archive, entry); });
      } else {
        keep_failed(input);
      }
    }
    return true;
  }

  /// All the archives within one file count against the limit together.
  Bytes unpack(const Bytes& archive, const ZipEntry& entry) {
    check_inflation(inflated_ += entry.size, outermost_);
    return zip_content(archive, entry);
  }

  bool with_tables_;
  std::set<size_t> tables_;  ///< the positions of those that were found under the path that was named last
  size_t failed_ = 0;        ///< how many of the other inputs there are known to be no models
  std::multimap<std::string, Input> parts_of_tables_;  ///< by table_of_file()
  std::set<std::string> excluded_;
  uint64_t outermost_ = 0;
  uint64_t inflated_ = 0;
  std::shared_ptr<LastArchive> last_archive_ = std::make_shared<LastArchive>();
};

}  // namespace

Listing list_inputs(const std::vector<std::string>& paths, const std::vector<std::string>& excluded, bool with_tables) {
  constexpr size_t most_paths = 3;
  // Without quotes, a shell makes a word of each pair, and a password would be reported as a missing file.
  const auto is_loose_pair = [](const std::string& path) {
    return !is_connection(path) && !is_plain_file(path) && !is_folder(path) &&
           path.find('=') < path.find_first_of(path_separators);
  };
  if (std::ranges::any_of(paths, is_connection) && std::ranges::any_of(paths, is_loose_pair)) throw_bad_connection();
  Lister lister(excluded, with_tables);
  std::string name;
  for (size_t i = 0; i < paths.size(); ++i) {
    lister.add_named(paths[i]);
    if (i < most_paths)
      name += (i == 0 ? "" : ", ") + (is_connection(paths[i]) ? lister.listing.inputs.back().name : paths[i]);
  }
  if (paths.size() > most_paths) name = fmt::format("{} and {} more", name, paths.size() - most_paths);
  lister.listing.many |= paths.size() != 1;
  // Only those among the inputs matter to a later search.
  std::ranges::copy_if(excluded, std::back_inserter(lister.listing.set_aside), [&](const std::string& path) {
    return std::ranges::any_of(lister.listing.folders, [place = place_of(path)](const std::string& folder) {
      return is_within(place, folder);
    });
  });
  return std::move(lister).finish(name);
}

Listing list_content(const std::string& name, std::shared_ptr<const Bytes> content, bool with_tables) {
  Lister lister({}, with_tables);
  const uint64_t size = content->size();
  lister.add_content({.name = name, .size = size, .content = std::move(content)});
  return std::move(lister).finish(name);
}

std::string stamps_within(const std::string& path) {
  std::string stamps;
  for (const Input& input : list_inputs({path}).inputs) stamps += "+" + input.stamp();
  return stamps;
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
