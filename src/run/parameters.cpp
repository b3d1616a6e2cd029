#include "run/parameters.h"

#include <filesystem>

#include "model/limits.h"
#include "read/json/json_index.h"
#include "read/json/json_parser.h"
#include "read/source/source.h"
#include "read/words.h"
#include "system/encoding.h"

namespace v3d {
namespace {

[[noreturn]] void refuse(std::string_view name, std::string_view wanted, std::string_view value) {
  throw_usage(std::string(name) + " must be " + std::string(wanted) + ", not " + in_quotes(value));
}

Decimal amount(std::string_view name, const std::string& text, bool may_be_minus_one = false) {
  constexpr int smallest_power = -100;
  const auto value = parse_decimal(text);
  const bool in_range = value && is_below_power(*value, limits::coordinate_power) &&
                        (value->digits == 0 || value->exponent > smallest_power);
  if (!in_range || (value->digits < 0 && !(may_be_minus_one && *value == Decimal{-1, 0}))) {
    refuse(name, may_be_minus_one ? "a number from 0 up, or -1" : "a number from 0 up", text);
  }
  return *value;
}

template <class Enum, size_t count>
Enum choice(std::string_view name, const std::array<std::string_view, count>& names, std::string_view text) {
  const auto* found = std::ranges::find(names, text);
  if (found != names.end()) return static_cast<Enum>(found - names.begin());
  std::string all;
  for (const std::string_view one : names) all.append(all.empty() ? "one of " : ", ").append(one);
  refuse(name, all, text);
}

/// The sorted distinct results of `add` for each comma-separated word.
template <class Item>
std::vector<Item> set_of(const std::vector<std::string>& values,
                         const std::function<void(std::string_view, std::vector<Item>&)>& add) {
  std::vector<Item> items;
  for (std::string value : values) {
    std::ranges::replace(value, ',', ' ');
    Words words(value);
    for (std::string_view word = words.word(); !word.empty(); word = words.word()) add(word, items);
  }
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

void add_check(std::string_view word, std::vector<Extra>& extras) {
  if (word == "none") return;
  if (word != "all") return extras.push_back(choice<Extra>("each of checks, if not all or none,", extra_names, word));
  for (const std::string_view name : extra_names) add_check(name, extras);
}

/// What cannot be read has not been validated, and that is never hidden.
void add_ignored(std::string_view word, std::vector<Code>& codes) {
  const int64_t number = parse_integer(word).value_or(0);
  const CodeInfo* code = number > 0 && number < 1000 ? find_code(static_cast<int>(number)) : nullptr;
  const bool can_ignore =
      code != nullptr && (number < 900 || code->code == Code::empty_primitive || code->code == Code::duplicate_id);
  if (!can_ignore) refuse("ignore", "a code from --listerrors, other than 901, 903, 904 and 999", word);
  codes.push_back(code->code);
}

void set_single(Settings& settings, std::string_view name, const std::string& value) {
  if (name == "snap_tol") {
    settings.snap_tol = amount(name, value);
  } else if (name == "planarity_d2p_tol") {
    settings.planarity_d2p_tol = amount(name, value);
  } else if (name == "planarity_n_tol") {
    settings.planarity_n_tol = amount(name, value);
  } else if (name == "overlap_tol") {
    settings.overlap_tol = amount(name, value, true);
  } else if (name == "terrain_tol") {
    settings.terrain_tol = amount(name, value);
  } else if (name == "timeout") {
    settings.timeout = to_double(amount(name, value));
  } else if (name == "primitive") {
    const auto type = primitive_type_named(value);
    if (!type) refuse(name, "Solid, CompositeSurface or MultiSurface", value);
    settings.primitive = *type;
  } else if (name == "axis_order") {
    settings.axis_order = choice<AxisOrder>(name, axis_order_names,
                                            value == "lonlat"   ? "xy"
                                            : value == "latlon" ? "yx"
                                                                : value);
  } else if (name == "geom_is_sem_surfaces") {
    settings.geom_is_sem_surfaces = choice<bool>(name, std::to_array<std::string_view>({"false", "true"}), value);
  } else if (name == "terrain") {
    settings.terrain = value;
  } else {
    throw_usage(in_quotes(name) + " is not a parameter");
  }
}

}  // namespace

void set_parameter(Settings& settings, std::string_view name, const std::vector<std::string>& values) {
  if (name == "checks") {
    settings.checks = set_of<Extra>(values, add_check);
  } else if (name == "ignore") {
    settings.ignore = set_of<Code>(values, add_ignored);
  } else if (name == "ishell") {
    settings.ishell = values;
  } else if (values.size() != 1) {
    throw_usage(std::string(name) + " takes one value");
  } else {
    set_single(settings, name, values[0]);
  }
}

void set_parameters(Settings& settings, std::string_view json) {
  check_json(json, {0, json.size()});
  JsonCursor cursor(json);
  cursor.members([&](const std::string& name) {
    std::vector<std::string> values;
    const auto add = [&] {
      values.push_back(cursor.peek() == '"' ? cursor.string() : std::string(slice(json, cursor.skip())));
    };
    cursor.peek() == '[' ? cursor.elements(add) : add();
    set_parameter(settings, name, values);
  });
}

void read_config(Settings& settings, const std::string& path) {
  std::unique_ptr<Source> source;
  try {
    source = std::make_unique<Source>(Bytes::of_file(path), path);
    set_parameters(settings, source->text());
  } catch (const Failure& failure) {
    const Offset offset = failure.error().offset;
    throw_usage(path + (source && offset != no_offset ? ", line " + std::to_string(source->line_at(offset)) : "") +
                ": " + failure.what());
  } catch (const std::system_error& error) {
    throw_usage(error.what());
  }
  const auto anchor = [&](std::string& named) {
    if (!named.empty()) named = std::filesystem::path(path).parent_path() / named;
  };
  anchor(settings.terrain);
  std::ranges::for_each(settings.ishell, anchor);
}

}  // namespace v3d
