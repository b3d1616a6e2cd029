#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>

#include "system/encoding.h"
#include "system/posix/errors.h"

namespace v3d {

void convert(std::string_view text, const std::string& from, const std::string& to,
             const std::function<void(std::string_view)>& sink) {
  const auto is_open = [](iconv_t handle) { return reinterpret_cast<intptr_t>(handle) != -1; };
  iconv_t opened = iconv_open(to.c_str(), from.c_str());
  // A file may declare any name. Ours are known everywhere, so with those the failure is the machine's.
  const bool is_ours = from.starts_with("UTF-") || from == "CP1252" || from == "CP437";
  if (!is_open(opened) && errno == EINVAL && !is_ours) opened = iconv_open(to.c_str(), "ISO-8859-1");
  if (!is_open(opened)) throw_system_error(fmt::format("cannot convert from {}", from));
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, decltype(&iconv_close)> handle(opened, iconv_close);

  const size_t unit = from.starts_with("UTF-16") ? 2 : from.starts_with("UTF-32") ? 4 : 1;
  char* in = const_cast<char*>(text.data());
  size_t left = text.size();
  std::array<char, 1 << 14> buffer;
  while (left > 0) {
    char* out = buffer.data();
    size_t room = buffer.size();
    const bool stuck = iconv(handle.get(), &in, &left, &out, &room) == static_cast<size_t>(-1) && errno != E2BIG;
    sink({buffer.data(), out});
    if (!stuck) continue;
    sink("?");
    in += std::min(unit, left);
    left -= std::min(unit, left);
  }
}

}  // namespace v3d
