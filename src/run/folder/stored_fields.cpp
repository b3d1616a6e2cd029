#include "run/folder/stored_fields.h"

#include <fmt/format.h>

#include "model/doubles.h"
#include "read/json/json_check.h"
#include "report/wording.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// Version 1 of a report folder has no names. These are its sentences on which something is decided, as releases 3.0
/// and 3.1 wrote them. They stay as they are when a topic is reworded.
const TallyNames& tally_names_of_version_1() {
  static const TallyNames names{
      {"building against the terrain, since no TIN lies under it", Topic::no_terrain_under_building},
      {"building against the terrain, since it has no ground face from LoD 1 up", Topic::no_ground_face},
      {"building against the terrain, as far as its geometry is invalid", Topic::faulty_part_on_terrain},
      {"feature for overlap with others, since it has no solid", Topic::no_solid_to_overlap},
      {"feature for overlap with others, as far as its solids are invalid", Topic::faulty_solid_to_overlap},
      {"pair of neighbours for overlap, since they have no solids of a common LoD", Topic::no_common_lod},
      {"feature for being closed, since it has no surfaces from LoD 1 up", Topic::nothing_to_close},
      {"labels of a geometry whose semantics do not fit its boundaries", Topic::labels_are_unreadable},
      {"labels of a primitive that has other faults", Topic::labels_of_faulty_primitive},
      {"boundary surface of an object without geometry", Topic::skipped_boundary_surfaces},
      {"table beside other models", Topic::table_among_models}};
  return names;
}

}  // namespace

StoredFields::StoredFields(std::string_view text, Offset at) : object_(text, at) { object_.require_whole(); }

Verdict StoredFields::verdict() {
  Verdict verdict;
  fields(*this, verdict);
  for (const PrimitiveVerdict& primitive : verdict.primitives) {
    if (primitive.errors.size() > verdict.errors.size()) refuse(required("errors"));
    verdict.errors.resize(verdict.errors.size() - primitive.errors.size());
  }
  for (const Figures& figures : verdict.figures) {
    if (figures.primitives.empty() || std::ranges::max(figures.primitives) >= verdict.primitives.size())
      refuse(required("stored"));
  }
  return verdict;
}

TallyNames StoredFields::tally_names(int64_t version) const {
  if (version == 1) return tally_names_of_version_1();
  TallyNames names;
  JsonCursor rows(object_.text, required("names"));
  rows.members([&](const std::string& sentence) {
    const Extent row = rows.skip();
    std::vector<std::string> words;
    read(row, words);
    if (words.empty()) refuse(row);
    // A topic that decides nothing may have gone since, and its sentence is then only shown.
    if (std::optional<Remark> remark = remark_stored_as(words[0], {words.begin() + 1, words.end()}))
      names[sentence] = *std::move(remark);
  });
  return names;
}

Extent StoredFields::required(std::string_view key) const {
  const auto value = object_.find(key);
  if (!value) throw std::runtime_error(fmt::format(R"(it has no "{}")", key));
  return *value;
}

void StoredFields::derived_from(Error& error) {
  error.is_only_line = object_.string("line") == "1" && !names_first_line(object_.string("info"));
}

void StoredFields::json_text(std::string_view key, std::string& text) const {
  const auto extent = object_.find(key);
  if (!extent) return;
  check_json(object_.text, *extent);
  text = slice(object_.text, *extent);
  // It goes into a script element as it is, and what we write has no '<'.
  if (text.find('<') != std::string::npos)
    throw std::runtime_error(fmt::format("a {} in it has been tampered with", key));
}

void StoredFields::read(Extent extent, bool& value) const {
  value = slice(object_.text, extent) == "true";
  if (!value && slice(object_.text, extent) != "false") refuse(extent);
}

void StoredFields::read(Extent extent, double& value) const {
  const std::optional<double> number = parse_double(slice(object_.text, extent));
  if (!number || !std::isfinite(*number)) refuse(extent);
  value = *number;
}

void StoredFields::read(Extent extent, std::string& value) const { value = string_at(extent); }

void StoredFields::read(Extent extent, Vec3& point) const {
  std::vector<double> numbers;
  read(extent, numbers);
  if (numbers.size() != 3) refuse(extent);
  point = {numbers[0], numbers[1], numbers[2]};
}

void StoredFields::read(Extent extent, Box& box) const {
  std::vector<double> numbers;
  read(extent, numbers);
  if (numbers.size() != 6) refuse(extent);
  box = {{numbers[0], numbers[1], numbers[2]}, {numbers[3], numbers[4], numbers[5]}};
}

void StoredFields::read(Extent extent, Code& code) const {
  const CodeInfo* known = find_code(static_cast<int>(std::clamp<int64_t>(integer_at(extent), 0, 1000)));
  if (known == nullptr) refuse(extent);
  code = known->code;
}

void StoredFields::read(Extent extent, PrimitiveType& type) const {
  const auto known = primitive_type_named(string_at(extent));
  if (!known) refuse(extent);
  type = *known;
}

void StoredFields::read(Extent extent, const Format*& format) const {
  const std::string name = string_at(extent);
  format = &format_named(name);
  if (format->name != name) refuse(extent);
}

size_t StoredFields::position_in(std::span<const std::string_view> names, Extent extent) const {
  const auto known = std::ranges::find(names, string_at(extent));
  if (known == names.end()) refuse(extent);
  return static_cast<size_t>(known - names.begin());
}

void StoredFields::read(Extent extent, Remarks& remarks) const { remarks = {string_at(extent)}; }

void StoredFields::read(Extent extent, Tally& tally) const {
  JsonCursor counts(object_.text, extent);
  counts.members([&](const std::string& what) { read(counts.skip(), tally[what]); });
}

int64_t StoredFields::integer_at(Extent extent) const {
  const auto number = parse_integer(slice(object_.text, extent));
  if (!number) refuse(extent);
  return *number;
}

void StoredFields::refuse(Extent extent) const {
  throw std::runtime_error(fmt::format("it has the unexpected value {}", in_quotes(slice(object_.text, extent))));
}

}  // namespace v3d
