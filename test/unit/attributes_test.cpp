#include <fmt/format.h>
#include <gtest/gtest.h>

#include "read/source/detection.h"

namespace v3d {
namespace {

using Lines = std::vector<std::string>;

/// "object < parent" for each object but the first, and "object: path=text@line" for each value.
Lines objects_in(const std::string& text, bool keeps_attributes = true, bool joins = false) {
  Settings settings;
  settings.keeps_attributes = keeps_attributes;
  settings.join = joins;
  Reader reader = open_reader(std::make_shared<const Source>(Bytes(text), "input"), settings);
  Lines lines;
  while (const auto task = reader.next()) {
    for (const Feature& feature : task->read()) {
      for (const Object& object : feature.objects) {
        if (!object.has_id) continue;
        if (object.parent != no_index) lines.push_back(object.id + " < " + feature.objects[object.parent].id);
        for (const Attribute& value : object.attributes)
          lines.push_back(fmt::format("{}: {}={}{}{}@{}", object.id, value.path, value.text, value.unit,
                                      value.code_space, value.line));
      }
    }
  }
  return lines;
}

const std::string citygml_2 =
    R"(<?xml version="1.0" encoding="ISO-8859-1"?>
<CityModel xmlns="http://www.opengis.net/citygml/2.0" xmlns:gml="http://www.opengis.net/gml" xmlns:ade="urn:ade"
  xmlns:b="http://www.opengis.net/citygml/building/2.0" xmlns:g="http://www.opengis.net/citygml/generics/2.0"
  xmlns:xlink="http://www.w3.org/1999/xlink"><cityObjectMember><b:Building gml:id="b">
<gml:name> Stra)"
    "\xDF"
    R"(e &amp; Co </gml:name><gml:boundedBy><gml:Envelope><gml:pos>0 0 0</gml:pos></gml:Envelope></gml:boundedBy>
<g:stringAttribute name="town"><g:value>05</g:value></g:stringAttribute>
<g:genericAttributeSet name="set"><g:intAttribute name="n"><g:value>1</g:value></g:intAttribute></g:genericAttributeSet>
<b:function codeSpace="#use">1000</b:function><b:function/><b:measuredHeight uom="m">7.50</b:measuredHeight>
<ade:risk><ade:Flood><ade:depth><![CDATA[<2]]></ade:depth></ade:Flood></ade:risk><generalizesTo xlink:href="#c"/>
<b:boundedBy><b:RoofSurface><gml:name>north</gml:name><b:lod2MultiSurface><gml:MultiSurface/></b:lod2MultiSurface>
</b:RoofSurface></b:boundedBy><b:lod1Solid xlink:href="#s"/>
<b:consistsOfBuildingPart><b:BuildingPart gml:id="p"><b:storeysAboveGround>2</b:storeysAboveGround>
<b:interiorRoom><b:Room gml:id="r"/></b:interiorRoom></b:BuildingPart></b:consistsOfBuildingPart>
</b:Building></cityObjectMember></CityModel>)";

TEST(Attributes, OfCityGmlGoToTheirOwnObject) {
  EXPECT_EQ(objects_in(citygml_2),
            (Lines{"b: name=Straße & Co@5", "b: town=05@6", "b: set/n=1@7", "b: function=1000#use@8", "b: function=@8",
                   "b: measuredHeight=7.50m@8", "b: risk/Flood/depth=<2@9", "b: generalizesTo=#c@9",
                   "b: boundedBy/RoofSurface/name=north@10", "p < b", "p: storeysAboveGround=2@12", "r < p"}));
}

TEST(Attributes, AreReadOnlyOnRequest) { EXPECT_EQ(objects_in(citygml_2, false), (Lines{"p < b", "r < p"})); }

TEST(Attributes, ThatAreGenericInCityGml3HaveTheNameThatTheyState) {
  EXPECT_EQ(
      objects_in(R"(<CityModel xmlns="http://www.opengis.net/citygml/3.0" xmlns:gml="http://www.opengis.net/gml/3.2"
xmlns:b="http://www.opengis.net/citygml/building/3.0" xmlns:g="http://www.opengis.net/citygml/generics/3.0">
<cityObjectMember><b:Building gml:id="b"><genericAttribute><g:GenericAttributeSet><g:name>set</g:name>
<g:genericAttribute><g:MeasureAttribute><g:name>h</g:name>
<g:value uom="m">3</g:value></g:MeasureAttribute></g:genericAttribute></g:GenericAttributeSet></genericAttribute>
</b:Building></cityObjectMember></CityModel>)"),
      Lines{"b: set/h=3m@5"});
}

TEST(Attributes, OfCityJsonKeepTheirDigitsAndAParentMayComeLast) {
  EXPECT_EQ(objects_in(R"({"type":"CityJSON","version":"2.0","vertices":[],"CityObjects":{
"r":{"type":"BuildingRoom","parents":["p"]},
"p":{"type":"BuildingPart","attributes":{"h":1.10,"none":null,"big":123456789012345678901234567890}},
"b":{"type":"Building","children":["p"],"attributes":{"uses":["a\"",true],
"roof":{"kind":"flat"}},"address":[{"town":"Delft","location":{"type":"MultiPoint"}}]}}})"),
            (Lines{"b: uses=a\"@4", "b: uses=true@4", "b: roof/kind=flat@5", "b: address/town=Delft@5", "r < p",
                   "p < b", "p: h=1.10@3", "p: big=123456789012345678901234567890@3"}));
}

TEST(Attributes, OfTheOtherJsonFormatsAreTheirProperties) {
  const std::string properties = "\"id\":\"a\",\"properties\":{\"ok\":true,\n\"roof\":{\n\"h\":2.5}}";
  const Lines expected{"a: ok=true@1", "a: roof/h=2.5@3"};
  const auto collection = [&](std::string_view type, std::string_view rest) {
    return fmt::format(R"({{"type":"{}","features":[{{"type":"Feature",{},{}}}]}})", type, properties, rest);
  };
  EXPECT_EQ(objects_in(collection("tu3djson", R"("geometry":null)")), expected);
  EXPECT_EQ(objects_in(collection("FeatureCollection", R"("place":{"type":"Polyhedron","coordinates":[]})")), expected);
  const Lines of_table = objects_in(collection(
      "FeatureCollection", R"("geometry":{"type":"Polygon","coordinates":[[[0,0,0],[1,0,0],[0,1,0],[0,0,0]]]})"));
  ASSERT_GE(of_table.size(), 2U);
  EXPECT_TRUE(of_table[of_table.size() - 2].ends_with(": ok=true@1") && of_table.back().ends_with(": roof/h=2.5@3"));
}

TEST(Attributes, OfATableAreItsCellsAndJoinedRowsRepeatNone) {
  const std::string face = "POLYGON Z((0 0 0,1 0 0,0 1 0,0 0 0))";
  const std::string table = fmt::format("gml_id;note;wkt;code\na;\"two\nlines\";{0};007\na;;{0};008\n", face);
  EXPECT_EQ(objects_in(table, true, true),
            (Lines{"a: gml_id=a@2", "a: note=two\nlines@2", "a: code=007@3", "a: code=008@4"}));
}

}  // namespace
}  // namespace v3d
