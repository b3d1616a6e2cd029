#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "model/codes.h"
#include "model/decimal.h"
#include "model/feature.h"
#include "model/repair_step.h"

namespace v3d {

/// The checks that run only when asked for.
enum class Extra : uint8_t { overlap, terrain, semantics, closed, ids };
constexpr std::array<std::string_view, 5> extra_names{"overlap", "terrain", "semantics", "closed", "ids"};

enum class AxisOrder : uint8_t { automatic, east_first, north_first };

/// A parameter's value as reports give it.
using ParameterValue = std::variant<bool, double, std::string, std::vector<int>, std::vector<std::string>>;

/// What a parameter can be. Each kind has the type of its Value, reads that from the words that the user gave for
/// `name` or throws a Failure with 903, and shows it in reports.
namespace kinds {

using Given = std::span<const std::string>;

/// What holds for a kind unless it says otherwise.
struct Plain {
  static constexpr bool is_list = false;
  static constexpr bool names_files = false;
  static constexpr std::string_view choices{};  ///< for --help
};

struct Switch : Plain {
  using Value = bool;
  static Value read(std::string_view name, Given words);
  static ParameterValue show(Value value) { return value; }
};

/// A number from 0 up, as the decimal that was written.
struct Amount : Plain {
  using Value = Decimal;
  static Value read(std::string_view name, Given words);
  static ParameterValue show(Value value) { return to_double(value); }
};

/// The same, or -1.
struct AmountOrNone : Amount {
  static Value read(std::string_view name, Given words);
};

struct Seconds : Plain {
  using Value = double;
  static Value read(std::string_view name, Given words) { return to_double(Amount::read(name, words)); }
  static ParameterValue show(Value value) { return value; }
};

struct Threads : Plain {
  using Value = int;  ///< 0 for one per core
  static constexpr int most = 1024;
  static Value read(std::string_view name, Given words);
  static ParameterValue show(Value value) { return static_cast<double>(value); }
};

struct MeshType : Plain {
  using Value = PrimitiveType;
  static constexpr std::string_view choices = "Solid, CompositeSurface, MultiSurface";
  static Value read(std::string_view name, Given words);
  static ParameterValue show(Value value) { return std::string(name_of(value)); }
};

struct Axes : Plain {
  using Value = AxisOrder;
  static constexpr std::string_view choices = "auto, xy, yx";
  static Value read(std::string_view name, Given words);
  static ParameterValue show(Value value);
};

struct Checks : Plain {
  using Value = std::vector<Extra>;  ///< sorted
  static constexpr bool is_list = true;
  static constexpr std::string_view choices = "overlap, terrain, semantics, closed, ids, all, none";
  static Value read(std::string_view name, Given words);
  static ParameterValue show(const Value& value);
};

/// Those that can be ignored.
struct Codes : Plain {
  using Value = std::vector<Code>;  ///< sorted
  static constexpr bool is_list = true;
  static Value read(std::string_view name, Given words);
  static ParameterValue show(const Value& value);
};

struct Steps : Plain {
  using Value = std::vector<Step>;  ///< sorted
  static constexpr bool is_list = true;
  static constexpr std::string_view choices =
      "drop_degenerate, split_edge, weld, drop_hidden, fill, use_surface, cut, rebuild, turn, unite, part_edge, "
      "new_part, share_wall, move_clear, subtract, solidify";
  static Value read(std::string_view name, Given words);
  static ParameterValue show(const Value& value);
};

struct Path : Plain {
  using Value = std::string;  ///< empty for none
  static constexpr bool names_files = true;
  static Value read(std::string_view name, Given words);
  static ParameterValue show(const Value& value) { return value; }
};

struct Paths : Plain {
  using Value = std::vector<std::string>;
  static constexpr bool is_list = true;
  static constexpr bool names_files = true;
  static Value read(std::string_view /*name*/, Given words) { return {words.begin(), words.end()}; }
  static ParameterValue show(const Value& value) { return value; }
};

}  // namespace kinds
}  // namespace v3d
