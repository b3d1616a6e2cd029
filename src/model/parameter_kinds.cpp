#include "model/parameter_kinds.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.h"
#include "model/lists.h"
#include "model/spelling.h"
#include "system/disk.h"
#include "system/encoding.h"

std::optional<v3d::Extra> v3d::check_that_finds(Code code) {
  if (code == Code::features_overlap) return Extra::overlap;
  if (code == Code::floats_above_terrain || code == Code::buried_in_terrain) return Extra::terrain;
  if (code == Code::semantic_orientation || code == Code::surface_not_in_solid) return Extra::semantics;
  return code == Code::duplicate_id ? std::optional(Extra::ids) : std::nullopt;
}

namespace v3d {
namespace {

/// Such as "host=db user=me". One pair alone may be the name of a folder.
bool starts_with_pairs(std::string_view word) {
  constexpr auto keys =
      std::to_array<std::string_view>({"host=", "hostaddr=", "port=", "dbname=", "service=", "user=", "sslmode="});
  return std::ranges::any_of(keys, [&](std::string_view key) { return word.starts_with(key); }) &&
         word.find('=', word.find(' ')) != std::string_view::npos;
}

/// As in "Pwd = x", "me:x@db", "OCI:me/x@db" and "https://host/city.gml?token=x".
bool may_have_credentials(std::string word) {
  std::erase(word, ' ');
  const auto has = [&](std::string_view part) { return word.find(part) != std::string::npos; };
  if (has("password=") || has("passwd=") || has("pwd=")) return true;
  if (word.find_first_of("@=", word.find("://")) != std::string::npos) return true;
  // One letter before a colon is a drive.
  const size_t colon = word.find(':');
  return colon > 1 && colon < word.find_first_of("/\\") && word.find('@', colon) != std::string::npos;
}

}  // namespace

void throw_bad_connection() {
  throw_usage(
      "an input is neither a file nor a connection to PostgreSQL, and is not repeated since it may hold a password; a "
      "connection is PG: and pairs such as dbname=city, with a value in single quotes if it has spaces, or a "
      "postgresql:// URL, with %40 for an @ and %2F for a / in the password; put all of it in quotes, so that it is "
      "one word");
}

void throw_stray_connection(std::string_view option) {
  throw_usage(fmt::format("{} takes no database, and no address with a password", option));
}

bool is_connection(std::string_view path) {
  if (path.find_first_of(":=") == std::string_view::npos) return false;
  const std::string word = in_lower_case(path);
  const bool has_scheme = word.starts_with("jdbc:") || (word.starts_with("postg") && word.find("://") < word.find('/'));
  if (!word.starts_with("pg:") && !has_scheme && !starts_with_pairs(word) && !may_have_credentials(word)) return false;
  // With a long token for a password it is too long for a path, and the system does not call it absent.
  const PathKind kind = kind_of_path(std::string(path));
  return kind == PathKind::absent || kind == PathKind::unknown;
}

}  // namespace v3d

