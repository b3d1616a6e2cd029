#include "system/environment.h"

#include "system/windows/api.h"
// These need the types of windows.h.
#include <bcrypt.h>
#include <objbase.h>
#include <shellapi.h>

namespace v3d {

std::string environment_variable(const char* name) {
  const std::wstring key = wide(name);
  return narrow(text_from([&](wchar_t* text, DWORD size) { return GetEnvironmentVariableW(key.c_str(), text, size); }));
}

std::optional<std::string> user_state_folder() {
  const std::string folder = environment_variable("LOCALAPPDATA");
  return folder.empty() ? std::nullopt : std::optional(folder);
}

LocalTime local_time() {
  const std::time_t now = std::time(nullptr);
  LocalTime local;
  localtime_s(&local.fields, &now);
  TIME_ZONE_INFORMATION zone{};
  local.zone = narrow(GetTimeZoneInformation(&zone) == TIME_ZONE_ID_DAYLIGHT ? zone.DaylightName : zone.StandardName);
  return local;
}

void fill_at_random(std::span<unsigned char> bytes) {
  if (!BCRYPT_SUCCESS(BCryptGenRandom(nullptr, bytes.data(), bytes.size(), BCRYPT_USE_SYSTEM_PREFERRED_RNG)))
    throw_windows_error(ERROR_GEN_FAILURE, "cannot get random numbers");
}

/// Here a port that was just given up is free anyway, and SO_REUSEADDR would take one that is in use.
void claim_port_alone(intptr_t socket) {
  const BOOL yes = TRUE;
  setsockopt(socket, SOL_SOCKET, SO_EXCLUSIVEADDRUSE, reinterpret_cast<const char*>(&yes), sizeof yes);
}

/// A second listen() changes nothing here, so the build sets CPPHTTPLIB_LISTEN_BACKLOG.
void lengthen_backlog(intptr_t /*socket*/) {}

void open_in_browser(const std::string& url) {
  CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED | COINIT_DISABLE_OLE1DDE);
  const std::wstring address = wide(url);
  SHELLEXECUTEINFOW order{};
  order.cbSize = sizeof order;
  order.fMask = SEE_MASK_NOASYNC | SEE_MASK_FLAG_NO_UI;
  order.lpFile = address.c_str();
  order.nShow = SW_SHOWNORMAL;
  if (ShellExecuteExW(&order) == 0) throw_last_error("cannot open {}", url);
}

}  // namespace v3d
