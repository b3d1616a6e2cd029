#include "read/source/inflation.h"

#define ZLIB_CONST
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>

#include "model/error.h"
#include "model/limits.h"

namespace v3d {

void check_inflation(uint64_t inflated, uint64_t packed) {
  if (inflated <= limits::inflation_allowance || inflated / limits::inflation_ratio <= packed) return;
  throw_corrupt(fmt::format(
      "the archive inflates to more than {} times its size, which is the limit; unpack it first if it is genuine",
      limits::inflation_ratio));
}

void inflate_into(Bytes& result, std::string_view packed, Framing framing, size_t most) {
  const bool is_gzip = framing == Framing::gzip;
  z_stream stream{};
  if (inflateInit2(&stream, is_gzip ? 16 + MAX_WBITS : -MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> guard(&stream, inflateEnd);
  std::array<char, 1 << 16> block;
  for (size_t used = 0; result.size() < most;) {
    const auto offered = static_cast<uInt>(std::min(packed.size() - used, block.size()));
    stream.next_in = reinterpret_cast<const Bytef*>(packed.data() + used);
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    used += offered - stream.avail_in;
    result.append({block.data(), block.size() - stream.avail_out});
    // Against the bytes used so far, so that a bomb is stopped at its start and not at its end.
    check_inflation(result.size(), used);
    if (status == Z_OK) continue;
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_STREAM_END) {
      const std::string_view data = is_gzip ? "the gzip data" : "a file in the zip archive";
      throw_corrupt(status == Z_BUF_ERROR ? fmt::format("{} ends early", data)
                                          : fmt::format("{} is damaged at byte {}", data, used));
    }
    if (!is_gzip || packed.find_first_not_of('\0', used) == std::string_view::npos) return;
    inflateReset(&stream);
  }
}

}  // namespace v3d
