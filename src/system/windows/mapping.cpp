// The system lets nobody cut a mapped file short, so only writes to it must be noticed.

#include "system/mapping.h"

#include <array>

#include "system/windows/api.h"

namespace v3d {

/// Its own handle also keeps a nameless file from being removed.
class Mapping::Watch {
 public:
  Watch(const File& file, Owner owner) {
    HANDLE copy = nullptr;
    if (DuplicateHandle(GetCurrentProcess(), handle_of(file), GetCurrentProcess(), &copy, 0, FALSE,
                        DUPLICATE_SAME_ACCESS) == 0)
      throw_last_error("cannot map {}", file.name());
    file_ = owning(copy);
    if (owner == Owner::anyone) at_start_ = state();
  }

  [[nodiscard]] bool is_intact() const { return !at_start_ || at_start_ == state(); }

 private:
  using State = std::array<DWORD, 4>;

  [[nodiscard]] State state() const {
    BY_HANDLE_FILE_INFORMATION now{};
    GetFileInformationByHandle(handle_of(file_), &now);
    return {now.nFileSizeHigh, now.nFileSizeLow, now.ftLastWriteTime.dwHighDateTime, now.ftLastWriteTime.dwLowDateTime};
  }

  File file_;
  std::optional<State> at_start_;
};

Mapping::Mapping(const File& file, size_t size, Owner owner) : watch_(std::make_shared<Watch>(file, owner)) {
  const File section = owning(CreateFileMappingW(handle_of(file), nullptr, PAGE_READONLY, 0, 0, nullptr));
  const void* start = section ? MapViewOfFile(handle_of(section), FILE_MAP_READ, 0, 0, size) : nullptr;
  if (start == nullptr) throw_last_error("cannot map {}", file.name());
  bytes_ = {static_cast<const char*>(start), size};
}

Mapping::~Mapping() {
  if (!bytes_.empty()) UnmapViewOfFile(bytes_.data());
}

bool Mapping::is_intact() const { return !watch_ || watch_->is_intact(); }

/// Unlocking pages that are not locked takes them out of the working set.
void Mapping::release() const {
  if (!bytes_.empty()) VirtualUnlock(const_cast<char*>(bytes_.data()), bytes_.size());
}

}  // namespace v3d
