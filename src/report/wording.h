#pragma once

#include <span>
#include <string>
#include <string_view>

#include "model/error.h"
#include "report/remarks.h"
#include "report/results.h"

/// The words that all reports share.
namespace v3d {

/// "coid=b1-part2|geom=0|solid=1|shell=0|face=4"; a pair is joined by "&&".
std::string path_of(const Error& error);

/// The last step of the path alone, as the 2.1 layout has it.
std::string last_step_of(const Error& error);

/// What is particular to this error: its cause, its measure beside the tolerance, its line. docs/reports.md says what
/// programs may parse of it.
std::string info_of(const Error& error);

/// Whether such a text gives line 1 as the error's.
bool names_first_line(std::string_view info);

/// What --verbose and --log say of each.
std::string log_line(const Verdict& verdict);
std::string log_line(const FileVerdict& file);
std::string log_line(const Error& error);

/// "1 feature", "2 features".
std::string counted(uint64_t count, std::string_view noun);

/// How many of a list a sentence names.
constexpr size_t most_named = 10;

/// The first of `count` names, in quotes, and how many more there are.
std::string first_few(std::span<const std::string> names, uint64_t count = 0);

/// Text from a file, with all that a terminal might obey spelled out.
std::string for_terminal(std::string_view text);

}  // namespace v3d
