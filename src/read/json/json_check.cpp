#include "read/json/json_check.h"

#include <fmt/format.h>

#include <algorithm>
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

/// simdjson refuses an integer beyond 64 bits, which JSON allows and attributes have. An exponent in place of its last
/// digits leaves all offsets as they are.
void round_huge_integers(std::string& json) {
  constexpr int digits_of_64_bits = 19;
  constexpr size_t kept = 16;
  const auto is_digit = [](char c, char /*any*/) { return c >= '0' && c <= '9'; };
  if (std::search_n(json.begin(), json.end(), digits_of_64_bits, '0', is_digit) == json.end()) return;
  // A string that is never closed is left for the parser to find.
  const size_t length = json.size();
  json += "\"\"";
  for (size_t at = 0; (at = json.find_first_of("\"-0123456789", at)) < length;) {
    const std::string_view token = slice(json, JsonCursor(json, at).skip());
    int64_t value = 0;
    const auto [end, error] = std::from_chars(token.begin(), token.end(), value);
    if (error == std::errc::result_out_of_range && end == token.end())
      fmt::format_to(&json[at + kept], "e{:0{}}", token.size() - kept, token.size() - kept - 1);
    at += token.size();
  }
  json.resize(length);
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

std::optional<JsonValue> JsonParser::try_to_parse(std::string_view piece) {
  auto& [parser, copy] = *buffers_;
  // simdjson reads a little past the end. It also passes over the text twice, and would run wild if a mapped file
  // changed in between.
  copy.reserve(piece.size() + simdjson::SIMDJSON_PADDING);
  copy.assign(piece);
  if (!is_utf8(copy)) {
    copy = to_utf8(copy);
    copy.reserve(copy.size() + simdjson::SIMDJSON_PADDING);
  }
  round_huge_integers(copy);
  if (parser.max_depth() != limits::nesting && parser.allocate(copy.size(), limits::nesting) != simdjson::SUCCESS)
    throw std::bad_alloc();
  JsonValue result;
  const simdjson::error_code outcome = parser.parse(copy.data(), copy.size(), false).get(result);
  if (outcome == simdjson::MEMALLOC) throw std::bad_alloc();
  return outcome == simdjson::SUCCESS ? std::optional(result) : std::nullopt;
}

JsonValue JsonParser::parse(std::string_view text, Extent value) {
  if (const std::optional<JsonValue> result = try_to_parse(slice(text, value))) return *result;
  diagnose(buffers_->copy, value.begin);
  throw_corrupt("the JSON is beyond the limits of its parser", value.begin);
}

void check_json(std::string_view text, Extent value) {
  constexpr size_t worth_thinning = 1 << 14;
  const std::string_view piece = slice(text, value);
  const std::optional<std::string> thinned =
      piece.size() > worth_thinning ? without_lists_of_numbers(piece, large) : std::nullopt;
  if ((thinned || piece.size() <= large) && JsonParser().try_to_parse(thinned ? *thinned : piece)) return;
  if (is_utf8(piece)) return diagnose(piece, value.begin);
  diagnose(to_utf8(piece), value.begin);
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
