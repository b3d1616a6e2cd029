#pragma once

#include "report/json_writer.h"
#include "report/results.h"

/// A contract's rulings and a comparison, in words and in JSON.
namespace v3d {

/// What was found beside the limit, and then any other reasons.
std::string info_of(const Acceptance::Ruling& ruling, const Results& results);

/// As the contract gives it.
std::string limit_of(Term term, const Settings& settings);

/// The members "accepted" and "rules".
void write_rulings(JsonWriter& json, const Acceptance& acceptance, const Results& results);

void write_acceptance(JsonWriter& json, const Acceptance& acceptance, const Results& results);

/// The member "comparison", if there is one.
void write_comparison(JsonWriter& json, const Results& results);

}  // namespace v3d
