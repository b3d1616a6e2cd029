#include "run/listing/own_outputs.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/parameters.h"
#include "read/source/companions.h"
#include "report/own_reports.h"
#include "run/listing/copy_paths.h"
#include "run/listing/listing.h"
#include "system/disk.h"
#include "system/failure.h"
#include "system/output.h"
#include "system/paths.h"

namespace v3d {
namespace {

constexpr std::string_view mark_of_folder = ".val3dity-output";

/// The paths that a copy of each file would have in `folder`, without the extension that a repair may change or add.
std::set<std::string> stems_of_copies(const std::string& folder, const Listing& listing) {
  std::set<std::string> stems;
  for (const auto* files : {&listing.inputs, &listing.other_files}) {
    for (const Input& file : *files) {
      const std::string path = path_within(folder, file);
      stems.insert({path, without_extension(path)});
    }
  }
  return stems;
}

void refuse_foreign_folder(const std::string& folder, const std::set<SetAside::KindOfContent>& holds,
                           const Listing& listing) {
  using enum SetAside::KindOfContent;
  std::vector<std::string> inner_outputs;
  std::ranges::copy_if(listing.set_aside, std::back_inserter(inner_outputs),
                       [&](const std::string& path) { return place_of(path) != place_of(folder); });
  const Listing within = list_inputs({folder}, inner_outputs, true);
  const bool is_marked = is_plain_file(joined_path(folder, mark_of_folder));
  const std::set<std::string> stems =
      holds.contains(copies) ? stems_of_copies(folder, listing) : std::set<std::string>();
  const auto is_ours = [&](const Input& model) {
    const std::string path = without_packing(model.name);
    return (is_marked && (stems.contains(path) || stems.contains(without_extension(path)))) ||
           (is_marked && holds.contains(off_files) && is_named_as_off_file(path)) || is_own_report(model.path);
  };
  const auto refuse = [&](const Input& file) {
    throw_usage(
        fmt::format("{} lies among the inputs and holds {}, which would go unread or be written over; name a folder "
                    "that is new or empty, or one outside the inputs",
                    folder, file.name));
  };
  for (const Input& model : within.inputs) {
    if (!model.has_no_model && !is_ours(model)) refuse(model);
  }
  if (is_marked || is_plain_file(joined_path(folder, manifest_name)) || holds == std::set{parameters}) return;
  for (const Input& file : within.other_files) {
    if (!is_own_report(file.path)) refuse(file);
  }
}

}  // namespace

std::vector<std::string> paths_of(std::span<const SetAside> places) {
  std::vector<std::string> paths;
  std::ranges::transform(places, std::back_inserter(paths), &SetAside::path);
  return paths;
}

void refuse_hidden_inputs(const Listing& listing, std::span<const SetAside> places) {
  for (const std::string& place : listing.left_alone) {
    std::string path;
    std::set<SetAside::KindOfContent> holds;
    for (const SetAside& one : places) {
      if (place_of(one.path) != place) continue;
      path = one.path;
      holds.insert(one.holds);
    }
    if (is_folder(path)) {
      refuse_foreign_folder(path, holds, listing);
    } else if (holds != std::set{SetAside::KindOfContent::parameters} && size_of_file(path) != 0 &&
               !is_own_report(path)) {
      throw_usage(fmt::format("{} is an input, and is never written over", path));
    }
  }
}

void make_output_folder(const std::string& path, const Listing& listing) {
  make_folders(path);
  const auto is_it = [&](const std::string& other) { return place_of(other) == place_of(path); };
  if (std::ranges::any_of(listing.set_aside, is_it)) write_file(joined_path(path, mark_of_folder), [](Output&) {});
}

bool is_own_report(const std::string& path) {
  Bytes bytes;
  return is_plain_file(path) && if_possible([&] { bytes = Bytes::of_file(path); }) && is_report_or_log(bytes.view());
}

void FilesRead::add(const std::string& path) {
  has_standard_input_ |= path == "-";
  if (is_folder(path)) {
    for (const Input& input : list_inputs({path}).inputs) {
      if (!is_folder(input.path)) add(input.path);
    }
  }
  if (const auto size = size_of_file(path)) by_size_.emplace(*size, path);
  if (stands_for_several_files(path)) tables_.insert(table_of_file(place_of(path)));
}

void FilesRead::add(const Listing& listing) {
  std::set<std::string> paths;
  for (const auto* files : {&listing.inputs, &listing.other_files}) {
    for (const Input& file : *files) {
      if (paths.insert(file.path).second) add(file.path);
    }
  }
}

void FilesRead::add(const Settings& settings) {
  for (const Parameter& parameter : all_parameters()) {
    for (const std::string& path : files_named(settings, parameter)) add(path);
  }
}

bool FilesRead::has(const std::string& path) const {
  const auto size = size_of_file(path);
  if (!size || path == "-") return false;
  const auto [first, past] = by_size_.equal_range(*size);
  return (has_standard_input_ && is_same_file(path, "-")) ||
         (!tables_.empty() && tables_.contains(table_of_file(place_of(path)))) ||
         std::any_of(first, past, [&](const auto& entry) { return is_same_file(path, entry.second); });
}

void FilesRead::refuse_overwriting(const std::string& output) const {
  if (has(output)) throw_usage(fmt::format("{} is an input, and is never written over", output));
}

}  // namespace v3d
