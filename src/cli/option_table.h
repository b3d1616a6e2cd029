#pragma once

#include <array>
#include <string_view>

namespace v3d {

/// The one list of options. The parser, --help, the man page and shell completion all come from it.
struct OptionSpec {
  std::string_view section;  ///< starts here, if not empty
  std::string_view flag;
  std::string_view name;
  std::string_view value;  ///< empty for a switch
  std::string_view help;
  bool is_parameter = false;  ///< set_parameter takes it
};

inline constexpr auto option_table = std::to_array<OptionSpec>({
    {"Tolerances", "", "snap_tol", "D", "Points closer than this are one point (default 0.001).", true},
    {"", "", "planarity_d2p_tol", "D", "How far a point may be from its polygon's plane (default 0.01).", true},
    {"", "", "planarity_n_tol", "DEGREES", "How much a polygon's triangles may differ in direction (default 20).",
     true},
    {"", "", "overlap_tol", "D",
     "Each solid may reach this far into another, or fall this far short of it (default -1: not at all).", true},
    {"", "", "terrain_tol", "D", "How far a building may be above the terrain (default 0.1).", true},
    {"What to check", "", "checks", "LIST",
     "More checks, comma-separated: overlap, terrain, semantics, closed, ids, or all.", true},
    {"", "", "terrain", "FILE", "The TIN for the terrain check, in place of each input's own.", true},
    {"", "", "ignore", "CODE", "Do not report this error. May be repeated.", true},
    {"", "", "ignore204", "", "The same as --ignore 204."},
    {"", "", "config", "FILE", "Tolerances, checks and ignored codes as JSON. The command line wins over it."},
    {"", "", "timeout", "SECONDS", "Give up on a feature after this long, with 999 (default 60; 0 for never).", true},
    {"", "", "no_shortcuts", "", "Use only GEOS, CGAL and Nef polyhedra. Far slower, with the same verdicts."},
    {"Reading", "p", "primitive", "TYPE", "What a mesh file holds: Solid (default), CompositeSurface or MultiSurface.",
     true},
    {"", "", "ishell", "FILE", "An inner shell for a mesh file's solid. May be repeated.", true},
    {"", "", "geom_is_sem_surfaces", "",
     "Validate the boundary surfaces of CityGML objects that have no other geometry."},
    {"", "", "axis_order", "ORDER", "xy if the file gives east first, yx if north first (default auto).", true},
    {"", "", "files_from", "LIST", "Read the inputs' paths from a file, one to a line."},
    {"", "", "input_name", "NAME", "What reports call a single input, such as standard input."},
    {"Reports", "r", "report", "PATH",
     "F.json: the JSON report in the 2.6 layout. F.html: the HTML report. A folder: its report.html. May be repeated."},
    {"", "", "report_json", "FILE", "The JSON report in the 2.1 layout."},
    {"", "", "report_csv", "FILE", "A row for each error."},
    {"", "", "report_geojson", "FILE", "A point on the map for each error."},
    {"", "", "report_in_cityjson", "FILE", "The CityJSON input with its verdicts written in."},
    {"", "", "extract_invalid", "FILE", "The invalid features, in the input's format."},
    {"", "", "extract_valid", "FILE", "The valid features, in the input's format."},
    {"", "", "output_off", "DIR", "Each shell and surface as an OFF file."},
    {"", "", "onlyinvalid", "", "List only what is invalid in the reports."},
    {"", "", "no_geometry", "", "Leave the 3D views, and so all geometry, out of the HTML report."},
    {"Many files", "", "report_dir", "DIR", "Write a report for each input."},
    {"", "", "resume", "", "With --report_dir, redo only what is missing or has changed."},
    {"", "", "shard", "K/N", "Do only every Nth input, from the Kth on; K counts from 1."},
    {"", "", "merge", "DIR", "Join the reports in a --report_dir, in place of validating."},
    {"", "", "plan", "", "With --report_dir, only list the inputs in its manifest."},
    {"", "", "task", "K",
     "With --report_dir, validate input K of its manifest, with the parameters in it; K counts from 1."},
    {"Running", "j", "jobs", "N", "Threads to use (default: one per core)."},
    {"", "", "memory_limit", "MB", "Refuse each process of the run more memory than this."},
    {"", "", "fail_on_invalid", "", "Exit with status 3 if anything is invalid."},
    {"", "", "unittests", "", "End with a line @VALID, or @INVALID and the codes."},
    {"", "", "quiet", "", "Print no summary and no progress bar."},
    {"", "", "progress", "", "Report progress on standard error even if that is no terminal, a line at a time."},
    {"", "", "verbose", "", "Log each feature on standard error."},
    {"", "", "log", "FILE", "Write that log to a file."},
    {"Other services", "", "add_ids", "FILE",
     "Write the GML input with a gml:id on each feature, primitive and polygon, in place of validating."},
    {"", "", "serve", "[HOST:]PORT", "Run the web application; on loopback unless a host is given."},
    {"", "", "store", "DIR", "With --serve, where reports are kept (default: val3dity in the user's state folder)."},
    {"", "", "max_upload", "MB", "With --serve, the largest upload (default 50)."},
    {"", "", "max_queue", "N", "With --serve, how many uploads may wait (default 32)."},
    {"", "", "keep_hours", "HOURS", "With --serve, how long a report is kept (default 168)."},
    {"", "", "job_seconds", "SECONDS", "With --serve, the time that an upload may take (default 600)."},
    {"", "", "job_memory", "MB", "With --serve, the memory that an upload may take (default 2048)."},
    {"Information", "", "explain", "CODE", "Say what an error means and how it is usually cured."},
    {"", "", "listerrors", "", "List the error codes."},
    {"", "l", "license", "", "Show the licence."},
    {"", "", "version", "", "Show the version."},
    {"", "h", "help", "", "Show this text."},
});

}  // namespace v3d
