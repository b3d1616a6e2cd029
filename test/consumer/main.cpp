// Calls every form of the library from eight threads. Usage: consumer DATA_FOLDER VAL3DITY_EXECUTABLE

#include <val3dity/val3dity.h>

#include <cmath>
#include <thread>

#include "consumer.h"
#include "val3dity.h"

namespace {

json codes(const json& report) { return report["all_errors"]; }

void use_meshes() {
  std::vector<std::array<double, 3>> vertices{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  std::vector<std::vector<int>> faces{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}};
  EXPECT(val3dity::is_valid(vertices, faces));
  EXPECT(codes(val3dity::validate(vertices, faces, val3dity::Parameters().tol_snap(1.2))) == json{102});
  faces.pop_back();
  EXPECT(codes(val3dity::validate(vertices, faces)) == json{301});
  EXPECT(val3dity::is_valid(vertices, faces, {0.001, 0.01, 20, -1, val3dity::COMPOSITESURFACE}));
  const std::vector<std::vector<std::vector<int>>> with_rings{{{0, 1, 2}, {0, 2, 1}}};
  EXPECT(codes(val3dity::validate(vertices, with_rings, val3dity::Parameters().primitive(val3dity::MULTISURFACE))) ==
         json{202});
  EXPECT(val3dity::validate_mesh(vertices, {{{0, 1, 9}}}).faults.at(0).code == 901);
  EXPECT(val3dity::validate_mesh(vertices, {{{0, -1, 2}}}).faults.at(0).info ==
         "a face names vertex -1, but there are 4, counted from 0");
  vertices[3][2] = std::nan("");
  EXPECT(val3dity::validate_mesh(vertices, {{{0, 1, 3}}}).faults.at(0).info ==
         "vertex 3: a coordinate is not a finite number");
}

void use_all_faults() {
  // A box with one corner raised, and no floor.
  const val3dity::Vertices vertices{{0, 0, 0}, {4, 0, 0}, {4, 4, 0},   {0, 4, 0},
                                    {0, 0, 3}, {4, 0, 3}, {4, 4, 3.5}, {0, 4, 3}};
  const val3dity::Faces faces{{{4, 5, 6, 7}}, {{0, 1, 5, 4}}, {{1, 2, 6, 5}}, {{2, 3, 7, 6}}, {{3, 0, 4, 7}}};
  val3dity::Options options;
  EXPECT(codes(json::parse(val3dity::json_report(vertices, faces, options))) == json{203});
  options.all_faults = true;
  EXPECT(codes(json::parse(val3dity::json_report(vertices, faces, options))) == json({203, 302}));
}

void use_documents(const std::string& data) {
  json overlapping = json::parse(read(data + "/composites/501_overlap.city.json"));
  EXPECT(codes(val3dity::validate(overlapping)) == json{501});
  EXPECT(val3dity::is_valid(overlapping,
                            val3dity::Parameters().overlap_tol(0.01).planarity_n_tol(10).planarity_d2p_tol(0.1)));
  EXPECT(codes(val3dity::validate(json::parse(read(data + "/solids/404_cut_in_two.city.json")))) == json{404});
  overlapping["type"] = "CityJSONFeature";
  EXPECT(codes(val3dity::validate(overlapping)) == json{501});
  for (const char* name : {"/formats/houses.tu3d.json", "/formats/houses.fg.json"}) {
    const json collection = json::parse(read(data + name));
    const json& open = collection["features"][1];
    EXPECT(codes(val3dity::validate(collection)) == json{302});
    EXPECT(codes(val3dity::validate(open.contains("place") ? open : open["geometry"])) == json{302});
  }
  std::string text = read(data + "/formats/house.off");
  EXPECT(val3dity::is_valid(text, "OFF"));
  EXPECT(!val3dity::is_valid(read(data + "/formats/houses.obj"), "OBJ"));
  EXPECT(codes(val3dity::validate(read(data + "/indoor/701_overlap.gml"), "IndoorGML")) == json{701});
  EXPECT(throws([&] { val3dity::is_valid(text, "DWG"); }));
  EXPECT(throws([] { val3dity::is_valid(json{{"type", "Recipe"}}); }));
}

void use_typed_interface(const std::string& data) {
  std::vector<std::string> invalid;
  const auto collect = [&](const val3dity::FeatureVerdict& feature) {
    if (!feature.valid()) invalid.push_back(feature.id + " " + std::to_string(feature.faults[0].code));
  };
  val3dity::Options options;
  options.overlap_tol = 0.05;
  options.jobs = 2;
  EXPECT(val3dity::validate_file(data + "/examples/village.gml", collect, options).valid_features == 20);
  options = {};
  options.checks = {"overlap"};
  EXPECT(!val3dity::validate_text(read(data + "/extras/614_neighbours.city.json"), collect, options).valid);
  EXPECT(json(invalid) == json({"house-3 601", "house-9 302", "house-12 203", "house-20 307", "a 614", "b 614"}));
  EXPECT(val3dity::validate_file(data + "/absent").file_faults.at(0).code == 901);
  options.snap_tol = -1;
  EXPECT(throws([&] { val3dity::validate_text("", {}, options); }));
}

/// The callback cuts the file short, while the library is still reading it.
void use_file_that_shrinks(const std::string& data) {
  const Scratch scratch;
  const std::string path = scratch / "long.gml";
  const std::string village = read(data + "/examples/village.gml");
  const size_t first = village.find("<core:cityObjectMember>");
  const size_t last = village.rfind("</core:CityModel>");
  std::string text = village.substr(0, first);
  while (text.size() < 1'000'000) text += village.substr(first, last - first);
  std::ofstream(path) << text << village.substr(last);
  bool has_false_fault = false;
  const val3dity::Summary summary = val3dity::validate_file(path, [&](const val3dity::FeatureVerdict& feature) {
    std::filesystem::resize_file(path, 100);
    has_false_fault |= !feature.valid() && feature.faults[0].code > 900;
  });
  EXPECT(summary.file_faults.size() == 1 && summary.file_faults[0].code == 901);
  EXPECT(summary.features > 0 && !has_false_fault);
}

}  // namespace

int main(int /*argc*/, char** argv) {
  const std::string data = argv[1];
  const std::string worker = argv[2];
  std::array<std::thread, 8> threads;
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      for (int round = 0; round < 5; ++round) {
        use_meshes();
        use_all_faults();
        use_documents(data);
        use_typed_interface(data);
        use_file_that_shrinks(data);
      }
      use_contract(data);
      use_repair(data, "");
      use_repair(data, worker);
    });
  }
  for (std::thread& thread : threads) thread.join();
  use_failing_workers(worker);
  std::cout << checks - failures << " of " << checks << " hold\n";
  return failures == 0 ? 0 : 1;
}
