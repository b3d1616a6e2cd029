#pragma once

#include <array>
#include <optional>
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
constexpr std::string_view name_of(Extra extra) { return extra_names[static_cast<size_t>(extra)]; }

/// None for a code that every run looks for.
std::optional<Extra> check_that_finds(Code code);

enum class AxisOrder : uint8_t { automatic, east_first, north_first };

/// How the outer ring of a face runs, seen from outside.
enum class Winding : uint8_t { automatic, clockwise, counter_clockwise };

/// What becomes a feature of its own in a mesh.
enum class Split : uint8_t { none, groups, pieces };

/// Whether what stands in place of a path names a PostgreSQL database.
bool is_connection(std::string_view path);

/// Each throws a Failure with 903 that repeats nothing of the word, since that may hold a password.
[[noreturn]] void throw_bad_connection();
[[noreturn]] void throw_stray_connection(std::string_view option);

/// A parameter's value as reports give it.
using ParameterValue = std::variant<bool, double, std::string, std::vector<int>, std::vector<std::string>>;

/// What a parameter can be. Each kind has the type of its Value, reads that from the words that the user gave for
/// `name` or throws a Failure with 903, and shows it in reports.
namespace kinds {

using Given = std::span<const std::string>;

/// What holds for a kind unless it says otherwise.
template <class Type>
struct Plain {
  using Value = Type;
  static constexpr bool is_list = false;
  static constexpr bool names_files = false;
  static constexpr std::string_view choices{};  ///< for --help
  static ParameterValue show(const Value& value) { return value; }
};

/// Its items are sorted, except those of Paths.
template <class Type>
struct ListOf : Plain<std::vector<Type>> {
  static constexpr bool is_list = true;
};

struct Switch : Plain<bool> {
  static Value read(std::string_view name, Given words);
};

/// A number from 0 up, as the decimal that was written.
struct Amount : Plain<Decimal> {
  static Value read(std::string_view name, Given words);
  static ParameterValue show(Value value) { return to_double(value); }
};

/// The same, or -1.
struct AmountOrNone : Amount {
  static Value read(std::string_view name, Given words);
};

/// An amount that need not be given. It is shown as -1 then.
struct Limit : Plain<std::optional<Decimal>> {
  static Value read(std::string_view name, Given words) { return Amount::read(name, words); }
  static ParameterValue show(Value value) { return value ? to_double(*value) : -1.0; }
};

struct Percent : Limit {
  static Value read(std::string_view name, Given words);
};

struct Count : Limit {
  static Value read(std::string_view name, Given words);
};

struct Seconds : Plain<double> {
  static Value read(std::string_view name, Given words) { return to_double(Amount::read(name, words)); }
};

/// 0 for one per core.
struct Threads : Plain<int> {
  static constexpr int most = 1024;
  static Value read(std::string_view name, Given words);
  static ParameterValue show(Value value) { return static_cast<double>(value); }
};

struct MeshType : Plain<PrimitiveType> {
  static constexpr std::string_view choices = "Solid, CompositeSurface, MultiSurface";
  static Value read(std::string_view name, Given words);
  static ParameterValue show(Value value) { return std::string(name_of(value)); }
};

struct Axes : Plain<AxisOrder> {
  static constexpr std::string_view choices = "auto, xy, yx";
  static Value read(std::string_view name, Given words);
  static ParameterValue show(Value value);
};

struct Direction : Plain<Winding> {
  static constexpr std::string_view choices = "auto, cw, ccw";
  static Value read(std::string_view name, Given words);
  static ParameterValue show(Value value);
};

struct Splitting : Plain<Split> {
  static constexpr std::string_view choices = "none, groups, pieces";
  static Value read(std::string_view name, Given words);
  static ParameterValue show(Value value);
};

struct Checks : ListOf<Extra> {
  static constexpr std::string_view choices = "overlap, terrain, semantics, closed, ids, all, none";
  static Value read(std::string_view name, Given words);
  static ParameterValue show(const Value& value);
};

/// Those that can be ignored.
struct Codes : ListOf<Code> {
  static Value read(std::string_view name, Given words);
  static ParameterValue show(const Value& value);
};

struct Steps : ListOf<Step> {
  static constexpr std::string_view choices =
      "drop_degenerate, split_edge, weld, drop_hidden, fill, use_surface, cut, rebuild, turn, unite, part_edge, "
      "new_part, share_wall, move_clear, subtract, solidify, imprint, set_aside, drop_link";
  static Value read(std::string_view name, Given words);
  static ParameterValue show(const Value& value);
};

struct Lods : ListOf<std::string> {
  static Value read(std::string_view name, Given words);
};

/// Text from an input, in which a comma or a space divides nothing.
struct Names : ListOf<std::string> {
  static Value read(std::string_view name, Given words);
};

/// Such as 405 and 3xx.
struct CodePatterns : ListOf<std::string> {
  static Value read(std::string_view name, Given words);
};

/// Empty for none.
struct Text : Plain<std::string> {
  static Value read(std::string_view name, Given words);
};

struct Path : Text {
  static constexpr bool names_files = true;
  static Value read(std::string_view name, Given words);
};

struct Paths : ListOf<std::string> {
  static constexpr bool names_files = true;
  static Value read(std::string_view name, Given words);
};

}  // namespace kinds
}  // namespace v3d
