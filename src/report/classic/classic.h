#pragma once

#include "report/results.h"
#include "system/output.h"

/// What --classic makes of finished results: the layout, names and order of a release of the original. Nothing here
/// changes a verdict, and nothing outside this folder and cli/classic.cpp knows those releases.
namespace v3d {

enum class Release : uint8_t { v2_1, v2_6 };

/// The ids that the top object of a feature of CityJSON lists as its children; none if they cannot be had.
using ChildrenOf = std::function<std::vector<std::string>(const Verdict&)>;

/// Gives the features, primitives and errors that release's order and names. The positions in a verdict's figures and
/// drawing may no longer hold, so only the JSON reports, and what this header offers, can be written afterwards.
void restate(Results& results, Release release, const ChildrenOf& children_of);

/// The functions below require results that have been restated.
std::string classic_id(const Results& results, const Verdict& verdict, const Error& error, Release release);

/// From the name of the input down to the line that closes the summary. `remarks` stand before the summary.
void write_classic_summary(Output& output, const Results& results, Release release, std::string_view remarks);

void write_classic_log(Output& output, const Results& results, Release release);

/// The lines that follow the summary.
std::string classic_saved_line(const std::string& path, bool is_html, Release release);
std::string classic_unwritten_line(const std::string& path);
std::string classic_no_report_line(Release release);

/// The types of primitives in the original's order.
constexpr auto classic_types = std::to_array<std::string_view>(
    {"Solid", "CompositeSolid", "MultiSolid", "CompositeSurface", "MultiSurface", "GeometryTemplate"});

/// The original has a type of its own for an instance of a template.
std::string_view classic_type(const PrimitiveVerdict& primitive, Release release);

}  // namespace v3d
