#pragma once

#include "read/source/source.h"
#include "report/results.h"
#include "system/output.h"

/// The outputs that are an input written again. They copy its text and change only what they must. Each throws a
/// std::runtime_error if the input is of another format, or too broken for it.
namespace v3d {

/// One input of a run.
struct ValidatedInput {
  const Source& source;
  const Results& results;
  Index file = 0;
};

/// Only the valid features, or only the invalid ones, with whatever they link to.
void extract_citygml(Output& output, const ValidatedInput& input, bool valid);
void extract_cityjson(Output& output, const ValidatedInput& input, bool valid);
void extract_cityjson_sequence(Output& output, const ValidatedInput& input, bool valid);

/// CityJSON or CityJSONSeq with its verdicts, by the val3dity extension, in place of any that it held.
void write_verdicts_into_cityjson(Output& output, const ValidatedInput& input);

/// GML in which every feature, primitive and polygon has a gml:id. Returns how many were added.
uint64_t add_ids(Output& output, const Source& source);

}  // namespace v3d
