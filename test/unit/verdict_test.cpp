// A verdict with every member set, through both encodings of the one serialiser.

#include <gtest/gtest.h>

#include "model/packing.h"
#include "report/json_fields.h"
#include "report/wording.h"
#include "run/folder/stored_fields.h"

namespace v3d {
namespace {

Verdict full_verdict() {
  const Place place{"part <1>", 2, {3, "g"}, {4, "s"}, {5, "h"}, {6, "f\""}, 7};
  const Error error{Code::shell_self_intersection,
                    place,
                    place,
                    Vec3{0.1, -2e-9, 5403786.5897},
                    0.25,
                    0.01,
                    {{1, 2, 3}, {4, 5, 6}},
                    "2.2",
                    {"why"},
                    8,
                    no_offset,
                    9};
  return {.id = "b\n1",
          .type = "Building",
          .box = {{1, 2, 3}, {4, 5, 6.5}},
          .north_first = true,
          .in_degrees = true,
          .errors = {{.code = Code::buildingparts_overlap}},
          .primitives = {{PrimitiveType::composite_solid,
                          "g",
                          "part",
                          1,
                          "2.2",
                          2,
                          12,
                          16,
                          {error},
                          {Level::solid},
                          {{"s", 1, 6, 8}}}},
          .not_validated = {{"Point", 3}},
          .not_reached = {Level::parts},
          .drawing = R"({"lod":"\u003c"})"};
}

std::string json_of(const Verdict& verdict) {
  const Results results;
  return write_string([&](Output& output) {
    JsonWriter json(output);
    JsonFields(json, {.error_id = path_of, .results = &results, .options = {.storable = true}}).write(verdict);
  });
}

/// As Packer, but without the bytes that an empty optional happens to hold.
struct Contents : ByPosition<Contents> {
  std::string bytes;

  void operator()(const auto&... values) { (add(values), ...); }

  template <class T>
  void add(const T& value) {
    if constexpr (requires { value.has_value(); }) {
      add(value.has_value());
      if (value) add(*value);
    } else if constexpr (std::is_trivially_copyable_v<T>) {
      bytes += packed(value);
    } else if constexpr (requires { value.size(); }) {
      add(value.size());
      for (const auto& item : value) add(item);
    } else if constexpr (requires { value.second; }) {
      (*this)(value.first, value.second);
    } else {
      fields(*this, const_cast<T&>(value));
    }
  }
};

std::string contents_of(const Verdict& verdict) {
  Contents contents;
  contents(verdict);
  return contents.bytes;
}

TEST(Verdict, SurvivesAStoredReport) {
  const Verdict verdict = full_verdict();
  const std::string text = json_of(verdict);
  EXPECT_EQ(contents_of(StoredFields(text, 0).verdict()), contents_of(verdict));
}

TEST(Verdict, SurvivesTheSpool) {
  Verdict verdict = full_verdict();
  verdict.extents = {{10, 20}};
  verdict.errors[0].cause = {"not decided within --timeout", Remark(Topic::with_feature, "state {}")};
  const auto again = Unpacker(packed(verdict)).get<Verdict>();
  EXPECT_EQ(json_of(again), json_of(verdict));
  EXPECT_EQ(again.extents, verdict.extents);
  EXPECT_EQ(words_of(again.errors[0].cause), "not decided within --timeout, with feature state {}");
}

TEST(Verdict, ADamagedStoredOneIsRefused) {
  for (const auto& [from, to] :
       std::initializer_list<std::pair<std::string, std::string>>{{"\"numberfaces\":12", "\"numberfaces\":-1"},
                                                                  {"\"object\":\"part\"", "\"objet\":\"part\""},
                                                                  {"601", "600"},
                                                                  {"CompositeSolid", "Cube"},
                                                                  {"6.5]", "6.5,7]"},
                                                                  {"true", "1"},
                                                                  {"\"\\u003c\"", "\"<\""}}) {
    std::string text = json_of(full_verdict());
    text.replace(text.rfind(from), from.size(), to);
    EXPECT_THROW(StoredFields(text, 0).verdict(), std::runtime_error) << to;
  }
}

}  // namespace
}  // namespace v3d
