// Reads a file into features on one thread, checks nothing, and prints how many polygons it has. benchmark_files.py
// times it, to tell how much of a run is left for the checks.

#include <cstdio>

#include "read/source/detection.h"
#include "report/remarks.h"

namespace {

size_t polygons_in(const std::string& path) {
  const v3d::Settings settings;
  const auto source = std::make_shared<v3d::Source>(v3d::Bytes::of_file(path), path);
  const v3d::Reader reader = v3d::open_reader(source, settings);
  size_t polygons = 0;
  while (const std::optional<v3d::ReadTask> task = reader.next()) {
    for (const v3d::Feature& feature : task->read()) polygons += feature.polygons.size();
  }
  return polygons;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return std::fputs("Usage: read_only FILE\n", stderr), 1;
  try {
    std::printf("%zu\n", polygons_in(argv[1]));
  } catch (const std::exception& thrown) {
    std::fprintf(stderr, "%s\n", thrown.what());
    return 2;
  }
}
