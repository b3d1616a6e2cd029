#include <numeric>

#include "model/packing.h"
#include "model/verdict_fields.h"
#include "report/classic/classic.h"

namespace v3d {
namespace {

/// The original goes by the name of a file that it cannot read.
const Format* type_by_name(const FileVerdict& file) {
  static constexpr auto types = std::to_array<Format>({{.name = "JSON", .extensions = {".json"}},
                                                       {.name = "JSONL", .extensions = {".jsonl"}},
                                                       {.name = "GML", .extensions = {".gml", ".xml"}},
                                                       {.name = "OBJ", .extensions = {".obj"}},
                                                       {.name = "OFF", .extensions = {".off"}},
                                                       {.name = "POLY", .extensions = {".poly"}},
                                                       {.name = "UNKNOWN"}});
  const std::string_view ending = std::string_view(file.name).substr(std::min(file.name.rfind('.'), file.name.size()));
  for (const Format& type : types) {
    if (type.has_extension(ending)) return &type;
  }
  return file.format->is_known() ? file.format : &types.back();
}

/// A primitive's own errors come before those of its solids, and a solid's before those of its shells. Each of these
/// lists them by code.
std::tuple<int, int, Code> rank_of_error(const Error& error) {
  const Level level = level_of(error.code);
  return {level == Level::composite ? -1 : error.place.solid.index,
          level >= Level::solid ? -1 : error.place.shell.index, error.code};
}

/// Its `info` names the pair, for which its id has no room.
void name_pair(Error& error) {
  const Level level = level_of(error.code);
  if (!error.other || (level != Level::solid && level != Level::composite)) return;
  const auto name = [&](const Place& place) {
    return level == Level::solid ? "shell=" + std::to_string(place.shell.index)
                                 : "solid=" + std::to_string(place.solid.index);
  };
  error.cause.insert(error.cause.begin(), name(error.place) + "&&" + name(*error.other));
}

/// We take the parts of a feature in the order of the file, and the original in that of their parent's list.
void order_parts(Verdict& verdict, const ChildrenOf& children_of) {
  std::vector<PrimitiveVerdict>& primitives = verdict.primitives;
  if (primitives.size() < 2 || primitives.front().object == primitives.back().object) return;
  std::map<std::string, size_t> ranks{{verdict.id, 0}};
  for (const std::string& child : children_of(verdict)) ranks.emplace(child, ranks.size());
  std::vector<int> order(primitives.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int i) {
    const auto found = ranks.find(primitives[i].object);
    return found == ranks.end() ? ranks.size() : found->second;
  });
  std::vector<int> positions(order.size());
  std::vector<PrimitiveVerdict> ordered;
  for (const int i : order) {
    positions[i] = static_cast<int>(ordered.size());
    ordered.push_back(std::move(primitives[i]));
  }
  primitives = std::move(ordered);
  const auto move = [&](Place& place) { place.primitive = place.primitive < 0 ? -1 : positions.at(place.primitive); };
  for_each_error(verdict, [&](Error& error) {
    move(error.place);
    if (!error.other || error.other_feature >= 0) return;
    move(*error.other);
    if (error.other->primitive < error.place.primitive) std::swap(error.place, *error.other);
  });
}

/// Names the features of one file, in the order in which it has them.
class Namer {
 public:
  Namer(const FileVerdict& file, Release release) : format_(*file.format), release_(release) {}

  void rename(Verdict& verdict) {
    for (PrimitiveVerdict& primitive : verdict.primitives)
      std::ranges::stable_sort(primitive.errors, {}, rank_of_error);
    std::ranges::stable_sort(verdict.errors, {}, [](const Error& error) {
      return std::tuple(error.code, error.place.primitive, error.other ? error.other->primitive : -1);
    });
    if (verdict.id_is_position && format_.kind == FormatKind::gml) verdict.id = missing_id(unnamed_features_);
    if (verdict.id_is_position && format_.kind == FormatKind::mesh) verdict.id = "none";
    if (release_ == Release::v2_1) {
      name_primitives_21(verdict);
    } else {
      name_primitives_26(verdict);
    }
  }

 private:
  static std::string missing_id(uint64_t& count) { return "MISSING_ID_" + std::to_string(count++); }

  void name_primitives_26(Verdict& verdict) const {
    for_each_error(verdict, name_pair);
    for (PrimitiveVerdict& primitive : verdict.primitives) {
      if (format_.holds.named_meshes && !verdict.id_is_position) primitive.id = verdict.id;
    }
  }

