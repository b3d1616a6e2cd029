#include "accept/roll.h"
#include "read/json/json_index.h"
#include "read/source/source.h"

namespace v3d {
namespace {

constexpr const char* no_report = "it is no JSON report of val3dity, and no report folder";

/// Reads a report from start to end, with only a stretch of it in memory. The original writes its keys in the order of
/// the alphabet, so nothing is taken to come first.
class OldReport {
 public:
  explicit OldReport(const std::string& path) : source_(Bytes::of_file(path), path), cursor_(source_.text()) {}

  Roll read() && {
    if (cursor_.peek() != '{') throw std::runtime_error(no_report);
    for_each_member([&](const std::string& key) { read_member(key); });
    if ((type_ != "val3dity_report" && type_ != "val3dity report") || !has_features_)
      throw std::runtime_error(no_report);
    if (roll_.parameters.empty()) roll_.parameters = "{" + tolerances_ + "}";
    roll_.unlisted = total_ - std::min<uint64_t>(total_, roll_.entries.size());
    // They come after the others, as they do in a run.
    if (without_lod_ != no_offset) {
      cursor_ = JsonCursor(source_.text(), without_lod_);
      for_each_element([&] { read_feature(true); });
    }
    source_.require_intact();
    // The parameter came with the key id_is_position.
    if (JsonIndex(roll_.parameters, 0).find("id")) {
      for (Roll::ComparedFeature& entry : roll_.entries)
        entry.naming = entry.naming == Naming::in_doubt ? Naming::by_id : entry.naming;
    }
    roll_.seal();
    return std::move(roll_);
  }

 private:
  std::string_view text() { return slice(source_.text(), cursor_.skip()); }
  std::string word() { return cursor_.peek() == '"' ? cursor_.string() : std::string(text()); }
  uint64_t count() { return std::max<int64_t>(0, parse_integer(text()).value_or(0)); }

  /// Of a list of objects, which the 2.1 layout has as null if it is empty.
  void for_each_element(const auto& visit) {
    if (cursor_.peek() == '[') {
      cursor_.elements(visit);
    } else {
      cursor_.skip();
    }
  }

  /// Calls `visit(key)` at each value of an object, and passes over the values that it does not read.
  void for_each_member(const auto& visit) {
    cursor_.members([&](const std::string& key) {
      const Offset value = cursor_.offset();
      visit(key);
      if (cursor_.offset() == value) cursor_.skip();
    });
  }

  void for_each_member_named(std::string_view name, const auto& visit) {
    for_each_element([&] {
      for_each_member([&](const std::string& key) {
        if (key == name) visit();
      });
    });
  }

  void read_member(const std::string& key) {
    if (key == "features") {
      has_features_ = true;
      for_each_element([&] { read_feature(false); });
    } else if (key == "features_without_lod") {
      without_lod_ = cursor_.skip().begin;
    } else if (key == "type") {
      type_ = word();
    } else if (key == "parameters" && cursor_.peek() == '{') {
      roll_.parameters = text();
    } else if (key.ends_with("_tol")) {
      tolerances_.append(tolerances_.empty() ? "\"" : ",\"").append(key).append("\":").append(text());
    } else if (key == "total_features") {
      total_ = count();
    } else if (key == "features_overview") {
      for_each_member_named("total", [&] { total_ += count(); });
    } else if (key == "dataset_errors" || key == "errors_dataset") {
      for_each_member_named("code", [&] { roll_.has_unread_files |= leaves_input_unread(code()); });
    } else if (key == "files") {
      for_each_member_named("file", [&] { roll_.files.number_of(word()); });
    }
  }

  Code code() { return static_cast<Code>(std::min<uint64_t>(count(), 999)); }

  /// Whether the errors or the primitives at the cursor have a 999.
  bool has_undecided(int depth = 0) {
    bool found = false;
    for_each_element([&] {
      for_each_member([&](const std::string& key) {
        if (key == "code") found |= code() == Code::unknown_error;
        if (depth < 3 && (key == "errors" || key == "primitives")) found |= has_undecided(depth + 1);
      });
    });
    return found;
  }

  void read_feature(bool lacks_lod) {
    const Offset start = cursor_.offset();
    std::map<std::string, std::string> facts;
    bool is_undecided = false;
    for_each_member([&](const std::string& key) {
      if (key == "id" || key == "type" || key == "file" || key == "validity" || key == "id_is_position")
        facts[key] = word();
      const bool may_have_errors = (key.starts_with("errors") || key == "primitives") && facts["validity"] != "true";
      if (may_have_errors) is_undecided |= has_undecided();
    });
    if (!lacks_lod && facts["validity"] != "true" && facts["validity"] != "false") throw_corrupt(no_report, start);
    roll_.add(facts["id"], facts["type"], facts["file"],
              lacks_lod                     ? Standing::lacks_lod
              : is_undecided                ? Standing::undecided
              : facts["validity"] == "true" ? Standing::valid
                                            : Standing::invalid,
              facts["id_is_position"] == "true" ? Naming::by_position : Naming::in_doubt);
    if (is_time_to_release(start, cursor_.offset())) source_.release_pages();
  }

  Source source_;
  JsonCursor cursor_;
  Roll roll_;
  Offset without_lod_ = no_offset;  ///< where that list starts
  std::string type_;
  std::string tolerances_;
  uint64_t total_ = 0;
  bool has_features_ = false;
};

}  // namespace

Roll roll_in_report(const std::string& path) { return OldReport(path).read(); }

}  // namespace v3d
