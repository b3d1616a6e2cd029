#include "run/input.h"

#include <algorithm>

#include "read/source/inflation.h"
#include "say/source.h"
#include "system/failure.h"

namespace v3d {
namespace {

ZipEntry entry_named(const std::string& name, const Bytes& archive) {
  for (ZipEntry& entry : zip_entries(archive.view())) {
    if (entry.name == name) return std::move(entry);
  }
  throw_corrupt(say::entry_is_gone);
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

}  // namespace

SourcePtr Input::open() const {
  if (has_no_model) throw Failure(Code::format_not_supported, say::no_model_within(name));
  try {
    if (entries.empty()) return std::make_shared<const Source>(file_of(*this), name);
    const Bytes archive = archive_around(*this);
    Bytes bytes = unpacked(zip_content(archive, entry_of(*this, archive)), static_cast<int>(entries.size()));
    if (entries.size() > 1) check_inflation(bytes.size(), file_of(*this).size());
    return std::make_shared<const Source>(std::move(bytes), name);
  } catch (const std::system_error& error) {
    if (is_machine_failure(error)) throw;
    throw_corrupt(cause_of(error));
  }
}

std::string Input::stamp() const {
  try {
    if (has_no_model) return {};
    return entries.empty() ? stamp_of(file_of(*this)) : stamp_of(entry_of(*this, archive_around(*this)));
  } catch (const std::runtime_error&) {
    return {};
  }
}

}  // namespace v3d
