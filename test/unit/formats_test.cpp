#include <gtest/gtest.h>

#include "model/format.h"

namespace v3d {
namespace {

TEST(Formats, EachRowHasWhatItsOtherMembersRelyOn) {
  for (const Format& format : all_formats()) {
    SCOPED_TRACE(format.name);
    EXPECT_EQ(&format_named(format.name), &format);
    EXPECT_NE(format.reader, nullptr);
    EXPECT_EQ(format.is_table(), format.open_table != nullptr);
    EXPECT_EQ(format.recognises == nullptr, &format == &format_of_databases());
    if (format.editor == nullptr) continue;
    EXPECT_FALSE(format.of_repair().extensions[0].empty());
    if (format.translate == nullptr) continue;
    EXPECT_TRUE(format.read_shell != nullptr && format.of_repair().writer != nullptr);
  }
}

TEST(Formats, WhatIsNotInTheTableCanDoNothing) {
  for (const Format* format :
       {&format_named("DXF"), &format_named(""), &format_with_extension(".dxf"), &format_with_extension("")})
    EXPECT_TRUE(!format->is_known() && format->reader == nullptr && format->editor == nullptr);
}

}  // namespace
}  // namespace v3d
