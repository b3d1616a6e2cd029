#include <gtest/gtest.h>

#include "read/gml/gml_templates.h"

namespace v3d {
namespace {

TEST(GmlTemplates, LetsGoOfOldOnesButReadsNoneMoreThanTwice) {
  constexpr int count = 8;
  GmlTemplates templates;
  std::vector<int> readings(count);
  const auto get = [&](int number) {
    const auto read = [&] {
      ++readings[number];
      const auto prototype = std::make_shared<Feature>();
      prototype->points.resize(100'000);
      return GmlTemplates::Template{{prototype}, {}};
    };
    return std::weak_ptr(templates.get(std::to_string(number), read).prototypes[0]);
  };
  const auto first = get(0);
  EXPECT_EQ(get(0).lock(), first.lock());
  for (int number = 1; number < count; ++number) EXPECT_FALSE(get(number).expired());
  EXPECT_TRUE(first.expired());
  for (int turn = 0; turn < 3 * count; ++turn) get(turn % count);
  EXPECT_EQ(readings.front(), 2);
  EXPECT_EQ(std::ranges::max(readings), 2);
}

}  // namespace
}  // namespace v3d
