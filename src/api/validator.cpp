#include "val3dity/validator.h"

#include <fmt/format.h>

#include <stdexcept>

#include "api/conversions.h"
#include "read/json/json_index.h"
#include "system/encoding.h"

namespace val3dity {
namespace {

using namespace v3d;

Results run(Job::Inputs inputs, const Options& options, const OnFeature& on_feature, bool keeps_verdicts) {
  return for_caller([&] {
    const Job job{
        .inputs = std::move(inputs), .settings = settings_of(options), .outputs = {.keeps_verdicts = keeps_verdicts}};
    const Listing* listing = nullptr;
    JobObserver observer{.on_started = [&](const Listing& started) { listing = &started; }};
    if (on_feature) observer.on_verdict = [&](const Verdict& verdict) { on_feature(verdict_of(verdict, *listing)); };
    return run_job(job, observer).results;
  });
}

/// A CityJSONFeature on its own has its coordinates as they stand, unless it brings a transform along.
std::string with_header_if_needed(std::string_view text) {
  const JsonIndex root(text, 0);
  if (root.breaks_off || root.string("type") != "CityJSONFeature") return std::string(text);
  const auto transform = root.find("transform");
  std::string sequence = R"({"type":"CityJSON","version":"2.0","transform":)";
  sequence += transform ? slice(text, *transform) : R"({"scale":[1,1,1],"translate":[0,0,0]})";
  if (const auto templates = root.find("geometry-templates"))
    sequence.append(R"(,"geometry-templates":)").append(slice(text, *templates));
  return sequence.append("}").append(text);
}

/// Of a format that a caller names, in any case. Reports show it in the name of the input.
std::string extension_for(std::string_view name) {
  if (is_same_word(name, "JSON")) return ".json";
  for (const Format& format : all_formats()) {
    std::string joined(format.name);
    std::erase(joined, '-');
    if (!format.is_table() && (is_same_word(name, format.name) || is_same_word(name, joined)))
      return extension_of("." + std::string(name));
  }
  throw std::invalid_argument(fmt::format("unknown format {}", in_quotes(name)));
}

}  // namespace

Summary validate_file(const std::string& path, const OnFeature& on_feature, const Options& options) {
  return summary_of(run({.paths = {path}}, options, on_feature, false));
}

Summary validate_text(std::string_view text, const OnFeature& on_feature, const Options& options) {
  return summary_of(run(in_memory(std::string(text), "text"), options, on_feature, false));
}

FeatureVerdict validate_mesh(const Vertices& vertices, const Faces& faces, const Options& options) {
  FeatureVerdict result;
  const auto keep = [&](const FeatureVerdict& feature) { result = feature; };
  run(in_memory(vertices, faces), options, keep, false);
  return result;
}

std::string json_report(std::string_view text, std::string_view format, const Options& options) {
  const std::string extension = extension_for(format);
  Results results = run(in_memory(with_header_if_needed(text), "input" + extension), options, {}, true);
  const FileVerdict& file = results.files[0];
  if (is_same_word(format, "JSON") && file.unreadable && file.errors[0].code == Code::format_not_supported)
    throw std::invalid_argument(v3d::words_of(file.errors[0].cause));
  return report_of(std::move(results));
}

std::string json_report(const Vertices& vertices, const Faces& faces, const Options& options) {
  return report_of(run(in_memory(vertices, faces), options, {}, true));
}

}  // namespace val3dity
