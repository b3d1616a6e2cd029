#pragma once

#include "model/format.h"
#include "serve/config.h"
#include "serve/store.h"

namespace v3d {

/// After a job that has repaired an upload and left its reports: the "repair" of its status. That has the counts of
/// the report, and the name under which to download the file, or else why the store keeps none.
/// `overview` and `format` are the report's repair_overview and input_file_type.
nlohmann::json settle_repair(const ServerConfig& config, const Store& store, const std::string& id,
                             const std::string& upload_name, const nlohmann::json& overview, const Format& format);

}  // namespace v3d
