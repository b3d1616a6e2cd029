#include "system/module.h"

#include <dlfcn.h>

#include "system/disk.h"
#include "system/paths.h"
#include "system/process.h"

namespace v3d {

std::string own_folder() {
  // A program is named as it was called, which tells nothing of where it is.
  Dl_info own{};
  const std::string name =
      dladdr(reinterpret_cast<void*>(&function_of_module), &own) == 0 ? "" : file_name_of(own.dli_fname);
  const bool is_library = name.find(".so") != std::string::npos || name.ends_with(".dylib");
  return folder_of(is_library ? place_of(own.dli_fname) : own_executable());
}

void* function_of_module(const std::string& path, const char* function) {
  void* module = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* found = module == nullptr ? nullptr : dlsym(module, function);
  if (found != nullptr) return found;
  const char* reason = dlerror();
  throw std::runtime_error(reason == nullptr ? function : reason);
}

}  // namespace v3d
