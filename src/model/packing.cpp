#include "model/packing.h"

#include <stdexcept>

namespace v3d {

void append_leb128(Int128 number, std::string& bytes) {
  Int128 rest = number < 0 ? -2 * number - 1 : 2 * number;
  for (; rest >= 128; rest /= 128) bytes += static_cast<char>(128 + rest % 128);
  bytes += static_cast<char>(rest);
}

Int128 take_leb128(std::string_view& bytes) {
  Int128 sum = 0;
  for (int shift = 0; shift < 120 && !bytes.empty(); shift += 7) {
    const auto byte = static_cast<unsigned char>(bytes[0]);
    bytes.remove_prefix(1);
    sum += static_cast<Int128>(byte % 128) << shift;
    if (byte < 128) return (sum & 1) != 0 ? -(sum >> 1) - 1 : sum >> 1;
  }
  refuse_packed_bytes(Packing::portable);
}

void refuse_packed_bytes(Packing packing) {
  throw std::runtime_error(packing == Packing::native ? "a temporary record is cut short"
                                                      : "it holds what no release writes");
}

}  // namespace v3d
