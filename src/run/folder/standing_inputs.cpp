#include "run/folder/standing_inputs.h"

#include <algorithm>

#include "run/listing/listing.h"
#include "run/listing/own_outputs.h"
#include "system/disk.h"
#include "system/failure.h"
#include "system/paths.h"
#include "system/threads.h"

namespace v3d {
namespace {

bool has_an_input(const Listing& listing, const std::string& start) {
  return std::ranges::any_of(listing.inputs, [&](const Input& input) {
    return !input.path.empty() && !is_absent(joined_path(start, input.path));
  });
}

bool is_model(const Input& found) { return !found.has_no_model && !is_own_report(found.path); }

/// A folder that holds the reports themselves is there wherever they are taken, so it counts only if it has a model.
bool has_a_searched_folder(const Listing& listing, const std::string& start, const std::string& report_folder) {
  return std::ranges::any_of(listing.searched, [&](const std::string& searched) {
    const std::string path = joined_path(start, searched);
    if (is_absent(path)) return false;
    return !is_within(place_of(report_folder), place_of(path)) ||
           std::ranges::any_of(list_inputs({path}).inputs, is_model);
  });
}

bool has_digest(const Input& input, const Digest& digest) {
  std::optional<Digest> now;
  try {
    const SourcePtr source = input.open(&now);
  } catch (const Failure&) {
    return false;
  }
  return now && now->sha256 == digest.sha256;
}

}  // namespace

StandingInputs::StandingInputs(Listing planned, const std::string& start, const std::string& report_folder,
                               bool with_tables)
    : listing_(std::move(planned)) {
  if (has_an_input(listing_, start) || has_a_searched_folder(listing_, start, report_folder)) {
    // A search goes on with the last separator that it is given, and must name its files as the first one did.
    start_ = start.empty() || start.ends_with('/') ? start : start + '/';
    are_found_ = true;
  } else {
    are_found_ = has_an_input(listing_, {});
  }
  for (Input& input : listing_.inputs) input.path = from_here(input.path);
  if (are_found_ && !listing_.searched.empty()) search_again(with_tables);
}

std::string StandingInputs::from_here(const std::string& path) const {
  return path.empty() ? path : joined_path(start_, path);
}

void StandingInputs::search_again(bool with_tables) {
  for (auto* paths : {&listing_.searched, &listing_.set_aside}) {
    for (std::string& path : *paths) path = from_here(path);
  }
  std::erase_if(listing_.searched, is_absent);
  Listing now = list_inputs(listing_.searched, listing_.set_aside, with_tables);
  listing_.other_files = std::move(now.other_files);
  // An earlier merge may have left its report among the tiles, and this one may write it again.
  std::erase_if(listing_.other_files, [](const Input& file) { return is_own_report(file.path); });

  std::map<std::pair<std::string, std::vector<std::string>>, size_t> positions;
  for (size_t i = 0; i < listing_.inputs.size(); ++i)
    positions[{listing_.inputs[i].path, listing_.inputs[i].entries}] = i;
  for (Input& input : now.inputs) {
    if (const auto planned = positions.find({input.path, input.entries}); planned != positions.end()) {
      // This spares a search of its archive's directory.
      listing_.inputs[planned->second].located = input.located;
      listing_.inputs[planned->second].last_archive = input.last_archive;
      continue;
    }
    if (!is_model(input)) continue;
    if (input.name.starts_with(start_)) input.name.erase(0, start_.size());
    listing_.inputs.push_back(std::move(input));
    listing_.many = true;
  }
}

void StandingInputs::take_stamps() {
  stamps_.resize(listing_.inputs.size());
  if (are_found_) in_parallel(stamps_.size(), [&](size_t i) { stamps_[i] = listing_.inputs[i].stamp(); });
}

bool StandingInputs::is_of_listed(const StoredReport& report, size_t position) {
  const Input& input = listing_.inputs[position];
  if (are_found_) return is_of(report, input, stamps_[position]);
  has_taken_on_trust_ |= !input.has_no_model;
  const std::string& stamp = report.file().stamp;
  return stamp.empty() || input.size == 0 || stamp.starts_with(std::to_string(input.size) + "-");
}

bool StandingInputs::is_of_unlisted(const StoredReport& report) {
  if (const Input* input = input_named(from_here(report.file().name))) return is_of(report, *input, input->stamp());
  has_taken_on_trust_ |= !are_found_;
  return !are_found_;
}

/// The name of an entry starts with the path of its archive.
const Input* StandingInputs::input_named(const std::string& name) {
  std::string path = name;
  while (is_absent(path) && path != folder_of(path)) path = folder_of(path);
  if (path != name && !is_plain_file(path)) return nullptr;
  if (!unlisted_.contains(path)) unlisted_[path] = list_inputs({path}, {}, true);
  const std::vector<Input>& inputs = unlisted_[path].inputs;
  const auto found = std::ranges::find(inputs, name, &Input::name);
  return found == inputs.end() ? nullptr : &*found;
}

bool StandingInputs::is_of(const StoredReport& report, const Input& input, const std::string& stamp) {
  const FileVerdict& file = report.file();
  // One without a stamp is to be made again, and holds a failure that no contract accepts, or that of its repair.
  if (file.stamp.empty()) return file.unreadable || !file.digest || has_digest(input, *file.digest);
  std::vector<std::string> beside = report.settings().ishell;
  if (!report.settings().terrain.empty()) beside.insert(beside.begin(), report.settings().terrain);
  std::string whole = stamp;
  for (const std::string& path : beside) {
    if (!stamps_beside_.contains(path)) stamps_beside_[path] = stamps_within(from_here(path));
    whole += stamps_beside_[path];
  }
  return whole == file.stamp;
}

}  // namespace v3d
