#include "model/portable.h"

#include "model/remark.h"

namespace v3d {

void PortableWriter::put_number(Int128 number) {
  Int128 rest = number < 0 ? -2 * number - 1 : 2 * number;
  for (; rest >= 128; rest /= 128) bytes_ += static_cast<char>(128 + rest % 128);
  bytes_ += static_cast<char>(rest);
}

void PortableReader::refuse() { throw std::runtime_error("it holds what no release writes"); }

size_t PortableReader::length() {
  const auto size = number<size_t>();
  if (size > bytes_.size()) refuse();
  return size;
}

Int128 PortableReader::take_number() {
  Int128 sum = 0;
  for (int shift = 0; shift < 120 && !bytes_.empty(); shift += 7) {
    const auto byte = static_cast<unsigned char>(bytes_[0]);
    bytes_.remove_prefix(1);
    sum += static_cast<Int128>(byte % 128) << shift;
    if (byte < 128) return (sum & 1) != 0 ? -(sum >> 1) - 1 : sum >> 1;
  }
  refuse();
}

}  // namespace v3d
