#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "val3dity/options.h"

#define VAL3DITY_API __attribute__((visibility("default")))

/// The typed interface: a file, a text or a mesh in, verdicts out. Every function is safe to call from many threads
/// at once, prints nothing and starts no process. Bad input is a fault in the result; only options that make no
/// sense throw, a std::invalid_argument. A failure of the machine is a 999 in the result where it costs a feature or
/// a file, and is thrown where it costs the call.
namespace val3dity {

struct Fault {
  int code = 0;
  std::string name;  ///< such as "SHELL_NOT_CLOSED"
  std::string path;  ///< such as "coid=b1|geom=0|shell=0|face=4"
  std::string info;
  std::string lod;
  std::optional<std::array<double, 3>> location;
  std::optional<double> measured;
  std::optional<double> tolerance;
};

struct FeatureVerdict {
  std::string id;
  std::string type;
  std::string file;
  std::size_t primitives = 0;
  std::vector<Fault> faults;  ///< its own and those of its primitives

  [[nodiscard]] bool valid() const { return faults.empty(); }
};

struct Summary {
  bool valid = false;
  std::uint64_t features = 0;
  std::uint64_t valid_features = 0;
  std::vector<Fault> file_faults;  ///< outside all features; the path is the file's name
  std::map<std::string, std::uint64_t> not_validated;
  std::vector<std::string> notes;
};

/// Gets the features in file order, one at a time, though not always on the calling thread. They come as they are
/// decided; with checks between features, that is at the end. What it throws ends the call and is passed on.
using OnFeature = std::function<void(const FeatureVerdict&)>;

/// `path` may also be a folder or a zip archive.
VAL3DITY_API Summary validate_file(const std::string& path, const OnFeature& on_feature = {},
                                   const Options& options = {});

/// The content of a file in any format.
VAL3DITY_API Summary validate_text(std::string_view text, const OnFeature& on_feature = {},
                                   const Options& options = {});

using Vertices = std::vector<std::array<double, 3>>;

/// Each face is its outer ring and then its holes, and each ring names vertices from 0.
using Faces = std::vector<std::vector<std::vector<int>>>;

VAL3DITY_API FeatureVerdict validate_mesh(const Vertices& vertices, const Faces& faces, const Options& options = {});

/// The report in the 2.6 layout, as text. `format` is the name of any supported format, or "JSON" for any of those;
/// anything else, and JSON of an unknown type, throws a std::invalid_argument.
VAL3DITY_API std::string json_report(std::string_view text, std::string_view format, const Options& options = {});
VAL3DITY_API std::string json_report(const Vertices& vertices, const Faces& faces, const Options& options = {});

}  // namespace val3dity
