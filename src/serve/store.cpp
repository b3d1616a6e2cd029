#include "serve/store.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <chrono>
#include <regex>

#include "system/bytes.h"
#include "system/disk.h"
#include "system/environment.h"
#include "system/failure.h"
#include "system/output.h"

namespace v3d {
namespace {

using nlohmann::json;

/// Of status.json. A later release must go on reading this one.
constexpr int status_version = 1;

int64_t now() { return std::chrono::system_clock::to_time_t(std::chrono::system_clock::now()); }

std::string random_id() {
  std::array<unsigned char, 16> bytes{};
  fill_at_random(bytes);
  return fmt::format("{:02x}", fmt::join(bytes, ""));
}

}  // namespace

std::string text_of(const json& value) { return value.dump(-1, ' ', false, json::error_handler_t::replace) + "\n"; }

Store::Store(std::string folder, double keep_hours) : folder_(std::move(folder)), keep_hours_(keep_hours) {
  if (make_folders(folder_)) keep_private(folder_);
  lock_ = File::lock(folder_);
  if (!lock_) throw std::runtime_error(fmt::format("another server keeps its reports in {}; see --store", folder_));
  for (const std::string& id : ids()) {
    const auto status = read(id);
    if (!status || status->contains("expires")) continue;
    active_[id] = *status;
    finish(id,
           {{"state", "failed"}, {"message", "The server stopped before this file was done. Please upload it again."}});
  }
  remove_expired();
}

std::vector<std::string> Store::ids() const {
  const std::regex pattern(id_pattern);
  std::vector<std::string> found = names_in(folder_);
  std::erase_if(found, [&](const std::string& name) { return !std::regex_match(name, pattern); });
  return found;
}

std::optional<json> Store::read(const std::string& id) const {
  json status;
  if_possible([&] { status = json::parse(Bytes::of_file(file(id, "status.json")).view(), nullptr, false); });
  if (!status.is_object()) return std::nullopt;
  return std::optional<json>(std::in_place, std::move(status));
}

void Store::write(const std::string& id, const json& status) const {
  write_file(file(id, "status.json"), [&](Output& output) { output << text_of(status); });
}

std::string Store::create(const std::string& name, bool repairs) {
  std::string id = random_id();
  json status{{"version", status_version}, {"id", id}, {"name", name}, {"state", "queued"}};
  if (repairs) status["repair"] = json::object();
  const std::lock_guard lock(mutex_);
  make_folders(folder_of_job(id));
  keep_private(folder_of_job(id));
  write(id, status);
  active_[id] = status;
  return id;
}

std::optional<json> Store::status(const std::string& id) {
  const std::lock_guard lock(mutex_);
  if (const auto found = active_.find(id); found != active_.end())
    return std::optional<json>(std::in_place, found->second);
  auto status = read(id);
  if (!status || status->value("expires", int64_t{0}) > now()) return status;
  remove_tree(folder_of_job(id));
  return std::nullopt;
}

bool Store::update(const std::string& id, const json& changes) {
  const std::lock_guard lock(mutex_);
  const auto found = active_.find(id);
  if (found != active_.end()) found->second.update(changes);
  return found != active_.end();
}

void Store::finish(const std::string& id, json changes) {
  const std::lock_guard lock(mutex_);
  auto job = active_.extract(id);
  if (job.empty()) return remove_tree(folder_of_job(id));
  changes["expires"] = now() + static_cast<int64_t>(std::ceil(keep_hours_ * 3600));
  for (const char* key : {"progress", "percent"}) job.mapped().erase(key);
  job.mapped().update(changes);
  if (changes["state"] == "failed") {
    // Whatever a job has left may hold some of the upload.
    if_possible([&] {
      for (const std::string& name : names_in(folder_of_job(id))) {
        if (name != "status.json") remove_tree(file(id, name));
      }
    });
  }
  write(id, job.mapped());
}

void Store::remove(const std::string& id) {
  const std::lock_guard lock(mutex_);
  active_.erase(id);
  remove_tree(folder_of_job(id));
}

void Store::remove_expired() {
  for (const std::string& id : ids()) {
    // Looking at a report removes it if it has expired. A folder without a status was never handed out.
    if (status(id) || !is_absent(file(id, "status.json"))) continue;
    // Windows may have kept a file that was being sent when its report was removed.
    for (const char* name : {"report.html", "report.json", repaired_name}) remove_tree(file(id, name));
    if_possible([&] { remove_path(folder_of_job(id)); });
  }
}

File Store::nameless_file() const { return File::nameless(folder_, "the upload's file"); }

}  // namespace v3d
