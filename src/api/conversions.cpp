#include "api/conversions.h"

#include "report/wording.h"
#include "report/writers.h"
#include "run/listing.h"
#include "run/parameters.h"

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

}  // namespace

Settings settings_of(const Options& options) {
  Settings settings;
#define PARAMETER(name, Kind, ...) set_parameter(settings, #name, as_words<kinds::Kind>(options.name));
#include "model/parameters.def"
#undef PARAMETER
  check_consistency(settings);
  return settings;
}

Fault fault_of(const Error& error) {
  return {number(error.code), std::string(info(error.code).name),
          path_of(error),     info_of(error),
          error.lod,          error.location,
          error.measured,     error.tolerance};
}

FeatureVerdict verdict_of(const Verdict& verdict, const Listing& listing) {
  FeatureVerdict feature{verdict.id, verdict.type, listing.inputs[verdict.file].name, verdict.primitives.size(), {}};
  for_each_error(verdict, [&](const Error& error) { feature.faults.push_back(fault_of(error)); });
  return feature;
}

void throw_for_caller(const Failure& failure) {
  if (failure.error().code == Code::unknown_error) throw std::runtime_error(v3d::words_of(failure));
  throw std::invalid_argument(v3d::words_of(failure));
}

Summary summary_of(const Results& results) {
  const Totals& totals = results.totals;
  Summary summary{totals.valid(),       totals.features.total, totals.features.valid, {},
                  totals.not_validated, results.notes()};
  for (const FileVerdict& file : results.files) {
    for (const Error& error : file.errors) summary.file_faults.emplace_back(fault_of(error)).path = file.name;
  }
  return summary;
}

Listing in_memory(std::string text, const std::string& name) {
  return list_content(name, std::make_shared<const Bytes>(std::move(text)));
}

Listing in_memory(const Vertices& vertices, const Faces& faces) {
  return {"mesh", false, {{.name = "mesh", .mesh = MeshArrays{vertices, faces}}}, {}};
}

std::string report_of(Results results) {
  results.time = time_now();
  return write_string([&](Output& output) { write_json_26(output, results, {}); });
}

}  // namespace val3dity
