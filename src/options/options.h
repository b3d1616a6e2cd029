#pragma once

#include <functional>
#include <string>
#include <vector>

#include "model/parameters.h"
#include "run/job.h"

/// The options of the command, which the Python package takes too, and the Job that they ask for. A name is looked up
/// only in options_from(). From there on an option is a member, so a misspelt one does not compile.
namespace v3d {

/// Each member is the option of that name. Text is empty unless the option was given, since no value may be empty.
struct CommandOptions {
  std::vector<std::string> inputs{};
  GivenParameters parameters{};  ///< the options that are rows of model/parameters.def

  bool ignore204 = false;
  std::string config{};

  std::string files_from{};
  std::string input_name{};

  std::vector<std::string> report{};
  std::string report_json{};
  std::string report_csv{};
  std::string report_geojson{};
  std::string report_gpkg{};
  std::string report_objects{};
  std::string report_in_cityjson{};
  std::string extract_invalid{};
  std::string extract_valid{};
  std::string output_off{};
  bool onlyinvalid = false;
  bool no_geometry = false;

  std::string repair{};

  std::string report_dir{};
  bool resume = false;
  std::string shard{};
  std::string merge{};
  bool plan = false;
  std::string task{};

  std::string memory_limit{};
  bool fail_on_invalid = false;
  bool fail_on_unchecked = false;
  bool unittests = false;
  std::string classic{};
  bool quiet = false;
  bool progress = false;
  bool verbose = false;
  std::string log{};

  std::string add_ids{};
  std::string serve{};
  bool open = false;
  std::string store{};
  std::string public_url{};
  std::string max_upload{};
  std::string max_queue{};
  std::string keep_hours{};
  std::string job_seconds{};
  std::string job_memory{};

  std::string explain{};
  bool listerrors = false;
  bool license = false;
  bool version = false;
  bool help = false;
};

/// `given` has the values of each option by its long name, without dashes. Of several, the last counts, unless the
/// option is a list.
CommandOptions options_from(const GivenParameters& given, std::vector<std::string> inputs);

/// With --config applied. Like the next two, it throws a Failure with 903 for options that make no sense, alone or
/// together.
Settings checked_settings(const CommandOptions& options);

/// `warn` hears of a name that is likely a slip.
Job job_of(const CommandOptions& options, Settings settings, const std::function<void(const std::string&)>& warn);

/// The value of an option as a whole number, or `absent`.
int64_t whole_number(const CommandOptions& options, std::string CommandOptions::*option, int64_t least, int64_t most,
                     int64_t absent = 0);

}  // namespace v3d
