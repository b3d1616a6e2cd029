#include "system/sha256.h"

#include <nettle/base16.h>
#include <nettle/sha2.h>

#include <array>

namespace v3d {

std::string sha256_of(const Bytes& bytes) { return sha256_of(std::vector{&bytes}); }

std::string sha256_of(const std::vector<const Bytes*>& files) {
  sha256_ctx context{};
  sha256_init(&context);
  for (const Bytes* bytes : files) {
    bytes->in_pieces([&](std::string_view piece) {
      sha256_update(&context, piece.size(), reinterpret_cast<const uint8_t*>(piece.data()));
    });
  }
  std::array<uint8_t, SHA256_DIGEST_SIZE> sum{};
  sha256_digest(&context, sum.size(), sum.data());
  std::string text(2 * sum.size(), '0');
  base16_encode_update(text.data(), sum.size(), sum.data());
  return text;
}

}  // namespace v3d
