#include "serve/choices.h"

#include <fmt/format.h>

#include "config/config.h"
#include "serve/admission.h"
#include "system/encoding.h"

namespace v3d {
namespace {

/// Why these parameters cannot stand together; none if they can.
std::optional<std::string> contradiction_in(const GivenParameters& given) {
  try {
    Settings settings;
    set_parameters(settings, given);
    if (settings.max_removed) return "The rule max_removed needs an old run to compare with; use val3dity --compare.";
    settle(settings);
    check_rules(settings);
    return std::nullopt;
  } catch (const Failure& failure) {
    return failure.what();
  }
}

/// The first parameter without which the others can stand together; empty if there is none.
std::string parameter_at_fault(const GivenParameters& given) {
  for (const auto& entry : given) {
    GivenParameters others = given;
    others.erase(entry.first);
    if (!contradiction_in(others)) return entry.first;
  }
  return {};
}

GivenParameters parameters_of_contract(const std::string& bytes) {
  // A Source would unpack an archive, however large that makes it.
  if (bytes.starts_with("\x1f\x8b") || bytes.starts_with("PK"))
    throw HttpError(400, "The contract must be a JSON file, not an archive.");
  std::unique_ptr<Source> source;
  try {
    source = std::make_unique<Source>(Bytes(bytes), "contract.json");
    GivenParameters given = parameters_in(source->text());
    Settings trial;
    set_parameters(trial, given);
    return given;
  } catch (const Failure& failure) {
    throw HttpError(400, fmt::format("The contract{}: {}", line_of(failure, source.get()), failure.what()));
  }
}

}  // namespace

Choices::Choices(const QueryPairs& query, bool repairs) : repairs_(repairs) {
  for (const auto& [name, value] : query) {
    try {
      if (name != "name") {
        add_from_query(name, value);
      } else if (file_name_.empty()) {
        file_name_ = value.value_or("");
      }
    } catch (const Failure& failure) {
      throw HttpError(400, failure.what(), name);
    }
  }
}

void Choices::add_from_query(const std::string& name, const std::optional<std::string>& given) {
  const Parameter* parameter = find_parameter(name);
  const bool is_of_report = name == "onlyinvalid" || name == "no_geometry";
  const bool is_switch = is_of_report || (parameter != nullptr && parameter->value.empty());
  // A form sends the fields that were left empty too.
  if (given == "" && !is_switch) return;
  const std::string value = given.value_or("").empty() ? "true" : given.value_or("");
  if (is_of_report) {
    const bool is_new = std::ranges::count(report_options_, "--" + name) == 0;
    if (kinds::Switch::read(name, {&value, 1}) && is_new) report_options_.push_back("--" + name);
    return;
  }
  if (parameter == nullptr || parameter->names_files ||
      (parameter->decides != Decides::verdicts && parameter->decides != Decides::acceptance))
    throw HttpError(400, fmt::format("There is no parameter {}.", in_quotes(name)), name);
  if (!given && !is_switch) throw HttpError(400, fmt::format("The parameter {} needs a value.", in_quotes(name)), name);
  if (parameter->section == Section::repair && !repairs_)
    throw HttpError(400, fmt::format("The parameter {} is for /api/repairs.", in_quotes(name)), name);
  Settings trial;
  parameter->set(trial, name, {&value, 1});
  // A switch that is given several times is on if it is ever on.
  if (is_switch && given_.contains(name) && !kinds::Switch::read(name, {&value, 1})) return;
  if (!parameter->is_list) given_[name].clear();
  given_[name].push_back(value);
}

void Choices::add_contract(const std::string& bytes) {
  for (auto& [name, words] : parameters_of_contract(bytes)) {
    const Parameter& parameter = *find_parameter(name);
    if (parameter.names_files) {
      if (std::ranges::all_of(words, &std::string::empty)) continue;
      throw HttpError(
          400,
          fmt::format("A contract that is sent to the server can name no file, but this one has {}.", in_quotes(name)),
          name);
    }
    // The same file serves the command, so it may have parameters that mean nothing to this job.
    if (parameter.decides == Decides::speed || (parameter.section == Section::repair && !repairs_)) continue;
    if (!given_.emplace(name, std::move(words)).second)
      throw HttpError(
          400, fmt::format("The parameter {} is in the contract, and cannot be set beside it.", in_quotes(name)), name);
  }
}

void Choices::check() const {
  for (const auto& [name, words] : given_) {
    // It would end the option early.
    const auto has_null = [](const std::string& word) { return word.find('\0') != std::string::npos; };
    if (std::ranges::any_of(words, has_null)) throw null_character_in(name);
  }
  if (const auto cause = contradiction_in(given_)) throw HttpError(400, *cause, parameter_at_fault(given_));
}

std::vector<std::string> Choices::options() const {
  std::vector<std::string> options = report_options_;
  for (const auto& [name, words] : given_) {
    if (!find_parameter(name)->value.empty()) {
      for (const std::string& word : words) {
        // A contract that is copied from a report has these for what was not given.
        if (!word.empty()) options.push_back(("--" + name).append("=").append(word));
      }
    } else if (kinds::Switch::read(name, words)) {
      options.push_back("--" + name);
    }
  }
  return options;
}

}  // namespace v3d
