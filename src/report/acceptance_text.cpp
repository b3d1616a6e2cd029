#include "report/acceptance_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/json_parts.h"
#include "report/wording.h"

namespace v3d {
namespace {

std::string figure_beside_limit(const Acceptance::Ruling& ruling, const Results& results) {
  const std::string limit = limit_of(ruling.term, results.settings);
  const auto count = static_cast<uint64_t>(ruling.found);
  const Share& features = results.totals.features;
  switch (ruling.term) {
    case Term::min_valid_percent:
      return fmt::format("{}% valid ({} of {}); at least {}% must be", exact_text(ruling.found), features.valid,
                         features.total, limit);
    case Term::forbid:
      return counted(count, "feature") + " with " + limit + "; none may have that";
    case Term::require_lod:
      return counted(count, "building") + " without LoD " + limit + "; none may lack that";
    case Term::max_removed:
      return counted(count, "feature") + " removed; at most " + limit + " may be";
    default:
      return counted(count, "case") + " not checked; none may be";
  }
}

void write_inputs(JsonWriter& json, const Results& results) {
  json.each(results.files, [&](const FileVerdict& file) {
    json.line().object([&] {
      json.key("file").value(file.name);
      if (file.digest) {
        json.key("size").value(file.digest->size);
        json.key("sha256").value(file.digest->sha256);
      } else {
        json.key("size").raw("null");
        json.key("sha256").raw("null");
      }
    });
  });
}

}  // namespace

std::string limit_of(Term term, const Settings& settings) {
  if (term == Term::forbid || term == Term::require_lod)
    return fmt::to_string(fmt::join(term == Term::forbid ? settings.forbid : settings.require_lod, ", "));
  const auto& limit = term == Term::min_valid_percent ? settings.min_valid_percent : settings.max_removed;
  return term == Term::all_checked ? "0" : exact_text(to_double(limit.value_or(Decimal{})));
}

std::string info_of(const Acceptance::Ruling& ruling, const Results& results) {
  std::string text = figure_beside_limit(ruling, results) + ".";
  for (const std::string& reason : ruling.reasons) text.append(" ").append(reason);
  return text;
}

void write_rulings(JsonWriter& json, const Acceptance& acceptance, const Results& results) {
  json.key("accepted").value(acceptance.is_accepted());
  json.key("rules").each(acceptance.rulings, [&](const Acceptance::Ruling& ruling) {
    const std::string_view name = name_of(ruling.term);
    json.line().object([&] {
      json.key("rule").value(name);
      const Parameter* rule = find_parameter(name);
      if (rule != nullptr) {
        write_value(json.key("limit"), *rule, results.settings);
      } else {
        json.key("limit").value(0);
      }
      json.key("found").value(ruling.found);
      json.key("met").value(ruling.is_met);
      json.key("info").value(figure_beside_limit(ruling, results));
      json.key("reasons").each(ruling.reasons, [&](const std::string& reason) { json.value(reason); });
    });
  });
}

void write_acceptance(JsonWriter& json, const Acceptance& acceptance, const Results& results) {
  json.object([&] {
    write_rulings(json, acceptance, results);
    write_inputs(json.key("inputs"), results);
  });
}

void write_comparison(JsonWriter& json, const Results& results) {
  if (!results.changes) return;
  const Changes& changes = *results.changes;
  json.line().key("comparison").object([&] {
    json.key("old").value(results.settings.compare);
    json.key("still_valid").value(changes.count(ChangeStatus::still_valid));
    json.key("not_compared").value(changes.count(ChangeStatus::not_compared));
    for (size_t status = 0; status < change_status_names.size(); ++status) {
      json.line().key(change_status_names[status]).array([&] {
        changes.for_each(static_cast<ChangeStatus>(status),
                         [&](const Changes::ListedFeature& feature) { json.value(feature.id); });
      });
    }
  });
}

}  // namespace v3d
