#pragma once

#include <map>
#include <mutex>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "system/file.h"
#include "system/paths.h"

namespace v3d {

/// The reports on disk: a folder for each, named by its id, with status.json, report.html and report.json, and
/// after a repair the repaired file. Safe to use from many threads.
class Store {
 public:
  /// Takes the folder for itself, or throws if another server has it. Jobs that were under way there have failed.
  Store(std::string folder, double keep_hours);

  [[nodiscard]] const std::string& folder() const { return folder_; }
  [[nodiscard]] std::string file(const std::string& id, const std::string& name) const {
    return joined_path(folder_of_job(id), name);
  }

  /// A queued job with a new id of 128 random bits.
  std::string create(const std::string& name, bool repairs);

  /// None if there is no such report, or no longer.
  std::optional<nlohmann::json> status(const std::string& id);

  /// Returns false if the job has been deleted.
  bool update(const std::string& id, const nlohmann::json& changes);

  /// The last update. The report's time to expire starts now.
  void finish(const std::string& id, nlohmann::json changes);

  void remove(const std::string& id);
  void remove_expired();

  /// A file without a name, which therefore cannot outlive the server.
  [[nodiscard]] File nameless_file() const;

  static constexpr const char* repaired_name = "repaired";
  static constexpr const char* id_pattern = "[0-9a-f]{32}";

 private:
  [[nodiscard]] std::string folder_of_job(const std::string& id) const { return joined_path(folder_, id); }
  [[nodiscard]] std::optional<nlohmann::json> read(const std::string& id) const;
  void write(const std::string& id, const nlohmann::json& status) const;
  [[nodiscard]] std::vector<std::string> ids() const;

  std::string folder_;
  double keep_hours_;
  std::optional<File> lock_;
  std::mutex mutex_;
  std::map<std::string, nlohmann::json> active_;
};

/// JSON text in which bytes that are not UTF-8 are replaced.
std::string text_of(const nlohmann::json& value);

}  // namespace v3d
