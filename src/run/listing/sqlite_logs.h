#pragma once

#include <optional>
#include <string>

#include "system/bytes.h"

/// A GeoPackage is an SQLite database, which keeps its latest changes in a file beside it: NAME-wal, or NAME-journal
/// during a transaction. The database alone is then not what its owner sees, and one that takes its place is corrupted
/// by the old log. See https://www.sqlite.org/howtocorrupt.html, section 1.4.
namespace v3d {

/// The name of the log that has changes to the database at `path`, if there is one.
std::optional<std::string> log_with_changes(const std::string& path);

/// The same for a database that is an entry of a zip archive.
std::optional<std::string> log_with_changes(const Bytes& archive, const std::string& entry);

/// Throws a Failure with 903 if writing to `path` would replace a database that a program has open.
void refuse_open_database(const std::string& path);

/// The path of the database to which a file would belong as its log or its index; empty if it is not named so.
std::string database_of_log(const std::string& path);

}  // namespace v3d
