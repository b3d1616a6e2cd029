#include "run/off_files.h"

#include "run/listing/copy_paths.h"
#include "system/output.h"
#include "system/paths.h"
#include "write/writers.h"

namespace v3d {
namespace {

/// As a part of one name, of which the end is kept if that would be too long.
std::string joined_steps(std::span<const std::string> steps) {
  constexpr size_t longest = 70;
  std::string name;
  for (const std::string& step : steps) name.append(name.empty() ? "" : "_").append(step);
  size_t start = name.size() - std::min(name.size(), longest);
  const auto continues_a_character = [&] { return (static_cast<unsigned char>(name[start]) & 0xC0U) == 0x80; };
  while (start < name.size() && (continues_a_character() || name[start] == '.' || name[start] == '-')) ++start;
  return start < name.size() ? name.substr(start) : "_";
}

}  // namespace

std::vector<OffFile> off_files_of(const PreparedFeature& feature) {
  std::vector<OffFile> files;
  for (const PreparedPrimitive& primitive : feature.primitives()) {
    for (const PreparedShell& shell : primitive.shells()) {
      if (shell.faces().count == 0) continue;
      feature.deadline().check();
      std::string suffix = "." + std::to_string(primitive.index());
      const Place place = shell.place();
      for (const Ref& step : {place.solid, place.shell}) suffix += step ? "." + std::to_string(step.index) : "";
      const OutputMesh mesh = triangle_mesh_of(primitive, shell, feature.given().frame);
      files.push_back(
          {std::move(suffix), write_string([&](Output& output) { format_of_off_files().writer(output, mesh); })});
    }
  }
  return files;
}

OffFolder::OffFolder(std::string path, const Listing& listing, bool is_shared)
    : path_(std::move(path)), is_shared_(is_shared) {
  if (!listing.many) return;
  const size_t common = common_steps(listing);
  std::set<std::string> taken;
  for (const Input& input : listing.inputs) {
    const std::vector<std::string> steps = steps_of_copy(input);
    std::string prefix = joined_steps(std::span(steps).subspan(std::min(common, steps.size())));
    if (!taken.insert(folded_name(prefix)).second) prefix += "~" + std::to_string(prefixes_.size());
    prefixes_.emplace(input.name, prefix + ".");
  }
}

void OffFolder::start(const FileVerdict& input) {
  prefix_ = prefixes_.empty() ? "" : prefixes_.at(input.name);
  has_city_ids_ = input.format->holds.global_ids;
}

void OffFolder::write(const Verdict& feature, const std::vector<OffFile>& files) {
  // A process cannot know which ids the others meet.
  const bool is_id_enough = has_city_ids_ && !feature.id_is_position && !is_shared_;
  for (const OffFile& file : files) {
    std::string name = name_for_disk((is_id_enough ? "" : prefix_) + as_file_name(feature.id) + file.suffix);
    if (taken_.contains(folded_name(name)))
      name.insert(name.size() - file.suffix.size(), "~" + std::to_string(taken_.size()));
    taken_.insert(folded_name(name));
    write_file(joined_path(path_, name + ".off"), [&](Output& output) { output << file.text; });
  }
}

bool is_named_as_off_file(const std::string& path) {
  const std::string stem = without_extension(path);
  const size_t dot = stem.find_last_not_of("0123456789");
  return path.ends_with(".off") && dot != std::string::npos && dot + 1 < stem.size() && stem[dot] == '.';
}

std::string as_file_name(std::string_view text) {
  constexpr size_t longest = 150;
  std::string name(text.substr(0, longest));
  std::ranges::replace_if(
      name,
      [](unsigned char c) {
        return std::isalnum(c) == 0 && std::string_view("-_.{}").find(static_cast<char>(c)) == std::string_view::npos;
      },
      '_');
  if (name.empty() || name[0] == '.' || name[0] == '-') name.insert(0, "_");
  return name;
}

}  // namespace v3d
