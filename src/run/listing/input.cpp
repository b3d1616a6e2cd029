#include "run/listing/input.h"

#include <fmt/format.h>

#include <algorithm>

#include "read/source/companions.h"
#include "read/source/inflation.h"
#include "run/listing/sqlite_logs.h"
#include "system/disk.h"
#include "system/failure.h"
#include "system/paths.h"
#include "system/sha256.h"

namespace v3d {
namespace {

ZipEntry entry_named(const std::string& name, const Bytes& archive) {
  for (ZipEntry& entry : zip_entries(archive.view())) {
    if (entry.name == name) return std::move(entry);
  }
  throw_corrupt("the zip archive no longer holds this file");
}

Bytes file_of(const Input& input) {
  if (input.make_content) return Bytes(input.make_content());
  return input.content ? Bytes(input.content) : Bytes::of_file(input.path);
}

/// The archive that has the input as an entry.
Bytes archive_around(const Input& input) {
  const std::vector<std::string> outer(input.entries.begin(), input.entries.end() - 1);
  if (outer.empty()) return file_of(input);
  LastArchive unshared;
  LastArchive& last = input.last_archive ? *input.last_archive : unshared;
  const std::lock_guard lock(last.mutex);
  if (last.content && last.path == input.path && last.entries == outer) return Bytes(last.content);
  last.content.reset();
  Bytes bytes = file_of(input);
  for (const std::string& name : outer) bytes = zip_content(bytes, entry_named(name, bytes));
  last.path = input.path;
  last.entries = outer;
  last.content = std::make_shared<const Bytes>(std::move(bytes));
  return Bytes(last.content);
}

ZipEntry entry_of(const Input& input, const Bytes& archive) {
  return input.located ? *input.located : entry_named(input.entries.back(), archive);
}

bool has_parts(const Input& input) {
  if (input.make_content) return false;
  return input.entries.empty() ? !input.content && stands_for_several_files(input.path)
                               : stands_for_several_files(input.entries.back());
}

/// The file that stands for the table, and then the others by their names.
std::vector<Source::Part> parts_of(const Input& input) {
  const std::string& main = input.entries.empty() ? input.path : input.entries.back();
  std::vector<Source::Part> parts;
  const auto add = [&](const std::string& path, const auto& read) {
    const std::string name = name_as_part(path, main);
    if (!name.empty() && std::ranges::count(parts, name, &Source::Part::name) == 0)
      parts.push_back({name, std::make_shared<const Bytes>(read())});
  };
  if (input.entries.empty()) {
    const auto add_file = [&](const std::string& path) { add(path, [&] { return Bytes::of_file(path); }); };
    add_file(main);
    const std::string folder = folder_of(main);
    for (const std::string& name : names_in(folder.empty() ? "." : folder)) {
      const std::string path = main.substr(0, main.size() - file_name_of(main).size()) + name;
      if (is_plain_file(path)) add_file(path);
    }
  } else {
    const Bytes archive = archive_around(input);
    uint64_t size = 0;
    const auto add_entry = [&](const ZipEntry& entry) {
      add(entry.name, [&] {
        check_inflation(size += entry.size, file_of(input).size());
        return zip_content(archive, entry);
      });
    };
    add_entry(entry_of(input, archive));
    std::ranges::for_each(zip_entries(archive.view()), add_entry);
  }
  std::ranges::sort(parts.begin() + 1, parts.end(), {}, &Source::Part::name);
  return parts;
}

SourcePtr source_of_parts(const Input& input, std::optional<Digest>* digest) {
  auto source = std::make_shared<const Source>(parts_of(input), input.name);
  if (digest == nullptr) return source;
  std::vector<const Bytes*> files;
  uint64_t size = 0;
  for (const Source::Part& part : source->parts()) size += files.emplace_back(part.bytes.get())->size();
  *digest = {size, sha256_of(files)};
  return source;
}

/// GDAL is not shown the log of a database, so it would read rows that are no longer so.
void refuse_unsaved_changes(const Input& input, std::string_view start) {
  if (!start.starts_with("SQLite") || input.make_content || (input.content && input.entries.empty())) return;
  const std::optional<std::string> log = input.entries.empty()
                                             ? log_with_changes(input.path)
                                             : log_with_changes(archive_around(input), input.entries.back());
  if (log)
    throw_corrupt(fmt::format(
        "some of its changes are still in {}; close the program that has it open, or open and close it once", *log));
}

}  // namespace

SourcePtr Input::open(std::optional<Digest>* digest) const {
  const auto digested = [&](Bytes bytes) {
    if (digest != nullptr) *digest = {bytes.size(), sha256_of(bytes)};
    return bytes;
  };
  if (has_no_model) throw Failure(Code::format_not_supported, fmt::format("there is no model in {}", name));
  try {
    if (has_parts(*this)) return source_of_parts(*this, digest);
    if (entries.empty()) {
      auto source = std::make_shared<const Source>(digested(file_of(*this)), name);
      refuse_unsaved_changes(*this, source->text());
      return source;
    }
    Bytes bytes = unpacked(digested(this->bytes()), static_cast<int>(entries.size()));
    if (entries.size() > 1) check_inflation(bytes.size(), file_of(*this).size());
    refuse_unsaved_changes(*this, bytes.view());
    return std::make_shared<const Source>(std::move(bytes), name);
  } catch (const std::system_error& error) {
    if (is_machine_failure(error)) throw;
    throw_corrupt(error.what());
  }
}

Bytes Input::bytes() const {
  if (entries.empty()) return file_of(*this);
  const Bytes archive = archive_around(*this);
  return zip_content(archive, entry_of(*this, archive));
}

std::string Input::stamp() const {
  try {
    if (has_no_model) return {};
    if (has_parts(*this)) return open()->stamp();
    if (entries.empty()) {
      const Bytes bytes = file_of(*this);
      refuse_unsaved_changes(*this, bytes.view());
      return stamp_of(bytes);
    }
    constexpr size_t mark_size = 16;
    const Bytes archive = archive_around(*this);
    const ZipEntry entry = entry_of(*this, archive);
    refuse_unsaved_changes(*this, zip_content(archive, entry, mark_size).view());
    return stamp_of(entry);
  } catch (const std::runtime_error&) {
    return {};
  }
}

}  // namespace v3d
