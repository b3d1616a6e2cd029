// The quick ways through text against the general ones, on damaged random input.

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "random.h"
#include "read/gml/xml_parsers.h"
#include "read/json/json_check.h"
#include "read/json/json_cursor.h"
#include "read/json/json_root.h"
#include "system/encoding.h"
#include "system/threads.h"

namespace v3d {
namespace {

std::string any_of(Random& random, std::initializer_list<std::string_view> choices) {
  return std::string(choices.begin()[random.below(std::ssize(choices))]);
}

/// Puts in or takes out a few characters.
std::string damaged(Random& random, std::string text, std::initializer_list<std::string_view> pieces) {
  for (int64_t left = random.below(3); left > 0 && !text.empty(); --left)
    text.replace(random.below(std::ssize(text)), random.below(2), any_of(random, pieces));
  return text;
}

std::string random_element(Random& random, int depth) {
  const std::string name =
      any_of(random, {"gml:pos", "gml:boundedBy", "b:aNameOfMoreThanSixteen.Bytes", "lod", "_x-1", "gml:Solid"});
  std::string text = "<" + name;
  for (int64_t left = random.below(3); left > 0; --left) {
    text += any_of(random, {" ", "\r\n\t"}) +
            any_of(random, {"gml:id='a>b'", "id=\"it's\"", "x:href=\"#a\"", "srsName='EPSG:1'", "srsName='EPSG:2'",
                            "srsDimension='2'", "cs=';'", "xmlns:b='http://www.opengis.net/gml'"});
  }
  if (random.below(5) == 0) return text + any_of(random, {"/>", " />"});
  text += ">" + any_of(random, {"", "\n  ", " 1.5 2 3 > 4 5 6 7 8 9 10 11 ", "caf\xC3\xA9"});
  for (int64_t left = depth == 0 ? 0 : random.below(4); left > 0; --left)
    text += random_element(random, depth - 1) + any_of(random, {"", "\n", "text"});
  return text + "</" + name + ">";
}

/// All that the elements hold, or nothing if the parser refuses the text.
std::optional<std::string> elements_from(const std::function<bool(ElementBuilder&)>& parse) {
  XmlScope scope;
  scope.bind("xmlns:gml", "http://www.opengis.net/gml");
  scope.bind("xmlns:b", "http://www.opengis.net/citygml/building/2.0");
  std::vector<Element> elements;
  std::pmr::monotonic_buffer_resource store;
  ElementBuilder builder(elements, store, scope);
  try {
    if (!parse(builder)) return std::nullopt;
  } catch (const Failure&) {
    return std::nullopt;
  }
  std::ostringstream all;
  for (const Element& e : elements) {
    const bool has_text = e.size == 1 && !std::ranges::all_of(e.content, is_xml_space);
    all << e.name << '|' << e.offset << '|' << e.size << '|' << e.id() << '|' << e.href() << '|' << e.srs_name() << '|'
        << e.attribute("cs", "") << '|' << int{e.dimension} << '|' << static_cast<int>(e.space) << '|'
        << static_cast<int>(e.kind) << '|' << (has_text ? e.content : "") << '\n';
  }
  return all.str();
}

TEST(Xml, ThePlainScanAndTheRunsGiveWhatTheParserDoes) {
  using namespace std::string_view_literals;
  Random random(1);
  std::array<int, 3> seen{};
  for (int round = 0; round < (checks_requirements ? 3000 : 30000); ++round) {
    const std::string whole = random_element(random, 3);
    const std::string text = damaged(random, whole,
                                     {"", "<", ">", "/", "'", "\"", " ", "=", "&amp;", "<!--c-->", "<![CDATA[7]]>",
                                      "<?p?>", "\0"sv, "u:", "1", "\xC3"});
    const auto expected = elements_from([&](ElementBuilder& builder) { return parse_xml(text, 7, builder), true; });
    const auto plain = elements_from([&](ElementBuilder& builder) { return scan_plain_xml(text, 7, builder); });
    const auto in_runs = elements_from([&](ElementBuilder& builder) { return parse_xml(text, 7, builder, 40), true; });
    ASSERT_TRUE(plain ? plain == expected : text != whole) << text;
    ASSERT_TRUE(in_runs ? in_runs == expected : text != whole) << text;
    ++seen[plain ? 0 : expected ? 1 : 2];
  }
  EXPECT_GT(std::ranges::min(seen), 100);
}

TEST(Xml, AQuoteInPlaceOfABracketIsRefusedInRunsToo) {
  const std::string child = "<c>a text that is longer than a run</c>";
  for (const std::string& text : {"<a><b x='1'\"" + child + "</b></a>", "<a><b>" + child + "</b \"</a>"})
    EXPECT_FALSE(elements_from([&](ElementBuilder& builder) { return parse_xml(text, 0, builder, 10), true; })) << text;
}

TEST(Decimal, TheQuickScanGivesWhatTheGeneralOneDoes) {
  Random random(2);
  for (int round = 0; round < 50000; ++round) {
    std::string text;
    for (int64_t left = random.below(9); left > 0; --left)
      text += any_of(random, {"0", "00", "7", "1234", "99999999", ".", "-", "+", "e", "E1", " ", "/", ":"});
    Decimal quick;
    Decimal general;
    const char* last = text.data() + text.size();
    const char* end = scan_any_decimal(text.data(), last, general);
    ASSERT_EQ(scan_decimal(text.data(), last, quick), end) << text;
    ASSERT_TRUE(end == nullptr || (quick == general && quick * general == rounded_product(quick, general))) << text;
  }
}

TEST(JsonCheck, AcceptsWhatAnotherParserAccepts) {
  Random random(4);
  std::array<int, 2> verdicts{};
  for (int round = 0; round < 30000; ++round) {
    const std::string sound =
        any_of(random, {R"([[0.5,-10],[0, [null, 20.25]]])", R"("a\u00e9\n")", "-12.5e3",
                        R"({"a":[[0.5,-10],[0]],"b:[[1]]": {"c":[], "d": {}},"e":[true,false,null]})"});
    const std::string text =
        damaged(random, sound, {"", "0", "-", ".", ",", "[", "]", "{", "}", " ", "\"", "\\", ":", "e", "\n", "],["});
    const bool is_json = nlohmann::json::accept(text);
    ASSERT_EQ(is_json_value(text), is_json) << text;
    ++verdicts[is_json ? 1 : 0];
  }
  EXPECT_GT(std::ranges::min(verdicts), 3000);
}

TEST(JsonCheck, NamesThePlaceOfAFaultInSmallAndLargeValues) {
  // The fault is where the second text starts.
  const std::vector<std::pair<std::string, std::string>> faults = {{R"({"a": 1, "b": )", "NaN}"},
                                                                   {R"({"a": 1 )", R"("b": 2})"},
                                                                   {"[1, 2, ", "]"},
                                                                   {R"({"a": 1,)", "}"},
                                                                   {R"({"a" )", "1}"},
                                                                   {"[1, ", "02]"},
                                                                   {"[true, ", "nul, 1]"},
                                                                   {"[1, ", "True]"},
                                                                   {"[1, ", R"("C:\dir", 2])"},
                                                                   {"[[1, 2", "}, 3]"},
                                                                   {"{", "a: 1}"},
                                                                   {"[1, ", "1e999]"},
                                                                   {R"(["a", )", "\"b\tc\"]"}};
  for (const size_t padding : {0, 100000}) {
    for (const auto& [before, rest] : faults) {
      const std::string start = R"(  {"long": ")" + std::string(padding, 'x') + R"(", "b": )" + before;
      const std::string text = start + rest + "}";
      try {
        check_json(text, {2, text.size()});
        ADD_FAILURE() << before << rest;
      } catch (const Failure& failure) {
        EXPECT_EQ(failure.error().offset, start.size()) << before << rest << ": " << failure.what();
      }
    }
  }
}

TEST(PercentEscapes, BecomeBytesAndAllElseStays) {
  using namespace std::string_literals;
  EXPECT_EQ(without_percent_escapes("K%C3%b6ln+%0D%0A%00x"), "Köln+\r\n\0x"s);
  EXPECT_EQ(without_percent_escapes("5% %%41 %4g %4"), "5% %A %4g %4");
  EXPECT_EQ(without_percent_escapes("%41\0b"s), "A\0b"s);
}

TEST(JsonCheck, TakesLongIntegersAndLatin1) {
  EXPECT_TRUE(is_json_value(R"({"id": 123456789012345678901234567890, "below": -98765432109876543210})"));
  EXPECT_TRUE(is_json_value("{\"Stra\xDF\": \"K\xF6ln\"}"));
}

/// Where the first value ends, a character at a time.
std::optional<size_t> end_of_list(std::string_view text) {
  int depth = 0;
  bool in_string = false;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    at += in_string && c == '\\' ? 1 : 0;
    in_string ^= c == '"';
    if (in_string) continue;
    depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
    if (depth == 0) return at + 1;
  }
  return std::nullopt;
}

TEST(JsonCursor, SkipsAsACountOfEachBracketDoes) {
  Random random(3);
  std::array<int, 2> seen{};
  for (int round = 0; round < 5000; ++round) {
    std::string text = "[[";
    for (int64_t left = random.below(60); left > 0; --left)
      text += any_of(random, {"[", "]", "{", "}", "]]", "[[", "12345,", R"("a]\"[")", R"("\\")", "\"", "\xDB\xFD;="});
    std::optional<size_t> found;
    try {
      found = JsonCursor(text).skip().end;
    } catch (const Failure&) {
      found.reset();
    }
    ASSERT_EQ(found, end_of_list(text)) << text;
    ++seen[found ? 1 : 0];
  }
  EXPECT_GT(std::ranges::min(seen), 1000);
}

