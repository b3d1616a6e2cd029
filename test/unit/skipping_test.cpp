// Finding the end of a value or an element without parsing it.

#include <gtest/gtest.h>

#include "random.h"
#include "read/gml/xml_scan.h"
#include "read/json/json_cursor.h"

namespace v3d {
namespace {

std::string random_json(Random& random, int levels) {
  constexpr std::array leaves{"1", "-20.5", "null", R"("]}")", R"("[\"{\\")", "123456789012345678901234567890"};
  if (levels == 0 || random.below(8) == 0) return leaves[random.below(random.below(4) == 0 ? leaves.size() : 3)];
  if (random.below(8) == 0) return R"({"a":)" + random_json(random, levels - 1) + "}";
  std::string list = "[";
  for (int64_t left = random.below(4); left > 0; --left)
    list += random_json(random, levels - 1) + (left > 1 ? "," : "");
  return list + "]";
}

TEST(Skipping, FindsTheEndOfAJsonValue) {
  Random random(1);
  for (int round = 0; round < 2000; ++round) {
    const std::string value = "[" + random_json(random, 8) + "]";
    const std::string text = value + ",[[[[[[[[1]]]]]]]],[[[[[[[[2]]]]]]]]]";
    ASSERT_EQ(JsonCursor(text, {0, text.size()}).skip().end, value.size()) << value;
    const std::string cut = value.substr(0, 1 + random.below(std::ssize(value) - 1));
    ASSERT_ANY_THROW(JsonCursor(cut, {0, cut.size()}).skip()) << cut;
  }
}

TEST(Skipping, FindsTheEndOfAnXmlElement) {
  for (const std::string content : {"", "<a/>", "<a><a x='>'></a ></a>", "<ab></ab><b><a></a></b>", "<!-- </a> -->",
                                    "<b><![CDATA[</a><a>]]></b>", "<?b </a> ?>"}) {
    const std::string element = "<a>" + content + "</a>";
    EXPECT_EQ(extent_of_element(element, 0).end, element.size()) << element;
    EXPECT_EQ(extent_of_element(element + "<a></a>", 0).end, element.size()) << element;
    for (size_t size = 3; size < element.size(); ++size)
      EXPECT_ANY_THROW(extent_of_element(element.substr(0, size), 0)) << element << size;
  }
}

TEST(Skipping, PassesOverNoTagThatHasAttributesOrTheName) {
  const std::string long_text(150, '7');
  const std::vector<std::string> pieces{"<a>",
                                        "</a>",
                                        "<b/>",
                                        long_text,
                                        long_text,
                                        "1 = 2",
                                        "<n:Name>",
                                        "</Name>",
                                        "<" + std::string(90, 'c') + " x='<Name>'>",
                                        "<!--" + long_text + "<d y='1'> -->",
                                        "<![CDATA[" + long_text + "<Name>]]>",
                                        "<?e " + long_text + " <Name> ?>"};
  Random random(1);
  for (int round = 0; round < 500; ++round) {
    std::string text;
    for (int i = 0; i < 40; ++i) text += pieces[random.below(random.below(4) == 0 ? std::ssize(pieces) : 5)];
    const auto tags_that_matter = [&](bool skips) {
      std::vector<Offset> found;
      for (Offset at = 0; const auto tag = next_tag(text, skips ? past_bare_tags(text, at, "Name") : at);) {
        if (local_part(tag->name) == "Name" || tag->text.find('=') != std::string_view::npos)
          found.push_back(tag->begin);
        at = tag->end();
      }
      return found;
    };
    ASSERT_EQ(tags_that_matter(true), tags_that_matter(false)) << text;
  }
  const std::string bare = "<a>" + long_text + "</a><b>" + long_text + "</b><c x='1'/>";
  EXPECT_GE(past_bare_tags(bare, 0, "Name"), bare.find("<b>"));
}

}  // namespace
}  // namespace v3d
