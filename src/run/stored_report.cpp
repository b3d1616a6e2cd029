#include "run/stored_report.h"

#include "read/json/json_parser.h"
#include "report/writers.h"
#include "run/parameters.h"

namespace v3d {
namespace {

using List = simdjson::dom::array;

std::optional<JsonValue> member(JsonValue object, std::string_view key) {
  JsonValue value;
  return object[key].get(value) == simdjson::SUCCESS ? std::optional(value) : std::nullopt;
}

int64_t integer_or(JsonValue object, std::string_view key, int64_t absent) {
  const auto value = member(object, key);
  return value ? int64_t(*value) : absent;
}

std::optional<double> real(JsonValue object, std::string_view key) {
  const auto value = member(object, key);
  return value ? std::optional(double(*value)) : std::nullopt;
}

/// Calls `visit` for each element of a member that may be absent.
void each(JsonValue object, std::string_view key, const std::function<void(JsonValue)>& visit) {
  if (const auto list = member(object, key)) {
    for (const JsonValue item : List(*list)) visit(item);
  }
}

Vec3 point_at(JsonValue list, size_t first = 0) {
  return {double(list.at(first)), double(list.at(first + 1)), double(list.at(first + 2))};
}

Tally tally_of(JsonValue object) {
  Tally tally;
  if (const auto counts = member(object, "not_validated")) {
    for (const auto [what, count] : simdjson::dom::object(*counts)) tally[quotation(what)] = uint64_t(count);
  }
  return tally;
}

Place place_of(JsonValue object) {
  const auto position = [&](const std::string& name) { return static_cast<int>(integer_or(object, name, -1)); };
  const auto step = [&](const std::string& name) { return Ref{position(name), text_member(object, name + "_id")}; };
  return {text_member(object, "object"),
          position("primitive"),
          step("geometry"),
          step("solid"),
          step("shell"),
          step("face"),
          position("ring")};
}

Error error_of(JsonValue object) {
  const CodeInfo* code = find_code(static_cast<int>(int64_t(object["code"])));
  if (code == nullptr) throw std::runtime_error("it has an unknown error code");
  Error error{.code = code->code,
              .measured = real(object, "measured"),
              .tolerance = real(object, "tolerance"),
              .lod = text_member(object, "lod"),
              .other_feature = integer_or(object, "other_feature", -1),
              .line = static_cast<uint64_t>(integer_or(object, "line", 0))};
  if (const auto cause = member(object, "cause")) error.cause = {quotation(*cause)};
  if (const auto place = member(object, "place")) error.place = place_of(*place);
  if (const auto other = member(object, "other")) error.other = place_of(*other);
  if (const auto location = member(object, "location")) error.location = point_at(*location);
  each(object, "outline", [&](JsonValue point) { error.outline.push_back(point_at(point)); });
  return error;
}

PrimitiveVerdict::Member counts_of(JsonValue object) {
  return {text_member(object, "id"), uint64_t(object["numbershells"]), uint64_t(object["numberfaces"]),
          uint64_t(object["numbervertices"])};
}

PrimitiveVerdict primitive_of(JsonValue object) {
  const JsonValue stored = object["stored"];
  const auto type = primitive_type_named(text_member(object, "type"));
  if (!type) throw std::runtime_error("it has an unknown type of primitive");
  const PrimitiveVerdict::Member counts = counts_of(stored);
  PrimitiveVerdict primitive{*type,
                             counts.id,
                             text_member(object, "object"),
                             static_cast<int>(int64_t(stored["geometry"])),
                             text_member(object, "lod"),
                             counts.shells,
                             counts.faces,
                             counts.vertices};
  each(object, "errors", [&](JsonValue error) { primitive.errors.push_back(error_of(error)); });
  each(stored, "solids", [&](JsonValue solid) { primitive.solids.push_back(counts_of(solid)); });
  each(object, "not_reached", [&](JsonValue name) {
    const auto* level = std::ranges::find(level_names, std::string_view(name));
    if (level != level_names.end()) primitive.not_reached.push_back(static_cast<Level>(level - level_names.begin()));
  });
  return primitive;
}

Verdict verdict_of(JsonValue object) {
  const JsonValue stored = object["stored"];
  Verdict verdict{.id = text_member(object, "id"),
                  .type = text_member(object, "type"),
                  .north_first = bool(stored["north_first"]),
                  .in_degrees = bool(stored["in_degrees"]),
                  .not_validated = tally_of(object)};
  if (const auto box = member(stored, "bbox")) verdict.box = {point_at(*box), point_at(*box, 3)};
  each(object, "errors", [&](JsonValue error) { verdict.errors.push_back(error_of(error)); });
  // The feature's list ends with the errors of its primitives.
  each(object, "primitives", [&](JsonValue primitive) {
    const size_t repeated = verdict.primitives.emplace_back(primitive_of(primitive)).errors.size();
    verdict.errors.resize(verdict.errors.size() - std::min(repeated, verdict.errors.size()));
  });
  return verdict;
}

Extent required(const JsonIndex& object, std::string_view key) {
  const auto value = object.find(key);
  if (!value) throw std::runtime_error("it has no \"" + std::string(key) + "\"");
  return *value;
}

}  // namespace

StoredReport::StoredReport(const std::string& path)
    : path_(path), source_(Bytes::of_file(path), path), root_(source_.text(), 0) {
  naming_the_file([&] {
    root_.require_whole();
    JsonParser parser;
    const auto parse = [&](std::string_view key) { return parser.parse(root_.text, required(root_, key)); };
    const JsonValue stored = parse("stored");
    if (int64_t(stored["version"]) > stored_report_version) throw std::runtime_error("it is from a newer release");
    file_ = {.name = root_.string("input_file"),
             .format = text_member(stored, "format"),
             .crs = text_member(stored, "crs"),
             .not_validated = tally_of(stored),
             .unreadable = bool(stored["unreadable"]),
             .stamp = text_member(stored, "stamp")};
    for (const JsonValue error : List(parse("dataset_errors"))) file_.errors.push_back(error_of(error));
    for (const JsonValue note : List(parse("notes"))) file_.notes.push_back(quotation(note));
    for (const JsonValue code : List(parse("all_errors")))
      has_undecided_ |= int64_t(code) == number(Code::unknown_error);
    version_ = root_.string("val3dity_version");
    set_parameters(settings_, slice(root_.text, required(root_, "parameters")));
    required(root_, "features");
  });
}

void StoredReport::for_each_feature(const std::function<void(Verdict&&)>& visit) const {
  JsonParser parser;
  JsonCursor cursor(root_.text, required(root_, "features"));
  cursor.elements([&] {
    Verdict verdict;
    naming_the_file([&] {
      const JsonIndex feature(root_.text, cursor.offset());
      verdict = verdict_of(parser.parse(root_.text, cursor.skip()));
      const auto drawing = JsonIndex(root_.text, required(feature, "stored").begin).find("drawing");
      if (drawing) verdict.drawing = slice(root_.text, *drawing);
      // It goes into a script element as it is, and what we write has no '<'.
      if (verdict.drawing.find('<') != std::string::npos)
        throw std::runtime_error("a drawing in it has been tampered with");
    });
    visit(std::move(verdict));
  });
}

void StoredReport::naming_the_file(const std::function<void()>& work) const {
  try {
    work();
  } catch (const std::exception& error) {
    throw std::runtime_error(path_ + " is not a whole report from --report_dir: " + error.what());
  }
}

}  // namespace v3d
