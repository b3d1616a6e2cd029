// The audit against results that are made by hand. Each spoiled one is a valid solid, and has a faithful counterpart.

#include "repair/audit/audit.h"

#include <gtest/gtest.h>

#include "building.h"

namespace v3d::repair {
namespace {

// A box of 8 by 6 by 4 m. Where these are the first polygons, their positions are 0 to 5 in this order.
const std::string floor_ring = "0,0,0 0,6,0 8,6,0 8,0,0";
const std::string roof_ring = "0,0,4 8,0,4 8,6,4 0,6,4";
const std::string south_ring = "0,0,0 8,0,0 8,0,4 0,0,4";
const std::string other_walls =
    "WallSurface 8,0,0 8,6,0 8,6,4 8,0,4 | WallSurface 8,6,0 0,6,0 0,6,4 8,6,4 | WallSurface 0,6,0 0,0,0 0,0,4 0,6,4";
const std::string labelled_box = "GroundSurface " + floor_ring + " | RoofSurface " + roof_ring + " | WallSurface " +
                                 south_ring + " | " + other_walls;

Audit audit_of(const Building& building, const Faces& shell, const Faces& loose = {}) {
  EXPECT_TRUE(building.context.faults(shell, PrimitiveType::solid).empty());
  const Solid solid{{{shell}}};
  return audit(building.context, building.input, {{&solid, 1}, loose}, building.constraints);
}

std::string_view verdict_on(const Building& building, const Faces& shell, const Faces& loose = {}) {
  const std::optional<RepairFailure> objection = audit_of(building, shell, loose).objection;
  return objection ? obstacle_names.at(static_cast<size_t>(objection->obstacle)) : "passes";
}

TEST(Audit, FindsNothingInWhatHasNotChanged) {
  const Building box(labelled_box);
  const Audit found = audit_of(box, box.input);
  EXPECT_FALSE(found.objection);
  EXPECT_EQ(found.change(box.context), 0);
}

TEST(Audit, MeasuresAFillingAndAMove) {
  const Building open("RoofSurface " + roof_ring + " | WallSurface 0,-0.03,0 8,-0.03,0 8,-0.03,4 0,-0.03,4 | " +
                      other_walls);
  const Audit found = audit_of(open, open.faces({0, 2, 3, 4}, {open.face(south_ring, 1), open.face(floor_ring)}));
  EXPECT_FALSE(found.objection);
  EXPECT_NEAR(open.square_metres(sum_of(found.added)), 48, 1e-6);
  EXPECT_NEAR(found.moved / open.context.metre, 0.03, 1e-6);
  EXPECT_TRUE(found.removed.empty());
}

TEST(Audit, ObjectsToAWallThatHasMovedTooFar) {
  const Building box("GroundSurface " + floor_ring + " | RoofSurface " + roof_ring +
                     " | WallSurface 0,-0.08,0 8,-0.08,0 8,-0.08,4 0,-0.08,4 | " + other_walls);
  EXPECT_NE(verdict_on(box, box.faces({0, 1, 3, 4, 5}, {box.face(south_ring, 2)})), "passes");
}

TEST(Audit, ObjectsToAWindowThatIsGone) {
  const Building house(labelled_box + " | Window 2,0,1 4,0,1 4,0,3 2,0,3");
  EXPECT_EQ(verdict_on(house, house.faces({0, 1, 2, 3, 4, 5})), "loses_surface");
  const Face wall_with_hole = house.face(south_ring + "; 2,0,1 2,0,3 4,0,3 4,0,1", 2);
  EXPECT_EQ(verdict_on(house, house.faces({0, 1, 3, 4, 5, 6}, {wall_with_hole})), "passes");
}

TEST(Audit, ObjectsToAFillingInThePlaceOfAWall) {
  const Building box(labelled_box);
  EXPECT_EQ(verdict_on(box, box.faces({0, 1, 3, 4, 5}, {box.face(south_ring)})), "loses_surface");
}

TEST(Audit, ObjectsToTheInwardOneOfTwoFacesBackToBack) {
  const Building box(labelled_box + " | InteriorWallSurface 0,0,0 0,0,4 8,0,4 8,0,0");
  EXPECT_EQ(verdict_on(box, box.faces({0, 1, 3, 4, 5}, {box.face(south_ring, 6)})), "loses_surface");
  EXPECT_EQ(verdict_on(box, box.faces({0, 1, 2, 3, 4, 5})), "passes");
}

TEST(Audit, ObjectsToACourtyardThatIsFilled) {
  const std::string low = "2,1,0 6,1,0 6,5,0 2,5,0";
  const std::string high = "2,1,4 2,5,4 6,5,4 6,1,4";
  const Building court(floor_ring + ";" + low + "|" + roof_ring + ";" + high + "|" + south_ring + "|" + other_walls);
  const Faces lids{court.face("2,1,0 2,5,0 6,5,0 6,1,0"), court.face("2,1,4 6,1,4 6,5,4 2,5,4")};
  EXPECT_EQ(verdict_on(court, court.faces({0, 1, 2, 3, 4, 5}, lids)), "unclear_hole");
  const Faces walls{court.face("2,1,0 2,1,4 6,1,4 6,1,0"), court.face("6,1,0 6,1,4 6,5,4 6,5,0"),
                    court.face("6,5,0 6,5,4 2,5,4 2,5,0"), court.face("2,5,0 2,5,4 2,1,4 2,1,0")};
  EXPECT_EQ(verdict_on(court, court.faces({0, 1, 2, 3, 4, 5}, walls)), "passes");
}

TEST(Audit, ObjectsToAFlatLidOnAGable) {
  const Building gables(floor_ring + "|" + south_ring + " | 8,6,0 0,6,0 0,6,4 8,6,4 |" +
                        "8,0,0 8,6,0 8,6,4 8,3,7 8,0,4 | 0,6,0 0,0,0 0,0,4 0,3,7 0,6,4");
  const Faces lidded{gables.face(roof_ring), gables.face("8,0,0 8,6,0 8,6,4 8,0,4", 3),
                     gables.face("0,6,0 0,0,0 0,0,4 0,6,4", 4)};
  const Faces tips{gables.face("8,6,4 8,3,7 8,0,4", 3), gables.face("0,0,4 0,3,7 0,6,4", 4)};
  EXPECT_EQ(verdict_on(gables, gables.faces({0, 1, 2}, lidded)), "loses_surface");
  EXPECT_EQ(verdict_on(gables, gables.faces({0, 1, 2}, lidded), tips), "unclear_hole");
  const Faces slopes{gables.face("0,0,4 8,0,4 8,3,7 0,3,7"), gables.face("8,6,4 0,6,4 0,3,7 8,3,7")};
  EXPECT_EQ(verdict_on(gables, gables.faces({0, 1, 2, 3, 4}, slopes)), "passes");
}

TEST(Audit, ObjectsToAHillThatIsClosedWhicheverAxisIsUp) {
  const Building z_up("0,0,0 9,0,0 4,4,1 | 9,0,0 9,9,0 4,4,1 | 9,9,0 0,9,0 4,4,1 | 0,9,0 0,0,0 4,4,1");
  EXPECT_EQ(verdict_on(z_up, z_up.faces({0, 1, 2, 3}, {z_up.face("0,0,0 0,9,0 9,9,0 9,0,0")})), "no_walls");
  const Building y_up("0,0,0 0,0,9 4,1,4 | 0,0,9 9,0,9 4,1,4 | 9,0,9 9,0,0 4,1,4 | 9,0,0 0,0,0 4,1,4");
  EXPECT_EQ(verdict_on(y_up, y_up.faces({0, 1, 2, 3}, {y_up.face("0,0,0 9,0,0 9,0,9 0,0,9")})), "no_walls");
}

TEST(Audit, WantsAnOverhangKeptAsASurface) {
  const Building house(floor_ring + " | 0,-1,4 8,-1,4 8,6,4 0,6,4 |" + south_ring + "|" + other_walls);
  const Faces body = house.faces({0, 2, 3, 4, 5}, {house.face(roof_ring, 1)});
  const Face overhang = house.face("0,-1,4 8,-1,4 8,0,4 0,0,4", 1);
  EXPECT_EQ(verdict_on(house, body), "loses_surface");
  EXPECT_EQ(verdict_on(house, body, {overhang}), "passes");
  EXPECT_NEAR(house.square_metres(audit_of(house, body, {overhang}).set_aside), 8, 1e-6);

  const Faces backed{
      house.face("0,0,0 8,0,0 8,0,3.995 0,0,3.995", 2), house.face("8,0,0 8,6,0 8,6,4 8,-1,4 8,-1,3.995 8,0,3.995", 3),
      house.face("0,6,0 0,0,0 0,0,3.995 0,-1,3.995 0,-1,4 0,6,4", 5),
      house.face("0,-1,3.995 0,0,3.995 8,0,3.995 8,-1,3.995"), house.face("0,-1,3.995 8,-1,3.995 8,-1,4 0,-1,4")};
  EXPECT_NE(verdict_on(house, house.faces({0, 1, 4}, backed)), "passes");
}

TEST(Audit, WantsAWallKeptThatShowsOnlyInARecess) {
  const std::vector<std::string> outline{"0,0", "6,0", "6,4", "10,4", "10,0", "40,0", "40,6", "0,6"};
  std::string floor;
  std::string roof;
  std::string walls;
  for (size_t i = 0; i < outline.size(); ++i) {
    const std::string& from = outline[i];
    const std::string& to = outline[(i + 1) % outline.size()];
    floor.insert(0, from + ",0 ");
    roof += from + ",4 ";
    walls += "|";
    for (const std::string& corner : {from + ",0 ", to + ",0 ", to + ",4 ", from + ",4"}) walls += corner;
  }
  const Building house(floor + "|" + roof + walls + "| 0,2,0 40,2,0 40,2,4 0,2,4");
  const Faces body(house.input.begin(), house.input.end() - 1);
  EXPECT_EQ(verdict_on(house, body), "loses_surface");
  EXPECT_EQ(verdict_on(house, body, {house.face("6,2,0 10,2,0 10,2,4 6,2,4", 10)}), "passes");
}

// The checks snap the crack shut, so the solid is valid.
TEST(Audit, FindsAnInnerWallHiddenUnderACrackInTheRoof) {
  const Building house(floor_ring + "| 0,0,4 4,0,4 4,6,4 0,6,4 | 4,0,4 8,0,4 8,6,4 4,6,4 |" +
                       "0,0,0 8,0,0 8,0,4 4,0,4 0,0,4 | 8,6,0 0,6,0 0,6,4 4,6,4 8,6,4 |" +
                       "8,0,0 8,6,0 8,6,4 8,0,4 | 0,6,0 0,0,0 0,0,4 0,6,4 | 4,0,0 4,6,0 4,6,4 4,0,4");
  const Faces cracked{house.face("0,0,4 3.9998,0,4 3.9998,6,4 0,6,4", 1),
                      house.face("4.0002,0,4 8,0,4 8,6,4 4.0002,6,4", 2)};
  EXPECT_EQ(verdict_on(house, house.faces({0, 3, 4, 5, 6}, cracked)), "passes");
}

TEST(Audit, ObjectsToALidUnderARoofThatIsSetAside) {
  const Building house(floor_ring + "|" + south_ring + "|" + other_walls +
                       "| -1,-1,3.5 9,-1,3.5 9,3,6 -1,3,6 | 9,7,3.5 -1,7,3.5 -1,3,6 9,3,6");
  EXPECT_EQ(verdict_on(house, house.faces({0, 1, 2, 3, 4}, {house.face(roof_ring)}), house.faces({5, 6})),
            "unclear_hole");
}

TEST(Audit, ObjectsToAFloorUnderTheFloor) {
  const Building house(roof_ring + "|" + south_ring + "|" + other_walls + "| -1,-1,0.5 -1,7,0.5 9,7,0.5 9,-1,0.5");
  EXPECT_EQ(verdict_on(house, house.faces({0, 1, 2, 3, 4}, {house.face(floor_ring)}), house.faces({5})),
            "unclear_hole");
}

TEST(Audit, ObjectsToARoomThatIsSetAsideInAnyPiecesButNotToAPorch) {
  // They leave gaps of 20 cm between them, and face either way.
  const std::string porch =
      "| 8,0,3 11,0,3 11,6,3 8,6,3 | 8.2,0,0 10.8,0,0 10.8,0,2.8 8.2,0,2.8 | "
      "8.2,6,0 10.8,6,0 10.8,6,2.8 8.2,6,2.8";
  const Building open(labelled_box + porch);
  EXPECT_EQ(verdict_on(open, open.faces({0, 1, 2, 3, 4, 5}), open.faces({6, 7, 8})), "passes");
  const Building annex(labelled_box + porch + "| 11,0.2,0 11,5.8,0 11,5.8,2.8 11,0.2,2.8");
  EXPECT_EQ(verdict_on(annex, annex.faces({0, 1, 2, 3, 4, 5}), annex.faces({6, 7, 8, 9})), "no_cure");
}

TEST(Audit, LetsTheRailingsOfACoveredBalconyPass) {
  const Building house(
      labelled_box + "| 8,0,1 10,0,1 10,6,1 8,6,1 | 8,0,3.6 10,0,3.6 10,6,3.6 8,6,3.6 |" +
      "8,0,1 10,0,1 10,0,2.1 8,0,2.1 | 10,0,1 10,6,1 10,6,2.1 10,0,2.1 | 10,6,1 8,6,1 8,6,2.1 10,6,2.1");
  EXPECT_EQ(verdict_on(house, house.faces({0, 1, 2, 3, 4, 5}), house.faces({6, 7, 8, 9, 10})), "passes");
}

TEST(Audit, ObjectsToABodyThatIsAScrapOfTheInput) {
  const Building yard(labelled_box + "| 9,0,9 49,0,9 49,30,9 9,30,9");
  EXPECT_EQ(verdict_on(yard, yard.faces({0, 1, 2, 3, 4, 5}), yard.faces({6})), "no_cure");
}

TEST(Audit, ObjectsToAWallAcrossARoofButNotToOneUnderItsOverhang) {
  const auto verdict_with = [](const std::string& eaves) {
    const Building house(floor_ring + "|" + eaves + " 8,6,4 0,6,4 |" + other_walls);
    const Faces body = house.faces({0, 2, 3, 4}, {house.face(roof_ring, 1), house.face(south_ring)});
    return verdict_on(house, body, {house.face(eaves + " 8,0,4 0,0,4", 1)});
  };
  EXPECT_EQ(verdict_with("0,-1,4 8,-1,4"), "passes");
  EXPECT_EQ(verdict_with("0,-4,4 8,-4,4"), "unclear_hole");
}

TEST(Audit, ObjectsToALidBetweenGablesThatAreSetAsideWhole) {
  const Building house(floor_ring + "|" + south_ring + "|" + other_walls + "| 8,6,4 8,3,5 8,0,4 | 0,0,4 0,3,5 0,6,4");
  EXPECT_EQ(verdict_on(house, house.faces({0, 1, 2, 3, 4}, {house.face(roof_ring)}), house.faces({5, 6})),
            "unclear_hole");
}

TEST(Audit, ObjectsToALidThatRunsUpTheInsideOfAGable) {
  const Building house(floor_ring + "|" + south_ring + "| 8,6,0 0,6,0 0,6,4 8,6,4 | 0,6,0 0,0,0 0,0,4 0,6,4 |" +
                       "8,0,0 8,6,0 8,6,4 8,3,7 8,0,4");
  const Faces fillings{house.face("0,0,4 8,0,4 7.8,3,4 8,6,4 0,6,4"), house.face("8,0,4 8,3,7 7.8,3,4"),
                       house.face("7.8,3,4 8,3,7 8,6,4")};
  EXPECT_EQ(verdict_on(house, house.faces({0, 1, 2, 3, 4}, fillings)), "unclear_hole");
}

TEST(Audit, ObjectsToACornerOfARoofThatIsTakenForAnOverhang) {
  const Building house(roof_ring + "| 0,0,0 6.5,0,0 6.5,0,4 0,0,4 | 8,1.5,0 8,6,0 8,6,4 8,1.5,4 |" +
                       "8,6,0 0,6,0 0,6,4 8,6,4 | 0,6,0 0,0,0 0,0,4 0,6,4");
  const Faces rest{house.face("0,0,4 6.5,0,4 8,1.5,4 8,6,4 0,6,4", 0), house.face("0,0,0 0,6,0 8,6,0 8,1.5,0 6.5,0,0"),
                   house.face("6.5,0,0 8,1.5,0 8,1.5,4 6.5,0,4")};
  EXPECT_EQ(verdict_on(house, house.faces({1, 2, 3, 4}, rest), {house.face("6.5,0,4 8,0,4 8,1.5,4", 0)}),
            "unclear_hole");
}

TEST(Audit, LetsAFinOrAParapetHangOnAFilledWallButNoFloorOrFurtherWall) {
  const auto verdict_with = [](const std::string& loose) {
    const Building house(floor_ring + "|" + roof_ring + "|" + other_walls + "|" + loose);
    return verdict_on(house, house.faces({0, 1, 2, 3, 4}, {house.face(south_ring)}), house.faces({5}));
  };
  EXPECT_EQ(verdict_with("8,-1,0 8,0,0 8,0,4 8,-1,4"), "passes");
  EXPECT_EQ(verdict_with("0,0,4 8,0,4 8,0,7 0,0,7"), "passes");
  EXPECT_EQ(verdict_with("8,-4,0 8,0,0 8,0,4 8,-4,4"), "unclear_hole");
  EXPECT_EQ(verdict_with("0,-1,0 0,0,0 8,0,0 8,-1,0"), "unclear_hole");
}

TEST(Audit, ObjectsToAFilledBodyThatIsLessThanWhatIsSetAside) {
  const Building yard(roof_ring + "|" + south_ring + "|" + other_walls + "| 9,0,0 59,0,0 59,0,4 9,0,4");
  EXPECT_EQ(verdict_on(yard, yard.faces({0, 1, 2, 3, 4}, {yard.face(floor_ring)}), yard.faces({5})), "no_cure");
}

TEST(Audit, ObjectsToWallsThatNoRoofOrFloorHasShown) {
  const Building house(other_walls);
  const Faces fillings{house.face("0,0,0 0,6,0 8,6,0 8,0,0 4,-2,0"), house.face("0,0,4 4,-2,4 8,0,4 8,6,4 0,6,4"),
                       house.face("0,0,0 4,-2,0 4,-2,4 0,0,4"), house.face("4,-2,0 8,0,0 8,0,4 4,-2,4")};
  EXPECT_EQ(verdict_on(house, house.faces({0, 1, 2}, fillings)), "unclear_hole");
}

TEST(Audit, ObjectsToALostCornerOfATowerThoughItsFillingIsSteep) {
  const Building tower(
      "0,0,20 5,0,20 8,0,20 8,3,20 8,8,20 0,8,20 | 8,8,0 0,8,0 0,8,20 8,8,20 | 0,8,0 0,0,0 0,0,20 0,8,20 |"
      "0,0,0 5,0,0 5,0,20 0,0,20 | 8,3,0 8,8,0 8,8,20 8,3,20");
  const Faces fillings{tower.face("0,0,0 0,8,0 8,8,0 8,3,0 5,0,0"), tower.face("5,0,0 8,0,20 5,0,20"),
                       tower.face("8,3,0 8,3,20 8,0,20"), tower.face("5,0,0 8,3,0 8,0,20")};
  EXPECT_EQ(verdict_on(tower, tower.faces({0, 1, 2, 3, 4}, fillings)), "unclear_hole");
}

TEST(Audit, ObjectsToALoneRoofThatIsClosedThoughItHasItsGables) {
  const Building roof("0,0,4 3,0,4 3,3,9 0,3,9 | 3,6,4 0,6,4 0,3,9 3,3,9 | 3,0,4 3,6,4 3,3,9 | 0,6,4 0,0,4 0,3,9");
  EXPECT_EQ(verdict_on(roof, roof.faces({0, 1, 2, 3}, {roof.face("0,0,4 0,6,4 3,6,4 3,0,4")})), "no_walls");
}

TEST(Audit, ObjectsToACornerThatIsCutOff) {
  const Building house(floor_ring + "| 8,6,0 0,6,0 0,6,4 8,6,4 | 0,6,0 0,0,0 0,0,4 0,6,4 |" +
                       "0,0,4 5,0,4 5,3,4 8,3,4 8,6,4 0,6,4 | 0,0,0 8,0,0 8,0,1 5,0,1 5,0,4 0,0,4 |" +
                       "8,0,0 8,6,0 8,6,4 8,3,4 8,3,1 8,0,1");
  const Faces fillings{house.face("5,0,4 8,3,4 5,3,4"), house.face("5,0,1 8,0,1 5,0,4"),
                       house.face("8,0,1 8,3,1 8,3,4"), house.face("5,0,4 8,0,1 8,3,4")};
  EXPECT_EQ(verdict_on(house, house.faces({0, 1, 2, 3, 4, 5}, fillings)), "unclear_hole");
}

TEST(Audit, ObjectsToACeilingUnderEavesWhoseWallsAreLacking) {
  const Building house(
      "0,0,4 3,0,4 8,0,4 8,3,7 0,3,7 | 8,6,4 0,6,4 0,3,7 8,3,7 | 8,0,4 8,6,4 8,3,7 | 0,6,4 0,3,4 0,0,4 0,3,7 |"
      "8,0,0 8,6,0 8,6,4 8,0,4 | 8,6,0 0,6,0 0,6,4 8,6,4 | 3,0,0 8,0,0 8,0,4 3,0,4 | 0,6,0 0,3,0 0,3,4 0,6,4");
  const Faces fillings{house.face("0,0,4 0,3,4 3,0,4"), house.face("0,3,0 3,0,0 3,0,4 0,3,4"),
                       house.face("0,3,0 0,6,0 8,6,0 8,0,0 3,0,0")};
  EXPECT_EQ(verdict_on(house, house.faces({0, 1, 2, 3, 4, 5, 6, 7}, fillings)), "unclear_hole");
}

TEST(Audit, ObjectsToAWallThatHasSpreadOverItsHole) {
  const Building house(floor_ring + "|" + roof_ring + "|" + south_ring + "; 3,0,0.5 3,0,3.5 5,0,3.5 5,0,0.5 |" +
                       other_walls);
  const Faces halves{house.face("0,0,0 8,0,0 0,0,4", 2), house.face("8,0,0 8,0,4 0,0,4", 2)};
  EXPECT_EQ(verdict_on(house, house.faces({0, 1, 3, 4, 5}, halves)), "beyond_tolerance");
}

TEST(Audit, ObjectsToAnAtticThatIsClosedAboveItsLastWall) {
  const Building house("0,0,4 8,0,4 8,3,7 0,3,7 | 8,6,4 0,6,4 0,3,7 8,3,7 | 8,0,4 8,6,4 8,3,7 | 0,6,4 0,0,4 0,3,7 |" +
                       south_ring);
  EXPECT_EQ(verdict_on(house, house.faces({0, 1, 2, 3}, {house.face("0,0,4 0,6,4 8,6,4 8,0,4")}), house.faces({4})),
            "no_walls");
}

TEST(Audit, ObjectsToAFloorThatIsTurnedIntoTheRoof) {
  const Building house("GroundSurface " + floor_ring + " | GroundSurface 0,0,4 0,6,4 8,6,4 8,0,4 | WallSurface " +
                       south_ring + " | " + other_walls);
  EXPECT_EQ(verdict_on(house, house.faces({0, 2, 3, 4, 5}, {house.face(roof_ring, 1)})), "breaks_label");
}

TEST(Audit, LetsARingThatCrossedItselfCoverWhatIsBetweenItsCorners) {
  const Building house(floor_ring + "|" + roof_ring + "| 0,0,0 8,0,0 0,0,4 8,0,4 |" + other_walls);
  const Audit found = audit_of(house, house.faces({0, 1, 3, 4, 5}, {house.face(south_ring, 2)}));
  EXPECT_FALSE(found.objection);
  EXPECT_NEAR(house.square_metres(sum_of(found.added)), 16, 1e-6);
  const Building half(floor_ring + "|" + roof_ring + "| 0,0,0 4,0,0 0,0,4 4,0,4 |" + other_walls);
  EXPECT_EQ(verdict_on(half, half.faces({0, 1, 3, 4, 5}, {half.face(south_ring, 2)})), "beyond_tolerance");
}

TEST(Audit, ObjectsToAPartThatIsHollowedOutOrEmptied) {
  const Building large(labelled_box);
  const auto block = [&](double low, double high) {
    Faces faces = large.input;
    const Vec3 centre = box_of(faces).centre();
    for_each_corner(faces, [&](Point& p) {
      const Vec3 offset = to_vec(p) - centre;
      p = nearest_point(
          centre + Vec3{offset[0] < 0 ? low * large.context.metre : high * large.context.metre, offset[1], offset[2]});
    });
    return Solid{{{faces}}};
  };
  const auto keeps = [&](const Solid& before, const Solid& after, const Solid& other) {
    return keeps_a_body(large.context, before, {&after, 1}, other);
  };
  EXPECT_TRUE(keeps(block(-4, 4), block(-4, 3), block(3, 9)));
  EXPECT_FALSE(keeps(block(-4, 4), block(-4, -3.98), block(-3.98, 9)));
  EXPECT_FALSE(keeps(block(-4, 4), block(-4, 2), block(2, 4)));
}

}  // namespace
}  // namespace v3d::repair
