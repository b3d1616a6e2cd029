#include "system/module.h"

#include "system/paths.h"
#include "system/process.h"
#include "system/windows/api.h"

namespace v3d {
namespace {

std::string path_of_module(HMODULE module) {
  return plain_path(text_from([&](wchar_t* buffer, DWORD size) { return GetModuleFileNameW(module, buffer, size); }));
}

}  // namespace

std::string own_executable() { return path_of_module(nullptr); }

std::string own_folder() {
  HMODULE own = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                     reinterpret_cast<const wchar_t*>(&function_of_module), &own);
  return folder_of(path_of_module(own));
}

void* function_of_module(const std::string& path, const char* function) {
  HMODULE module = LoadLibraryExW(native_path(path).c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH);
  const FARPROC found = module == nullptr ? nullptr : GetProcAddress(module, function);
  if (found != nullptr) return reinterpret_cast<void*>(found);
  throw_last_error("cannot open {}", path);
}

}  // namespace v3d