/// The objects are long enough for another thread to reach the vertices first, or what only looks like them.
std::string random_city(Random& random) {
  const std::string decoy = any_of(random, {"", "", R"("vertices":[[7],[8]],)", R"("no vertices":"[[",)"});
  const std::string objects = R"("CityObjects":{"a":{)" + decoy + R"("x":")" + std::string(500'000, ' ') + "\"}}";
  const std::string vertices =
      damaged(random, any_of(random, {R"("vertices":)", "\"vertices\" :\n"}) + "[[1,2,3], [4,5,6]]",
              {"", "[", "]", ",", "\"", "{"});
  return random.below(4) == 0 ? "{" + vertices + "," + objects + "}" : "{" + objects + "," + vertices + R"(,"z":1})";
}

TEST(JsonRoot, IsIndexedOnTwoThreadsAsOnOne) {
  Random random(4);
  std::array<int, 2> seen{};
  with_threads(2, [&] {
    for (int round = 0; round < 400; ++round) {
      const std::string text = random_city(random);
      const JsonIndex plain(text, 0);
      const JsonIndex quick = index_root(text);
      const auto facts = [](const JsonIndex& index) {
        return std::tuple(index.vertices, index.members.size(), index.extent.end,
                          index.breaks_off ? index.breaks_off->offset : no_offset);
      };
      ASSERT_EQ(facts(quick), facts(plain)) << round;
      ++seen[plain.breaks_off ? 0 : 1];
    }
  });
  EXPECT_GT(std::ranges::min(seen), 100);
}

}  // namespace
}  // namespace v3d
