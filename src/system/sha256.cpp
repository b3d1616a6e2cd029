#include "system/sha256.h"

#include <nettle/base16.h>
#include <nettle/sha2.h>

#include <array>

namespace v3d {
namespace {

/// `feed` hands each piece to the function that it is given.
std::string sha256_of_pieces(const auto& feed) {
  sha256_ctx context{};
  sha256_init(&context);
  feed([&](std::string_view piece) {
    sha256_update(&context, piece.size(), reinterpret_cast<const uint8_t*>(piece.data()));
  });
  std::array<uint8_t, SHA256_DIGEST_SIZE> sum{};
  sha256_digest(&context, sum.size(), sum.data());
  std::string text(2 * sum.size(), '0');
  base16_encode_update(text.data(), sum.size(), sum.data());
  return text;
}

}  // namespace

std::string sha256_of(const Bytes& bytes) { return sha256_of(std::vector{&bytes}); }

std::string sha256_of(const std::vector<const Bytes*>& files) {
  return sha256_of_pieces([&](const auto& take) {
    for (const Bytes* bytes : files) bytes->in_pieces(take);
  });
}

std::string sha256_of_text(std::string_view text) {
  return sha256_of_pieces([&](const auto& take) { take(text); });
}

}  // namespace v3d
