#include "serve/store.h"

#include <array>
#include <chrono>
#include <fstream>
#include <regex>

#include "say/server.h"
#include "system/environment.h"
#include "system/output.h"

namespace v3d {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

/// Of status.json. A later release must go on reading this one.
constexpr int status_version = 1;

int64_t now() { return std::chrono::system_clock::to_time_t(std::chrono::system_clock::now()); }

std::string random_id() {
  std::array<unsigned char, 16> bytes{};
  fill_at_random(bytes);
  constexpr std::string_view digits = "0123456789abcdef";
  std::string id;
  for (const unsigned char byte : bytes) id.append({digits[byte / 16], digits[byte % 16]});
  return id;
}

}  // namespace

std::string text_of(const json& value) { return value.dump(-1, ' ', false, json::error_handler_t::replace) + "\n"; }

Store::Store(fs::path folder, double keep_hours) : folder_(std::move(folder)), keep_hours_(keep_hours) {
  if (fs::create_directories(folder_)) fs::permissions(folder_, fs::perms::owner_all);
  lock_ = File::lock(folder_);
  if (!lock_) throw Complaint(say::store_is_taken(folder_.string()));
  for (const std::string& id : ids()) {
    const auto status = read(id);
    if (!status || status->contains("expires")) continue;
    active_[id] = *status;
    finish(id, {{"state", "failed"}, {"message", words_of(say::server_was_stopped)}});
  }
  remove_expired();
}

std::vector<std::string> Store::ids() const {
  const std::regex pattern(id_pattern);
  std::vector<std::string> found;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_)) {
    if (std::string name = entry.path().filename(); std::regex_match(name, pattern)) found.push_back(std::move(name));
  }
  return found;
}

std::optional<json> Store::read(const std::string& id) const {
  std::ifstream stream(file(id, "status.json"));
  json status = json::parse(stream, nullptr, false);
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
  fs::create_directory(folder_ / id);
  fs::permissions(folder_ / id, fs::perms::owner_all);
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
  std::error_code ignored;
  fs::remove_all(folder_ / id, ignored);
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
  std::error_code ignored;
  if (job.empty()) return void(fs::remove_all(folder_ / id, ignored));
  changes["expires"] = now() + static_cast<int64_t>(std::ceil(keep_hours_ * 3600));
  job.mapped().erase("progress");
  job.mapped().update(changes);
  if (changes["state"] == "failed") {
    // Whatever a job has left may hold some of the upload.
    for (const fs::directory_entry& entry : fs::directory_iterator(folder_ / id, ignored)) {
      if (entry.path().filename() != "status.json") fs::remove_all(entry.path(), ignored);
    }
  }
  write(id, job.mapped());
}

void Store::remove(const std::string& id) {
  const std::lock_guard lock(mutex_);
  active_.erase(id);
  std::error_code ignored;
  fs::remove_all(folder_ / id, ignored);
}

void Store::remove_expired() {
  for (const std::string& id : ids()) {
    // Looking at a report removes it if it has expired. A folder without a status was never handed out.
    std::error_code ignored;
    if (!status(id)) fs::remove(folder_ / id, ignored);
  }
}

File Store::nameless_file() const { return File::nameless(folder_, say::the_upload); }

}  // namespace v3d
