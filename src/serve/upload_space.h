#pragma once

#include <atomic>
#include <cstdint>

namespace v3d {

/// The disk space that all uploads under way share. Each holds only the bytes that have arrived, so one that trickles
/// keeps no other out.
class UploadSpace {
 public:
  explicit UploadSpace(uint64_t bytes) : size_(bytes) {}

  /// What one upload holds, until this goes.
  class Reservation {
   public:
    explicit Reservation(UploadSpace& space) : space_(space) {}
    Reservation(const Reservation&) = delete;
    Reservation& operator=(const Reservation&) = delete;
    ~Reservation() { space_.taken_ -= bytes_; }

    /// Returns false if there is no room for them.
    [[nodiscard]] bool grow(uint64_t bytes) {
      bytes_ += bytes;
      return (space_.taken_ += bytes) <= space_.size_;
    }

   private:
    UploadSpace& space_;
    uint64_t bytes_ = 0;
  };

 private:
  uint64_t size_;
  std::atomic<uint64_t> taken_ = 0;
};

}  // namespace v3d
