// The proof of a repair, against menders that are wrong on purpose.

#include <gtest/gtest.h>

#include <sstream>

#include "rewrite/arrays_editor.h"
#include "run/listing/listing.h"
#include "run/pipeline/workers.h"
#include "run/proof/proof.h"
#include "run/proof/repair_run.h"
#include "system/failure.h"

namespace v3d {
namespace {

/// A tetrahedron for each letter, which is its id. The capitals have a face flipped.
std::string tetrahedra(std::string_view letters) {
  std::ostringstream text;
  int base = 0;
  for (const char letter : letters) {
    const int x = 10 * base;
    text << "o " << letter << "\nv " << x << " 0 0\nv " << x + 4 << " 0 0\nv " << x << " 4 0\nv " << x << " 0 4\n";
    const std::array first = letter < 'a' ? std::array{1, 2, 3} : std::array{1, 3, 2};
    for (const auto& [a, b, c] : {first, std::array{1, 2, 4}, std::array{2, 3, 4}, std::array{3, 1, 4}})
      text << "f " << base + a << " " << base + b << " " << base + c << "\n";
    base += 4;
  }
  return text.str();
}

/// Mends as ever, and then spoils what it has for the features with certain ids.
class Spoiler : public Repairer {
 public:
  Spoiler(std::string ids, std::function<void(RepairedGeometry&)> spoil)
      : ids_(std::move(ids)), spoil_(std::move(spoil)) {}

  RepairedGeometry repair_feature(const Feature& feature, const RepairTask& task, const Services& services,
                                  const Deadline& deadline) override {
    RepairedGeometry geometry = v3d::repair_feature(feature, task, services, deadline);
    if (!feature.id.empty() && ids_.find(feature.id) != std::string::npos) spoil_(geometry);
    return geometry;
  }

 private:
  std::string ids_;
  std::function<void(RepairedGeometry&)> spoil_;
};

struct Repaired : Destination {
  Repaired(const Listing& listing, Repairer& repairer) {
    const Settings settings;
    LocalNef nef;
    PathCounts counts;
    validate_and_repair(listing, {settings, nef, counts}, {}, {repairer, *this})
        .spool.for_each([&](const Verdict& one) {
          if (one.repair) records[one.id] = *one.repair;
        });
  }
  Repaired(const std::string& text, Repairer& repairer)
      : Repaired(list_content("in.obj", std::make_shared<const Bytes>(text)), repairer) {}

  RepairedFile take(const Input& /*input*/, const Format& /*format*/, std::shared_ptr<const Bytes> text) override {
    document = text->view();
    return {};
  }

  /// The ids of the features that were left for this reason. All others must be repaired.
  [[nodiscard]] std::string left_as(Obstacle obstacle) const {
    std::string ids;
    for (const auto& [id, record] : records) {
      if (record.outcome == RepairOutcome::repaired) continue;
      EXPECT_EQ(record.outcome, RepairOutcome::left);
      EXPECT_EQ(record.reasons.at(0).obstacle, obstacle);
      EXPECT_EQ(record.errors_left, std::vector{Code::polygon_wrong_orientation});
      ids += id;
    }
    return ids;
  }

  /// The ids of the features that are invalid in the document.
  [[nodiscard]] std::string invalid() const {
    LocalRepairer repairer;
    std::string ids;
    for (const auto& entry : Repaired(document, repairer).records) ids += entry.first;
    return ids;
  }

  std::string document;
  std::map<std::string, RepairRecord> records;
};

std::vector<RepairedPolygon>& polygons_of(RepairedGeometry& geometry) {
  return geometry.primitives.at(0).solids.at(0).shells.at(0).polygons;
}

TEST(Proof, WithdrawsACureThatIsNone) {
  Spoiler repairer("C", [](RepairedGeometry& geometry) { polygons_of(geometry).pop_back(); });
  const Repaired repaired(tetrahedra("AbCD"), repairer);
  EXPECT_EQ(repaired.left_as(Obstacle::unproved), "C");
  EXPECT_EQ(repaired.invalid(), "C");
}

TEST(Proof, FindsThePatchesThatLoseAFeature) {
  Spoiler repairer("CG", [](RepairedGeometry& geometry) { polygons_of(geometry).clear(); });
  const Repaired repaired(tetrahedra("AbCDeFGH"), repairer);
  EXPECT_EQ(repaired.left_as(Obstacle::unproved), "CG");
  EXPECT_EQ(repaired.invalid(), "CG");
}

TEST(Proof, AMenderThatThrowsCostsOneRepair) {
  Spoiler repairer("A", [](RepairedGeometry& /*geometry*/) { throw std::bad_alloc(); });
  const Repaired repaired(tetrahedra("ABc"), repairer);
  EXPECT_EQ(repaired.left_as(Obstacle::failed), "A");
  EXPECT_EQ(repaired.invalid(), "A");
}

TEST(Proof, TellsOfAWorkerThatIsNone) {
  Workers workers("/bin/false");
  const Repaired repaired(tetrahedra("Ab"), workers);
  EXPECT_EQ(repaired.left_as(Obstacle::failed), "A");
  EXPECT_EQ(repaired.document, tetrahedra("Ab"));
}

TEST(Proof, BlamesNoCureForWhatTheMachineLacked) {
  const Verdict undecided{.errors = {error_for(std::bad_alloc())}};
  const Verdict faulty{.errors = {{.code = Code::buildingparts_overlap}}};
  Ledger ledger;
  ledger.add({0, 0}, faulty, {.edits = {{.patch = "some"}}});
  ledger.seal();
  const Withdrawal withdrawal =
      withdrawal_for({faulty, undecided, ledger.pending_of(0)}, ledger).value_or(Withdrawal{});
  EXPECT_EQ(withdrawal.why.obstacle, Obstacle::failed);
  EXPECT_EQ(withdrawal.entries, std::vector<size_t>{0});
  EXPECT_FALSE(withdrawal_for({faulty, undecided, {}}, ledger));
  EXPECT_FALSE(withdrawal_for({undecided, faulty, {}}, ledger));
}

TEST(Proof, RepairsArrays) {
  const std::vector<Vec3> vertices{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {0, 0, 4}};
  const std::vector<std::vector<std::vector<int>>> faces{{{0, 1, 2}}, {{0, 1, 3}}, {{1, 2, 3}}, {{2, 0, 3}}};
  LocalRepairer repairer;
  const Repaired repaired(Listing{"mesh", false, {{.name = "mesh", .mesh = MeshArrays{vertices, faces}}}, {}},
                          repairer);
  EXPECT_EQ(repaired.records.at("0").outcome, RepairOutcome::repaired);
  OwnedMesh mesh = mesh_in(repaired.document);
  EXPECT_EQ(mesh.vertices, vertices);
  EXPECT_EQ(mesh.origins, (std::vector{0, 1, 2, 3}));
  std::vector<int>& turned = mesh.faces.at(0).at(0);
  std::rotate(turned.begin(), std::ranges::min_element(turned), turned.end());
  EXPECT_EQ(turned, (std::vector{0, 2, 1}));
}

}  // namespace
}  // namespace v3d
