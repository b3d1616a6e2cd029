#pragma once

#include <string>
#include <vector>

#include "model/parameters.h"
#include "serve/requests.h"

namespace v3d {

/// What a client asks of a job, in the query and in a contract. It may choose what decides verdicts and the
/// acceptance, but never a file, or how much of the machine it gets. All functions throw an HttpError with 400.
class Choices {
 public:
  Choices() = default;
  Choices(const QueryPairs& query, bool repairs);

  /// The bytes of a config file.
  void add_contract(const std::string& bytes);

  /// Refuses choices that contradict each other.
  void check() const;

  /// As options for val3dity.
  [[nodiscard]] std::vector<std::string> options() const;

  /// What the query calls the upload; empty if nothing.
  [[nodiscard]] const std::string& file_name() const { return file_name_; }

 private:
  void add_from_query(const std::string& name, const std::optional<std::string>& given);

  bool repairs_ = false;
  std::string file_name_;
  GivenParameters given_;
  std::vector<std::string> report_options_;
};

}  // namespace v3d