namespace v3d::kinds {
namespace {

constexpr std::array<std::string_view, 3> axis_order_names{"auto", "xy", "yx"};
constexpr std::array<std::string_view, 3> winding_names{"auto", "cw", "ccw"};
constexpr std::array<std::string_view, 3> split_names{"none", "groups", "pieces"};

[[noreturn]] void refuse(std::string_view name, const std::string& wanted, std::string_view word,
                         const std::string& advice = {}) {
  throw_usage(fmt::format("{} must be {}, not {}{}", name, wanted, in_quotes(word), advice));
}

/// `choices` are joined by commas, as --help has them.
[[noreturn]] void refuse_choice(std::string_view name, std::string_view choices, std::string_view word) {
  std::vector<std::string_view> names;
  for (size_t at = 0; at < choices.size(); at += names.back().size() + 2)
    names.push_back(choices.substr(at, choices.find(',', at) - at));
  refuse(name, fmt::format("one of {}", choices), word, did_you_mean(word, names));
}

const std::string& only_word(std::string_view name, Given words) {
  if (words.size() != 1) throw_usage(fmt::format("{} takes one value", name));
  return words[0];
}

std::optional<Decimal> amount_in(const std::string& word) {
  constexpr int smallest_power = -100;
  const auto value = parse_decimal(word);
  const bool in_range = value && value->digits >= 0 && is_below_power(*value, limits::coordinate_power) &&
                        (value->digits == 0 || value->exponent > smallest_power);
  return in_range ? value : std::nullopt;
}

/// The value of an enumeration whose names are listed in its order.
template <class Enum>
Enum choice(std::string_view name, std::span<const std::string_view> names, std::string_view choices,
            std::string_view word) {
  const auto found = std::ranges::find(names, word);
  if (found == names.end()) refuse_choice(name, choices, word);
  return static_cast<Enum>(found - names.begin());
}

/// What `add(item, set)` adds for each item of the words, which commas or space divide; sorted and distinct.
template <class Set, class Add>
Set set_of(Given words, Add add) {
  Set set;
  for (std::string_view rest : words) {
    while (!rest.empty()) {
      const size_t end = std::min(rest.find_first_of(", \t\r\n"), rest.size());
      if (end > 0) add(rest.substr(0, end), set);
      rest.remove_prefix(std::min(end + 1, rest.size()));
    }
  }
  return as_set(std::move(set));
}

}  // namespace

bool Switch::read(std::string_view name, Given words) {
  const std::string& word = only_word(name, words);
  if (word != "true" && word != "false") refuse(name, "true or false", word);
  return word == "true";
}

Decimal Amount::read(std::string_view name, Given words) {
  const auto value = amount_in(only_word(name, words));
  if (!value) refuse(name, "a number from 0 up", words[0]);
  return *value;
}

Decimal AmountOrNone::read(std::string_view name, Given words) {
  constexpr Decimal none{-1, 0};
  const auto value = amount_in(only_word(name, words));
  if (!value && parse_decimal(words[0]).value_or(Decimal{}).digits >= 0)
    refuse(name, "a number from 0 up, or a negative one for none", words[0]);
  return value.value_or(none);
}

Percent::Value Percent::read(std::string_view name, Given words) {
  const auto value = amount_in(only_word(name, words));
  if (!value || to_double(*value) > 100) refuse(name, "a number from 0 to 100", words[0]);
  return value;
}

Count::Value Count::read(std::string_view name, Given words) {
  const auto value = amount_in(only_word(name, words));
  if (!value || shortest(*value).exponent < 0) refuse(name, "a whole number from 0 up", words[0]);
  return value;
}

int Threads::read(std::string_view name, Given words) {
  if (only_word(name, words) == "auto") return 0;
  const int64_t count = parse_integer(words[0]).value_or(0);
  if (count < 1 || count > most) refuse(name, fmt::format("a whole number from 1 to {}, or auto", most), words[0]);
  return static_cast<int>(count);
}

PrimitiveType MeshType::read(std::string_view name, Given words) {
  const auto type = primitive_type_named(only_word(name, words));
  if (!type) refuse_choice(name, choices, words[0]);
  return *type;
}

AxisOrder Axes::read(std::string_view name, Given words) {
  if (only_word(name, words) == "lonlat") return AxisOrder::east_first;
  if (words[0] == "latlon") return AxisOrder::north_first;
  return choice<AxisOrder>(name, axis_order_names, choices, words[0]);
}

ParameterValue Axes::show(Value value) { return std::string(axis_order_names[static_cast<size_t>(value)]); }

Winding Direction::read(std::string_view name, Given words) {
  return choice<Winding>(name, winding_names, choices, only_word(name, words));
}

ParameterValue Direction::show(Value value) { return std::string(winding_names[static_cast<size_t>(value)]); }

Split Splitting::read(std::string_view name, Given words) {
  return choice<Split>(name, split_names, choices, only_word(name, words));
}

ParameterValue Splitting::show(Value value) { return std::string(split_names[static_cast<size_t>(value)]); }

Checks::Value Checks::read(std::string_view name, Given words) {
  return set_of<Value>(words, [&](std::string_view item, Value& checks) {
    if (item == "none") return;
    if (item != "all")
      return checks.push_back(choice<Extra>(fmt::format("each of {}", name), extra_names, choices, item));
    for (size_t i = 0; i < extra_names.size(); ++i) checks.push_back(static_cast<Extra>(i));
  });
}

ParameterValue Checks::show(const Value& value) {
  std::vector<std::string> names;
  for (const Extra extra : value) names.emplace_back(name_of(extra));
  return names;
}

// What cannot be read has not been validated, and that is never hidden.
Codes::Value Codes::read(std::string_view name, Given words) {
  return set_of<Value>(words, [&](std::string_view item, Value& codes) {
    const int64_t number = parse_integer(item).value_or(0);
    const CodeInfo* code = number > 0 && number < 1000 ? find_code(static_cast<int>(number)) : nullptr;
    const bool can_ignore =
        code != nullptr && (number < 900 || code->code == Code::empty_primitive || code->code == Code::duplicate_id);
    if (!can_ignore) refuse(name, "a code from --listerrors, other than 901, 903, 904 and 999", item);
    codes.push_back(code->code);
  });
}

ParameterValue Codes::show(const Value& value) {
  std::vector<int> numbers(value.size());
  std::ranges::transform(value, numbers.begin(), number);
  return numbers;
}

Steps::Value Steps::read(std::string_view name, Given words) {
  return set_of<Value>(words, [&](std::string_view item, Value& steps) {
    steps.push_back(choice<Step>(name, step_names, choices, item));
  });
}

ParameterValue Steps::show(const Value& value) {
  std::vector<std::string> names;
  for (const Step step : value) names.emplace_back(name_of(step));
  return names;
}

Lods::Value Lods::read(std::string_view name, Given words) {
  return set_of<Value>(words, [&](std::string_view item, Value& lods) {
    const bool has_step = item.size() == 3 && item[1] == '.' && item[2] >= '0' && item[2] <= '3';
    if (item[0] < '0' || item[0] > '4' || (item.size() > 1 && !has_step))
      refuse(name, "a LoD from 0 to 4, such as 2 or 2.2", item);
    lods.emplace_back(item);
  });
}

Names::Value Names::read(std::string_view name, Given words) {
  Value names;
  for (const std::string& word : words) {
    if (word.empty()) refuse(name, "text that is not empty", word);
    names.push_back(to_utf8(word));
  }
  return as_set(std::move(names));
}

CodePatterns::Value CodePatterns::read(std::string_view name, Given words) {
  return set_of<Value>(words, [&](std::string_view item, Value& patterns) {
    std::string pattern(item);
    std::ranges::replace(pattern, 'X', 'x');
    if (codes_matching(pattern).empty()) refuse(name, "a code from --listerrors, or a group of them such as 3xx", item);
    patterns.push_back(std::move(pattern));
  });
}

std::string Text::read(std::string_view name, Given words) { return only_word(name, words); }

std::string Path::read(std::string_view name, Given words) { return only_word(name, Paths::read(name, words)); }

Paths::Value Paths::read(std::string_view name, Given words) {
  // Reports record these, and would show its password.
  if (std::ranges::any_of(words, is_connection)) throw_stray_connection(name);
  return {words.begin(), words.end()};
}

}  // namespace v3d::kinds
