#pragma once

#include "validator.h"

/// Repair: a file, a text or a mesh in, the same with its faults mended out, and a report. `Options` has the
/// tolerances that define what is valid, and `repair_tol`, `repair_skip` and `solidify`. What is said in validator.h
/// of threads and exceptions holds here too.
///
/// Without a `worker`, all runs in the calling process. With one, which is the path of the val3dity executable of this
/// release, geometry is mended in child processes: a step that crashes or passes `Options::timeout` then costs only
/// the repair of its feature.
namespace val3dity {

struct RepairStep {
  std::string name;  ///< such as "fill"
  int code = 0;      ///< that it cured; 0 if it served `solidify` alone
  std::string path;  ///< in the input, as in a Fault
  std::optional<std::array<double, 3>> location;
  double moved = 0;
  double area_added = 0;
  double area_removed = 0;
};

/// Why something was left as it was.
struct RepairReason {
  std::string name;  ///< such as "no_walls"
  int code = 0;      ///< of the fault that resisted, if it is known
  std::string path;
  std::string info;
};

/// What the audit found for an object at one LoD, when it compared the result with the input.
struct ObjectRepair {
  std::string object;
  std::string lod;
  double moved = 0;  ///< the furthest
  double area_added = 0;
  double area_removed = 0;
  double area_set_aside = 0;
  std::optional<double> volume_before;  ///< if its solids were valid
  std::optional<double> volume_after;
};

struct FeatureRepair {
  enum Outcome { REPAIRED, PARTLY, LEFT };

  FeatureVerdict input;
  Outcome outcome = LEFT;
  std::vector<RepairStep> steps;
  std::vector<int> errors_left;
  std::vector<RepairReason> reasons;
  std::vector<ObjectRepair> objects;  ///< those that have changed
};

struct RepairReport {
  Summary input;
  std::vector<FeatureRepair> features;  ///< those that needed repair, in file order
  std::uint64_t invalid_features_left = 0;

  /// For each input of which there is no result, its name and why. It may be unreadable, or of another format.
  std::map<std::string, std::string> not_written;

  std::string json;  ///< all of this and more, in the 2.6 layout

  /// The name of each file that was written, and its SHA-256. The name is empty for a result in memory.
  std::map<std::string, std::string> written;

  std::optional<bool> is_result_accepted;  ///< under a contract
};

/// Writes the result to `output`, whole or not at all. If `path` is a folder or an archive of several models, `output`
/// is a folder. One that would replace an input throws a std::invalid_argument.
VAL3DITY_API RepairReport repair_file(const std::string& path, const std::string& output, const Options& options = {},
                                      const std::string& worker = {});

struct RepairedText {
  std::string text;  ///< in the input's format, but OBJ for STL, PLY and POLY; empty if it is not written
  RepairReport report;
};

/// The content of a file with one model.
VAL3DITY_API RepairedText repair_text(std::string_view text, const Options& options = {},
                                      const std::string& worker = {});

/// It is the input again if that needed no repair, or could not be repaired.
struct RepairedMesh {
  Vertices vertices;  ///< those of the input, and then any new ones
  Faces faces;
  std::vector<int> origins;  ///< for each face, the one of the input of which it is all or a piece; -1 for a filling
  RepairReport report;
};

VAL3DITY_API RepairedMesh repair_mesh(const Vertices& vertices, const Faces& faces, const Options& options = {},
                                      const std::string& worker = {});

}  // namespace val3dity
