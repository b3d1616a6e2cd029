// MinGW has no iconv of its own. libgpg-error has one over the code pages of Windows, and gives it the usual names.
#ifdef _WIN32
#define GPGRT_ENABLE_W32_ICONV_MACROS
#include <gpg-error.h>
using IconvInput = const char;
#else
#include <iconv.h>
using IconvInput = char;
#endif
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>
#include <system_error>

#include "model/error.h"
#include "system/encoding.h"

namespace v3d {

void convert(std::string_view text, const std::string& from, const std::string& to,
             const std::function<void(std::string_view)>& sink) {
  iconv_t opened = iconv_open(to.c_str(), from.c_str());
  if (reinterpret_cast<intptr_t>(opened) == -1) {
    // A file may declare any name. Ours are known everywhere, so with those the failure is the machine's.
    const bool is_ours = from.starts_with("UTF-") || from == "CP437" || from == "CP1252";
    if (errno == EINVAL && !is_ours)
      throw_unsupported(fmt::format("the encoding {} is not known; save the file as UTF-8", in_quotes(from)));
    throw std::system_error(errno, std::generic_category(), "cannot convert from " + from);
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, void (*)(iconv_t)> handle(
      opened, [](iconv_t open) { iconv_close(open); });

  const size_t unit = from.starts_with("UTF-16") ? 2 : from.starts_with("UTF-32") ? 4 : 1;
  auto* in = const_cast<IconvInput*>(text.data());
  size_t left = text.size();
  std::array<char, 1 << 14> buffer;
  while (left > 0) {
    char* out = buffer.data();
    size_t room = buffer.size();
    const bool is_stuck = iconv(handle.get(), &in, &left, &out, &room) == static_cast<size_t>(-1) && errno != E2BIG;
    sink({buffer.data(), out});
    if (!is_stuck) continue;
    sink(unit == 1 ? undecoded_byte(*in) : "?");
    in += std::min(unit, left);
    left -= std::min(unit, left);
  }
}

}  // namespace v3d
