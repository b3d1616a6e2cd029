#include "system/paths.h"

namespace v3d {

std::string name_for_disk(std::string name) { return name; }

std::vector<std::string> paths_matching(const std::string& word) { return {word}; }

}  // namespace v3d
