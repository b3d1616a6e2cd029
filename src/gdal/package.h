#pragma once

#include "model/table.h"

namespace v3d {

std::unique_ptr<Package> package_at(const std::string& path);

}  // namespace v3d
