#pragma once

#include <map>
#include <set>
#include <span>
#include <string>

#include "model/settings.h"
#include "run/listing/input.h"

/// No output replaces or hides an input.
///
/// The search of a folder leaves the run's outputs alone, or a second run would validate what the first has written.
/// But a tile at such a place would go unread, and might be written over. So an output may lie in an input folder only
/// if it is new, empty, or known to be ours: a report by its content, and a folder by a mark in it together with the
/// names of its models.
namespace v3d {

/// The file by which a folder is known as that of a --report_dir.
constexpr std::string_view manifest_name = "inputs.manifest";

/// A path that the search of the inputs leaves alone.
struct SetAside {
  enum class KindOfContent : uint8_t {
    parameters,  ///< a contract or an old run, which is only read
    reports,
    copies,  ///< each input written again, under its own path
    off_files,
  };
  std::string path;
  KindOfContent holds = KindOfContent::reports;
};

std::vector<std::string> paths_of(std::span<const SetAside> places);

/// Requires the listing that was made without those places. Throws a Failure with 903 if one holds what is not ours.
void refuse_hidden_inputs(const Listing& listing, std::span<const SetAside> places);

/// Makes a folder for outputs. If it lies in a folder of the listing, it is marked as ours.
void make_output_folder(const std::string& path, const Listing& listing);

/// Whether a file is a report or a log of any kind that we write, or a JSON report of the original.
bool is_own_report(const std::string& path);

/// The files that a run reads, by whatever path or link they are reached.
class FilesRead {
 public:
  /// A folder stands for the models in it, and "-" for standard input.
  void add(const std::string& path);
  void add(const Listing& listing);

  /// Those that its parameters name.
  void add(const Settings& settings);

  [[nodiscard]] bool has(const std::string& path) const;

  /// Throws a Failure with 903 if it has that one.
  void refuse_overwriting(const std::string& output) const;

 private:
  std::multimap<uint64_t, std::string> by_size_;  ///< so that thousands of tiles are not compared in pairs
  std::set<std::string> tables_;                  ///< those of several files, by table_of_file()
  bool has_standard_input_ = false;
};

}  // namespace v3d
