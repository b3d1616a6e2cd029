#include "run/pipeline/off_files.h"

#include "model/format.h"
#include "write/writers.h"

namespace v3d {

std::vector<OffFile> off_files_of(const PreparedFeature& feature) {
  std::vector<OffFile> files;
  for (const PreparedPrimitive& primitive : feature.primitives()) {
    for (const PreparedShell& shell : primitive.shells()) {
      if (shell.faces().count == 0) continue;
      feature.deadline().check();
      std::string suffix = "." + std::to_string(primitive.index());
      const Place place = shell.place();
      for (const Ref& step : {place.solid, place.shell}) suffix += step ? "." + std::to_string(step.index) : "";
      const OutputMesh mesh = triangle_mesh_of(primitive, shell, feature.given().frame);
      files.push_back(
          {std::move(suffix), write_string([&](Output& output) { format_of_off_files().writer(output, mesh); })});
    }
  }
  return files;
}

}  // namespace v3d