  void name_primitives_21(Verdict& verdict) {
    uint64_t unnamed = 0;
    for (size_t i = 0; i < verdict.primitives.size(); ++i) {
      PrimitiveVerdict& primitive = verdict.primitives[i];
      if (format_.kind == FormatKind::mesh) {
        primitive.id = format_.holds.named_meshes ? std::to_string(objects_++) : "none";
      } else if (format_.kind == FormatKind::cityjson) {
        primitive.id = verdict.id + "(" + std::to_string(i) + ")";
        for (PrimitiveVerdict::Member& solid : primitive.solids) solid.id = "none";
      } else if (primitive.id.empty()) {
        primitive.id = missing_id(unnamed);
      }
    }
  }

  const Format& format_;
  Release release_;
  uint64_t unnamed_features_ = 0;
  uint64_t objects_ = 0;
};

/// To 2.1, the objects of an OBJ file are the primitives of one feature. That cannot hold what is known of each
/// object as a feature: its repair, or its overlap with another.
bool is_one_feature(const Results& results, Index file, Release release) {
  return release == Release::v2_1 && results.files[file].format->holds.named_meshes && !results.settings.repairs &&
         !results.settings.looks_between_features() && results.settings.split == Split::none;
}

void absorb(Verdict& whole, Verdict&& object) {
  for_each_error(object, [&](Error& error) {
    if (error.place.primitive >= 0) error.place.primitive += static_cast<int>(whole.primitives.size());
    if (error.other && error.other->primitive >= 0) error.other->primitive += static_cast<int>(whole.primitives.size());
  });
  std::ranges::move(object.errors, std::back_inserter(whole.errors));
  std::ranges::move(object.primitives, std::back_inserter(whole.primitives));
  for (const auto& [what, count] : object.not_validated) whole.not_validated[what] += count;
  if (!object.box.empty()) whole.box.add(object.box);
}

/// The renamed verdicts, which wait on disk when they are many.
class Shelf {
 public:
  void add(const Verdict& verdict, bool is_sorted_by_id) {
    entries_.push_back({verdict.file, is_sorted_by_id ? verdict.id : "", store_.size()});
    store_.append(packed(verdict));
  }

  Spool in_order() {
    store_.seal();
    std::vector<size_t> order(entries_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](size_t i) { return std::tie(entries_[i].file, entries_[i].id); });
    std::vector<int64_t> positions(order.size());
    for (size_t i = 0; i < order.size(); ++i) positions[order[i]] = static_cast<int64_t>(i);
    Spool spool;
    for (const size_t i : order) {
      auto verdict = Unpacker(store_.view().substr(entries_[i].offset)).get<Verdict>();
      for (Error& error : verdict.errors) {
        if (error.other_feature >= 0) error.other_feature = positions.at(error.other_feature);
      }
      spool.add(verdict);
    }
    spool.seal();
    return spool;
  }

 private:
  struct ShelvedVerdict {
    Index file;
    std::string id;
    uint64_t offset;
  };
  Bytes store_;
  std::vector<ShelvedVerdict> entries_;
};

}  // namespace

std::string_view classic_type(const PrimitiveVerdict& primitive, Release release) {
  return primitive.is_instance && release == Release::v2_6 ? "GeometryTemplate" : name_of(primitive.type);
}

void restate(Results& results, Release release, const ChildrenOf& children_of) {
  Shelf shelf;
  for (Index file = 0; file < results.files.size(); ++file) {
    FileVerdict& about = results.files[file];
    Namer namer(about, release);
    std::optional<Verdict> whole;
    results.spool.for_each_in(file, [&](Verdict verdict) {
      if (about.format->kind == FormatKind::cityjson) order_parts(verdict, children_of);
      namer.rename(verdict);
      // The original reads CityJSON into a map.
      if (!is_one_feature(results, file, release))
        return shelf.add(verdict, about.format->kind == FormatKind::cityjson && !about.format->holds.feature_lines);
      if (!whole) whole = Verdict{.id = "none", .type = verdict.type, .file = file, .id_is_position = true};
      absorb(*whole, std::move(verdict));
    });
    if (whole) shelf.add(*whole, false);
    if (about.unreadable) about.format = type_by_name(about);
  }
  results.spool = shelf.in_order();
  results.recount();
  results.totals.primitives_by_type.clear();
  results.spool.for_each([&](const Verdict& verdict) {
    for (const PrimitiveVerdict& primitive : verdict.primitives)
      results.totals.primitives_by_type[std::string(classic_type(primitive, release))].add(primitive.valid());
  });
}

}  // namespace v3d
