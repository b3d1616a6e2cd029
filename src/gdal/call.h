#pragma once

#include <cpl_error.h>

#include <optional>
#include <string>
#include <vector>

#include "model/remark.h"

namespace v3d {

/// Holds this thread's GDAL to our options while it lasts, and keeps its errors from the terminal. A host that uses
/// GDAL itself notices nothing.
class GdalCall {
 public:
  /// A call that opens, creates or closes something needs more options than one that reads or writes a row.
  enum class Scope : uint8_t { row, dataset };

  /// The first few of GDAL's warnings are added to `warnings`, each once.
  explicit GdalCall(Scope scope = Scope::dataset, Notes* warnings = nullptr);
  GdalCall(const GdalCall&) = delete;
  GdalCall& operator=(const GdalCall&) = delete;
  ~GdalCall();

  /// The first since the last was taken, on one line. Throws a std::bad_alloc if memory has run out.
  std::optional<std::string> take_error();

  /// Throws unless it has gone well and GDAL has told of no error.
  void require(bool has_gone_well = true);

 private:
  static void CPL_STDCALL note(CPLErr kind, CPLErrorNum number, const char* message);

  Scope scope_;
  Notes* warnings_;
  std::vector<std::optional<std::string>> options_before_;
  std::optional<std::string> error_;
  bool lacks_memory_ = false;
};

}  // namespace v3d
