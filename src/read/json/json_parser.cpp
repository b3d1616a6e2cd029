#include "read/json/json_parser.h"

#include <fmt/format.h>
#include <charconv>
#include <nlohmann/json.hpp>

#include "model/limits.h"
#include "read/json/json_cursor.h"
#include "read/json/json_lists.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// Finds out what is wrong with a text, and where: simdjson tells neither.
struct Diagnosis : nlohmann::detail::json_sax_acceptor<nlohmann::json> {
  Offset start = 0;
  size_t depth = 0;

  bool start_object(size_t /*size*/) { return deeper(); }
  bool start_array(size_t /*size*/) { return deeper(); }
  bool end_object() { return --depth, true; }
  bool end_array() { return --depth, true; }

  bool deeper() {
    if (++depth > limits::nesting)
      throw_corrupt(fmt::format("the JSON is nested more than {} deep, which is the limit", limits::nesting), start);
    return true;
  }

  [[nodiscard]] bool parse_error(size_t position, const std::string& /*token*/,
                                 const nlohmann::json::exception& error) const {
    // The message starts with the library's own code and a line number within the piece.
    std::string_view message = error.what();
    const size_t cause = message.find(" - ");
    message.remove_prefix(cause != std::string_view::npos ? cause + 3 : message.find("] ") + 2);
    throw_corrupt(fmt::format("not JSON: {}", to_utf8(message.substr(0, 160))),
                  start + std::max<size_t>(position, 1) - 1);
  }
};

void diagnose(std::string_view piece, Offset start) {
  Diagnosis diagnosis;
  diagnosis.start = start;
  nlohmann::json::sax_parse(piece, &diagnosis);
}

/// From this size on, a value's tree would take too much memory to be built for nothing.
constexpr size_t large = size_t{4} << 20;

bool is_json_once_thinned(std::string_view piece) {
  const std::optional<std::string> rest = without_lists_of_numbers(piece, large);
  try {
    return rest && (JsonParser().parse(*rest, {0, rest->size()}), true);
  } catch (const Failure&) {
    // The place of the fault is in the whole text.
    return false;
  }
}

}  // namespace

std::unique_ptr<JsonParser::Buffers>& JsonParser::spare() {
  thread_local std::unique_ptr<Buffers> buffers;
  return buffers;
}

JsonParser::JsonParser() : buffers_(spare() ? std::move(spare()) : std::make_unique<Buffers>()) {}

JsonParser::~JsonParser() {
  constexpr size_t most_kept = size_t{1} << 18;
  if (buffers_->parser.capacity() <= most_kept) spare() = std::move(buffers_);
}

JsonValue JsonParser::parse(std::string_view text, Extent value) {
  auto& [parser, copy] = *buffers_;
  const std::string_view piece = slice(text, value);
  if (parser.max_depth() != limits::nesting && parser.allocate(piece.size(), limits::nesting) != simdjson::SUCCESS)
    throw std::bad_alloc();
  // simdjson reads a little past the end. It also passes over the text twice, and would run wild if a mapped file
  // changed in between.
  copy.reserve(piece.size() + simdjson::SIMDJSON_PADDING);
  copy.assign(piece);
  JsonValue result;
  const auto has_worked = [](simdjson::error_code outcome) {
    if (outcome == simdjson::MEMALLOC) throw std::bad_alloc();
    return outcome == simdjson::SUCCESS;
  };
  if (has_worked(parser.parse(copy.data(), copy.size(), false).get(result))) return result;

  // It also refuses some things that users have and that do no harm: Latin-1, and integers beyond 64 bits.
  const std::string decoded = to_utf8(piece);
  diagnose(decoded, value.begin);
  const auto failure = parser.parse(nlohmann::json::parse(decoded).dump()).get(result);
  if (!has_worked(failure)) throw_corrupt(simdjson::error_message(failure), value.begin);
  return result;
}

void check_json(std::string_view text, Extent value) {
  constexpr size_t worth_thinning = 1 << 14;
  if (value.end - value.begin > worth_thinning && is_json_once_thinned(slice(text, value))) return;
  if (value.end - value.begin > large && is_utf8(slice(text, value))) return diagnose(slice(text, value), value.begin);
  JsonParser().parse(text, value);
}

std::string text_member(JsonValue object, std::string_view key) {
  JsonValue value;
  if (object[key].get(value) != simdjson::SUCCESS) return {};
  if (value.is_string()) return std::string(value.get_string().value());
  if (value.is_int64()) return std::to_string(value.get_int64().value());
  if (!value.is_number()) return {};
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), value.get_double().value()).ptr};
}

}  // namespace v3d
