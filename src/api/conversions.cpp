#include "api/conversions.h"

#include "config/config.h"
#include "report/wording.h"
#include "report/writers.h"

namespace val3dity {
namespace {

using namespace v3d;

PrimitiveType type_of(Primitive3D primitive) {
  constexpr std::array types{PrimitiveType::solid, PrimitiveType::composite_solid, PrimitiveType::multi_solid,
                             PrimitiveType::composite_surface, PrimitiveType::multi_surface};
  return types.at(primitive);
}

// The members of Options as the command line would give them.
template <class Kind>
std::vector<std::string> as_words(const auto& value) {
  using Value = std::remove_cvref_t<decltype(value)>;
  if constexpr (std::is_same_v<Kind, kinds::Threads>) {
    return {value == 0 ? "auto" : std::to_string(std::min(value, Kind::most))};
  } else if constexpr (std::is_same_v<Value, bool>) {
    return {value ? "true" : "false"};
  } else if constexpr (std::is_same_v<Value, double>) {
    return {exact_text(value)};
  } else if constexpr (std::is_same_v<Value, Primitive3D>) {
    return {std::string(name_of(type_of(value)))};
  } else if constexpr (std::is_same_v<Value, std::vector<int>>) {
    std::vector<std::string> words(value.size());
    std::ranges::transform(value, words.begin(), [](int number) { return std::to_string(number); });
    return words;
  } else {
    return {value};
  }
}

template <class Kind>
void give(const char* name, const auto& value, GivenParameters& given) {
  if constexpr (std::is_base_of_v<kinds::Limit, Kind>) {
    if (value == -1) return;
  }
  given[name] = as_words<Kind>(value);
}

template <class Member>
void take(const ParameterValue& value, Member& member) {
  if constexpr (std::is_same_v<Member, int>) {
    member = static_cast<int>(std::get<double>(value));
  } else if constexpr (std::is_same_v<Member, Primitive3D>) {
    for (const Primitive3D primitive : {SOLID, COMPOSITESOLID, MULTISOLID, COMPOSITESURFACE, MULTISURFACE}) {
      if (name_of(type_of(primitive)) == std::get<std::string>(value)) member = primitive;
    }
  } else {
    member = std::get<Member>(value);
  }
}

Settings unsettled(const Options& options) {
  Settings settings;
  GivenParameters given;
#define PARAMETER(name, Kind, ...) give<kinds::Kind>(#name, options.name, given);
#include "model/parameters.def"
#undef PARAMETER
  set_parameters(settings, given);
  return settings;
}

/// `options` with what a config file sets. Throws a Failure with 903.
Options with_config(Options options, const std::string& path) {
  Settings settings = unsettled(options);
  read_config(settings, path);
#define PARAMETER(name, Kind, ...) take(kinds::Kind::show(settings.name), options.name);
#include "model/parameters.def"
#undef PARAMETER
  return options;
}

Fault fault_of(const Error& error) {
  return {number(error.code), std::string(info(error.code).name),
          path_of(error),     info_of(error),
          error.lod,          error.location,
          error.measured,     error.tolerance};
}

}  // namespace

Settings settings_of(const Options& options) {
  Settings settings = unsettled(options);
  settle(settings);
  check_rules(settings);
  return settings;
}

Options read_options(const std::string& path, const Options& options) {
  return for_caller([&] { return with_config(options, path); });
}

FeatureVerdict verdict_of(const Verdict& verdict, const Listing& listing) {
  FeatureVerdict feature{verdict.id, verdict.type, listing.inputs[verdict.file].name, verdict.primitives.size(), {}};
  for_each_error(verdict, [&](const Error& error) { feature.faults.push_back(fault_of(error)); });
  return feature;
}

Summary summary_of(const Results& results) {
  const Totals& totals = results.totals;
  Summary summary{totals.valid(), totals.features.total, totals.features.valid, {}, worded(totals.not_validated),
                  results.notes()};
  for (const FileVerdict& file : results.files) {
    for (const Error& error : file.errors) summary.file_faults.emplace_back(fault_of(error)).path = file.name;
  }
  results.left_out.for_each([&](const Verdict& verdict) {
    if (verdict.left_out == LeftOut::lacks_lod) summary.features_without_lod.push_back(verdict.id);
  });
  summary.features_without_geometry = totals.without_geometry;
  summary.acceptance = acceptance_of(results);
  summary.comparison = comparison_of(results);
  return summary;
}

Job::Inputs in_memory(std::string text, const std::string& name) {
  return {.documents = {std::make_shared<const Bytes>(std::move(text))}, .name = name};
}

Job::Inputs in_memory(const Vertices& vertices, const Faces& faces) {
  return {.mesh = MeshArrays{vertices, faces}, .name = "mesh"};
}

std::string report_of(Results results) {
  results.time = time_now();
  return write_string([&](Output& output) { write_json_26(output, results, {}); });
}

}  // namespace val3dity
