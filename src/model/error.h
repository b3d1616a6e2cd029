#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "model/codes.h"
#include "model/extent.h"
#include "model/point.h"
#include "model/remark.h"

namespace v3d {

/// One of the items in a list: its position, and its id if the file gives one.
struct Ref {
  int index = -1;
  std::string id{};

  explicit operator bool() const { return index >= 0; }
  [[nodiscard]] std::string label() const { return id.empty() ? std::to_string(index) : id; }
};

/// The path to a fault within a feature. Steps that do not apply are unset.
struct Place {
  std::string object{};
  int primitive = -1;  ///< position among all the feature's primitives
  Ref geometry{};      ///< the same primitive among those of its object
  Ref solid{};
  Ref shell{};
  Ref face{};
  int ring = -1;
};

/// A fault as facts. Only `report/` puts it into words.
struct Error {
  Code code = Code::unknown_error;
  Place place{};
  std::optional<Place> other{};  ///< the second of a pair
  std::optional<Vec3> location{};
  std::optional<double> measured{};
  std::optional<double> tolerance{};
  std::vector<Vec3> outline{};  ///< a hole's boundary or an edge
  std::string lod{};
  Remarks cause{};             ///< what the code alone does not tell: a parser's complaint, a link's target
  int64_t other_feature = -1;  ///< for faults between features: the position of the other in the run
  Offset offset = no_offset;
  uint64_t line = 0;          ///< from 1; 0 if unknown
  bool is_only_line = false;  ///< its file has no other, so that naming it would tell nothing

  [[nodiscard]] bool is_about(Topic topic) const { return std::ranges::count(cause, topic, &Remark::topic) > 0; }
};

using Errors = std::vector<Error>;

/// Thrown where reading or checking cannot go on; whoever catches it decides how much is lost.
class Failure : public std::runtime_error {
 public:
  /// Requires a cause that is a sentence.
  Failure(Code code, const Remark& cause, Offset offset = no_offset);

  /// Throws again what a Failure has left. Requires an error with one cause.
  explicit Failure(const Error& error) : Failure(error.code, error.cause.at(0), error.offset) {}

  /// The error, at `fallback` if the thrower did not know where.
  [[nodiscard]] Error error(Offset fallback = no_offset) const {
    return {.code = code_, .cause = {Remark(topic_, what())}, .offset = offset_ == no_offset ? fallback : offset_};
  }

 private:
  Code code_;
  Topic topic_;
  Offset offset_;
};

/// The error for something that was thrown: a Failure's own, or else 999.
Error error_for(const std::exception& thrown, Offset fallback = no_offset);

/// Its what(), or that memory has run out.
std::string message_of(const std::exception& thrown);

/// That memory has run out, with the limit if there is one.
std::string lack_of_memory();

/// Runs `work`, and turns whatever it throws into an error.
template <class Work>
void guarded(Errors& errors, Work work) {
  try {
    work();
  } catch (const std::exception& thrown) {
    errors.push_back(error_for(thrown));
  }
}

[[noreturn]] void throw_stopped();
[[noreturn]] void throw_out_of_time();
inline bool is_out_of_time(const Error& error) { return error.is_about(Topic::out_of_time); }

/// Whether it is a 999 that another run with the same timeout may not have.
inline bool is_passing_failure(const Error& error) {
  return error.code == Code::unknown_error && !is_out_of_time(error);
}

/// 901: the input breaks its format's rules.
[[noreturn]] void throw_corrupt(std::string_view cause, Offset offset = no_offset);

/// 903: the user has asked for something that makes no sense.
[[noreturn]] void throw_usage(std::string_view cause);

/// 904: the input may be right, but is not something that can be validated.
[[noreturn]] void throw_unsupported(std::string_view cause, Offset offset = no_offset);

}  // namespace v3d
