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
    walls += "|" + from + ",0 " + to + ",0 " + to + ",4 " + from + ",4";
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
