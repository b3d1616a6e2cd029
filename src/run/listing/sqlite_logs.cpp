#include "run/listing/sqlite_logs.h"

#include <fmt/format.h>

#include "model/error.h"
#include "read/source/source.h"
#include "read/source/zip.h"
#include "system/disk.h"
#include "system/paths.h"

namespace v3d {
namespace {

/// A journal that is kept between transactions starts with zeros.
bool has_changes(const Bytes& log) { return log.size() > 0 && log.view()[0] != '\0'; }

}  // namespace

std::optional<std::string> log_with_changes(const std::string& path) {
  for (const char* suffix : {"-wal", "-journal"}) {
    const std::string log = without_packing(place_of(path)) + suffix;
    if (is_plain_file(log) && has_changes(Bytes::of_file(log))) return file_name_of(log);
  }
  return std::nullopt;
}

std::optional<std::string> log_with_changes(const Bytes& archive, const std::string& entry) {
  const std::string database = without_packing(entry);
  for (const ZipEntry& log : zip_entries(archive.view())) {
    if ((log.name == database + "-wal" || log.name == database + "-journal") &&
        has_changes(zip_content(archive, log, 1)))
      return file_name_of(log.name);
  }
  return std::nullopt;
}

void refuse_open_database(const std::string& path) {
  if (path == "-" || path.ends_with(".gz") || path.ends_with(".zip") || is_device(path)) return;
  // A program that has only read so far has an empty log, to which it may yet write.
  const std::string log = place_of(path) + "-wal";
  const std::optional<std::string> in_use = is_absent(log) ? log_with_changes(path) : file_name_of(log);
  if (in_use)
    throw_usage(
        fmt::format("{} is open in another program, whose {} would corrupt a new file of that name; close it there, or "
                    "choose another name",
                    path, *in_use));
}

std::string database_of_log(const std::string& path) {
  for (const std::string_view suffix : {"-wal", "-shm", "-journal"}) {
    if (path.ends_with(suffix)) return path.substr(0, path.size() - suffix.size());
  }
  return {};
}

}  // namespace v3d
