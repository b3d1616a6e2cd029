#include "system/module.h"

#include <dlfcn.h>

#include <filesystem>
#include "model/complaint.h"
#include "system/process.h"

namespace v3d {

std::string own_folder() {
  namespace fs = std::filesystem;
  // A program is named as it was called, which tells nothing of where it is.
  Dl_info own{};
  const bool is_library = dladdr(reinterpret_cast<void*>(&function_of_module), &own) != 0 &&
                          fs::path(own.dli_fname).filename().string().find(".so") != std::string::npos;
  return (is_library ? fs::weakly_canonical(own.dli_fname) : fs::path(own_executable())).parent_path();
}

void* function_of_module(const std::string& path, const char* function) {
  void* module = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* found = module == nullptr ? nullptr : dlsym(module, function);
  if (found != nullptr) return found;
  const char* reason = dlerror();
  throw Complaint(quotation(reason == nullptr ? function : reason));
}

}  // namespace v3d
