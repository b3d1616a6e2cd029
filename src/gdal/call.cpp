#include "gdal/call.h"

#include <cpl_conv.h>
#include <cpl_http.h>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

namespace v3d {
namespace {

constexpr auto gdal_options = std::to_array<std::pair<const char*, const char*>>({
    // Rings are given as they are stored, and not grouped as seen from above.
    {"OGR_ORGANIZE_POLYGONS", "SKIP"},
    // With these, a table or a view in a GeoPackage could name any file.
    {"SPATIALITE_LOAD", "NO"},
    {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
    {"OGR_SQLITE_LOAD_EXTENSIONS", ""},
    {"GDAL_PAM_ENABLED", "NO"},
    // A package is written in one go to a file without a name, and is the same each time.
    {"OGR_SQLITE_JOURNAL", "OFF"},
    {"OGR_SQLITE_SYNCHRONOUS", "OFF"},
    {"OGR_GPKG_ALLOW_THREADED_RTREE", "NO"},
    {"OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z"},
});

CPLHTTPResult* refuse_to_fetch(const char* /*url*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                               void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                               void* /*data*/) {
  auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  return result;
}

std::string on_one_line(std::string_view message) {
  std::string line;
  for (const char c : message) {
    const bool is_space = static_cast<unsigned char>(c) <= ' ';
    if (!is_space || (!line.empty() && line.back() != ' ')) line += is_space ? ' ' : c;
  }
  // The folders in memory are ours, and would tell the user nothing.
  for (size_t at = 0; (at = line.find("/vsimem/val3dity/")) != std::string::npos;)
    line.erase(at, std::min(line.find('/', at + 17), line.size() - 1) + 1 - at);
  return line.substr(0, line.find_last_not_of(' ') + 1);
}

}  // namespace

GdalCall::GdalCall(Scope scope, Notes* warnings) : scope_(scope), warnings_(warnings) {
  for (size_t i = 0; i < (scope == Scope::row ? 1 : gdal_options.size()); ++i) {
    const char* before = CPLGetThreadLocalConfigOption(gdal_options[i].first, nullptr);
    options_before_.push_back(before == nullptr ? std::nullopt : std::optional<std::string>(before));
    CPLSetThreadLocalConfigOption(gdal_options[i].first, gdal_options[i].second);
  }
  CPLPushErrorHandlerEx(note, this);
  if (scope == Scope::dataset) CPLHTTPPushFetchCallback(refuse_to_fetch, nullptr);
}

GdalCall::~GdalCall() {
  if (scope_ == Scope::dataset) CPLHTTPPopFetchCallback();
  CPLPopErrorHandler();
  for (size_t i = 0; i < options_before_.size(); ++i) {
    const std::optional<std::string>& before = options_before_[i];
    CPLSetThreadLocalConfigOption(gdal_options[i].first, before ? before->c_str() : nullptr);
  }
}

void CPL_STDCALL GdalCall::note(CPLErr kind, CPLErrorNum number, const char* message) {
  constexpr size_t most_warnings = 10;
  auto& call = *static_cast<GdalCall*>(CPLGetErrorHandlerUserData());
  if (kind == CE_Warning && call.warnings_ != nullptr && call.warnings_->size() < most_warnings) {
    std::string warning = on_one_line(message);
    if (std::ranges::count(*call.warnings_, warning) == 0) call.warnings_->push_back(std::move(warning));
  }
  // A code that is newer than this machine's PROJ is no fault of the table, whose own definition of it then serves.
  if (std::string_view(message).starts_with("PROJ: proj_create_from_database: crs not found")) return;
  if (kind < CE_Failure || call.error_) return;
  call.lacks_memory_ = number == CPLE_OutOfMemory;
  call.error_ = message;
}

std::optional<std::string> GdalCall::take_error() {
  if (lacks_memory_) throw std::bad_alloc();
  const std::optional<std::string> error = std::exchange(error_, std::nullopt);
  return error ? std::optional(on_one_line(*error)) : std::nullopt;
}

void GdalCall::require(bool has_gone_well) {
  if (const auto error = take_error(); error || !has_gone_well) throw std::runtime_error(error.value_or(""));
}

}  // namespace v3d
