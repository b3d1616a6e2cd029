// Cuts down a drawing that is JSON already, since its feature is gone when the checks between features have ended.

#include <simdjson.h>

#include "model/frame.h"
#include "report/drawing.h"
#include "report/json_writer.h"
#include "report/surroundings.h"

namespace v3d {
namespace {

using Element = simdjson::dom::element;
using Elements = simdjson::dom::array;

/// Throws what simdjson does if the drawing has another form than drawing_of gives it.
class DrawingCutter {
 public:
  explicit DrawingCutter(Element drawing) : drawing_(drawing) {
    for (const Element number : Elements(drawing["points"])) coordinates_.push_back(number);
    kept_as_.resize(coordinates_.size() / 3, no_index);
  }

  /// Returns whether any polygon has to go.
  bool choose_polygons(const Verdict& verdict) {
    Focus focus(verdict, [this](const Vec3& in_file) { return in_drawing(in_file); });
    std::vector<Drawable> polygons;
    size_t corners = 0;
    each_polygon([&](const FaceAt& at, Elements rings) {
      Drawable& polygon = polygons.emplace_back(Drawable{{}, 0, focus.faces.contains(at)});
      for (const Elements ring : rings) {
        for (const Element point : ring) {
          polygon.box.add(point_at(point));
          ++polygon.corners;
        }
      }
      corners += polygon.corners;
    });
    if (corners <= corners_on_a_page) return false;
    is_drawn_ = surroundings_of(std::move(focus.spots), polygons, corners_on_a_page);
    return true;
  }

  void write(JsonWriter& json) {
    for (const auto [key, value] : simdjson::dom::object(drawing_)) {
      if (key == "primitives") {
        json.key(key).each(Elements(value), [&](Element primitive) { write_primitive(json, primitive); });
      } else if (key == "folds") {
        json.key(key).each(Elements(value), [&](Elements fold) { write_fold(json, fold); });
      } else if (key == "omitted") {
        json.key(key).value(int64_t(value) + std::ranges::count(is_drawn_, false));
      } else if (key == "origin" || key == "stretch") {
        json.key(key).each(Elements(value), [&](double number) { json.value(number); });
      } else if (key != "points") {
        write_plain(json.key(key), value);
      }
    }
    json.key("points").values(kept_);
  }

 private:
  [[nodiscard]] Vec3 in_drawing(const Vec3& in_file) const {
    const auto triple = [&](std::string_view key, double last) {
      return Vec3{drawing_[key].at(0), drawing_[key].at(1), last};
    };
    const Vec3 stretch = triple("stretch", drawing_["rise"].is_number() ? double(drawing_["rise"]) : 1);
    const Vec3 d = swapped_if(bool(drawing_["north_first"]), in_file) - triple("origin", drawing_["origin"].at(2));
    return Vec3{d[0] * stretch[0], d[1] * stretch[1], d[2] * stretch[2]} * (1 / double(drawing_["step"]));
  }

  [[nodiscard]] Point point_at(uint64_t number) const {
    if (number >= kept_as_.size()) throw simdjson::simdjson_error(simdjson::INDEX_OUT_OF_BOUNDS);
    return {coordinates_[3 * number], coordinates_[3 * number + 1], coordinates_[3 * number + 2]};
  }

  /// Those that have been left out already are passed over.
  void each_polygon(const auto& visit) const {
    FaceAt at{};
    const auto each = [&](size_t level, Elements list, const auto& enter) {
      at[level] = 0;
      for (const Element item : list) {
        enter(item);
        ++at[level];
      }
    };
    each(0, drawing_["primitives"], [&](Element primitive) {
      each(1, primitive["solids"], [&](Element solid) {
        each(2, solid, [&](Element shell) {
          each(3, shell, [&](Element polygon) {
            if (polygon.is_array()) visit(at, polygon);
          });
        });
      });
    });
  }

  static void write_plain(JsonWriter& json, Element value) {
    if (value.is_string()) return json.value(std::string_view(value));
    if (value.is_bool()) {
      json.value(bool(value));
    } else {
      json.value(double(value));
    }
  }

  void write_primitive(JsonWriter& json, Element primitive) {
    const auto write_polygon = [&](Element polygon) {
      if (!polygon.is_array() || !is_drawn_[written_++]) return json.value(0);
      json.each(Elements(polygon), [&](Elements ring) { json.each(ring, [&](Element p) { json.value(keep(p)); }); });
    };
    json.object([&] {
      for (const auto [key, value] : simdjson::dom::object(primitive)) {
        if (key != "solids") write_plain(json.key(key), value);
      }
      json.key("solids").each(Elements(primitive["solids"]), [&](Elements solid) {
        json.each(solid, [&](Elements shell) { json.each(shell, write_polygon); });
      });
    });
  }

  void write_fold(JsonWriter& json, Elements fold) {
    size_t position = 0;
    json.each(fold, [&](uint64_t number) { json.value(position++ < FaceAt().size() ? number : keep(number)); });
  }

  /// The new number of a point.
  Index keep(uint64_t number) {
    const Point point = point_at(number);
    if (kept_as_[number] == no_index) {
      kept_as_[number] = static_cast<Index>(kept_.size() / 3);
      kept_.insert(kept_.end(), point.begin(), point.end());
    }
    return kept_as_[number];
  }

  Element drawing_;
  std::vector<int64_t> coordinates_;
  std::vector<bool> is_drawn_;
  size_t written_ = 0;
  std::vector<Index> kept_as_;
  std::vector<int64_t> kept_;
};

}  // namespace

std::string cut_down(std::string_view drawing, const Verdict& verdict) {
  constexpr size_t least_bytes_of_a_corner = 2;
  if (drawing.size() <= least_bytes_of_a_corner * corners_on_a_page) return std::string(drawing);
  try {
    simdjson::dom::parser parser;
    DrawingCutter cutter(parser.parse(drawing.data(), drawing.size()));
    if (!cutter.choose_polygons(verdict)) return std::string(drawing);
    return json_string([&](JsonWriter& json) { json.object([&] { cutter.write(json); }); });
  } catch (const simdjson::simdjson_error& error) {
    if (error.error() == simdjson::MEMALLOC) throw std::bad_alloc();
    // Someone has edited it in a report folder. That is no reason to withhold the page.
    return std::string(drawing);
  }
}

}  // namespace v3d
