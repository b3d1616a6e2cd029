#include "read/source/archive.h"

#define ZLIB_CONST
#include <minizip/unzip.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>

#include "model/error.h"
#include "model/limits.h"
#include "system/encoding.h"

namespace v3d {
namespace {

using Block = std::array<char, 1 << 16>;

/// Measured against the bytes used so far, so that a bomb is stopped at its start and not at its end.
void check_inflation(uint64_t inflated, uint64_t packed) {
  if (inflated <= limits::inflation_allowance || inflated / limits::inflation_ratio <= packed) return;
  throw_corrupt("the archive inflates to more than " + std::to_string(limits::inflation_ratio) +
                " times its size, which is the limit; unpack it first if it is genuine");
}

Bytes gunzipped(std::string_view packed) {
  z_stream stream{};
  constexpr int gzip_window = 16 + MAX_WBITS;
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> guard(&stream, inflateEnd);
  Bytes result;
  Block block;
  for (size_t used = 0;;) {
    const auto offered = static_cast<uInt>(std::min(packed.size() - used, block.size()));
    stream.next_in = reinterpret_cast<const Bytef*>(packed.data() + used);
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    used += offered - stream.avail_in;
    result.append({block.data(), block.size() - stream.avail_out});
    check_inflation(result.size(), used);
    if (status == Z_OK) continue;
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_STREAM_END) {
      throw_corrupt(status == Z_BUF_ERROR ? "the gzip data ends early"
                                          : "the gzip data is damaged at byte " + std::to_string(used));
    }
    if (packed.find_first_not_of('\0', used) == std::string_view::npos) break;
    inflateReset(&stream);
  }
  result.seal();
  return result;
}

/// A zip archive in memory, opened with minizip.
class Zip {
 public:
  explicit Zip(std::string_view archive) : archive_(archive) {
    zlib_filefunc64_def access{};
    access.opaque = this;
    access.zopen64_file = [](void* self, const void*, int) { return self; };
    access.zread_file = [](void* self, void*, void* out, uLong size) {
      return static_cast<Zip*>(self)->read(out, size);
    };
    access.ztell64_file = [](void* self, void*) -> ZPOS64_T { return static_cast<Zip*>(self)->position_; };
    access.zseek64_file = [](void* self, void*, ZPOS64_T by, int from) {
      return static_cast<Zip*>(self)->seek(by, from);
    };
    access.zclose_file = access.zerror_file = [](void*, void*) { return 0; };
    file_ = unzOpen2_64("", &access);
    if (file_ == nullptr) throw_corrupt("the zip archive has no readable directory; it may be cut short");
  }
  Zip(const Zip&) = delete;
  Zip& operator=(const Zip&) = delete;
  ~Zip() { unzClose(file_); }

  [[nodiscard]] unzFile get() const { return file_; }
  [[nodiscard]] uint64_t bytes_read() const { return bytes_read_; }

 private:
  uLong read(void* out, uLong size) {
    const size_t count = archive_.copy(static_cast<char*>(out), size, position_);
    position_ += count;
    bytes_read_ += count;
    return count;
  }

  long seek(uint64_t by, int from) {
    if (from != ZLIB_FILEFUNC_SEEK_SET) by += from == ZLIB_FILEFUNC_SEEK_END ? archive_.size() : position_;
    if (by > archive_.size()) return -1;
    position_ = by;
    return 0;
  }

  std::string_view archive_;
  uint64_t position_ = 0;
  uint64_t bytes_read_ = 0;
  unzFile file_ = nullptr;
};

}  // namespace

bool is_gzip(std::string_view head) { return head.starts_with("\x1F\x8B"); }
bool is_zip(std::string_view head) { return head.starts_with("PK\3\4") || head.starts_with("PK\5\6"); }

Bytes unpacked(Bytes bytes) {
  const size_t outermost = bytes.size();
  for (int layer = 0; is_gzip(bytes.view()) || is_zip(bytes.view()); ++layer) {
    if (layer == limits::archive_nesting)
      throw_corrupt("archives are nested more than " + std::to_string(layer) + " deep, which is the limit");
    if (is_gzip(bytes.view())) {
      bytes = gunzipped(bytes.view());
    } else {
      const std::vector<ZipEntry> entries = zip_entries(bytes.view());
      if (entries.size() != 1) {
        throw_unsupported("this zip archive holds " + std::to_string(entries.size()) +
                          " files, where one model is expected; unpack it first");
      }
      bytes = zip_content(bytes.view(), entries[0]);
    }
    check_inflation(bytes.size(), outermost);
  }
  return bytes;
}

std::vector<ZipEntry> zip_entries(std::string_view archive) {
  const Zip zip(archive);
  std::vector<ZipEntry> entries;
  if (archive.starts_with("PK\5\6")) return entries;
  for (int status = unzGoToFirstFile(zip.get()); status != UNZ_END_OF_LIST_OF_FILE;
       status = unzGoToNextFile(zip.get())) {
    unz_file_info64 details{};
    unz64_file_pos position{};
    std::array<char, 4096> name{};
    if (status != UNZ_OK || unzGetFilePos64(zip.get(), &position) != UNZ_OK ||
        unzGetCurrentFileInfo64(zip.get(), &details, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) != UNZ_OK) {
      throw_corrupt("the directory of the zip archive is damaged");
    }
    const std::string_view path = name.data();
    if (path.ends_with('/') || path.starts_with("__MACOSX/")) continue;
    entries.push_back({to_utf8(path, "CP437"), details.uncompressed_size, static_cast<uint32_t>(details.crc),
                       position.pos_in_zip_directory, position.num_of_file});
  }
  return entries;
}

Bytes zip_content(std::string_view archive, const ZipEntry& entry, size_t most) {
  const Zip zip(archive);
  const unz64_file_pos position{entry.directory_position, entry.number};
  unz_file_info64 details{};
  if (unzGoToFilePos64(zip.get(), &position) != UNZ_OK ||
      unzGetCurrentFileInfo64(zip.get(), &details, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK) {
    throw_corrupt("the zip archive has lost " + entry.name);
  }
  if ((details.flag & 1U) != 0) throw_unsupported(entry.name + " is encrypted; unpack it first");
  if (details.compression_method != 0 && details.compression_method != Z_DEFLATED) {
    throw_unsupported(entry.name + " is packed with zip method " + std::to_string(details.compression_method) +
                      ", not Deflate; unpack it first");
  }
  const std::string damaged = entry.name + " is damaged in the zip archive";
  if (unzOpenCurrentFile(zip.get()) != UNZ_OK) throw_corrupt(damaged);
  Bytes result;
  Block block;
  while (result.size() < most) {
    const int count = unzReadCurrentFile(zip.get(), block.data(), block.size());
    if (count < 0 || (count == 0 && (unzCloseCurrentFile(zip.get()) != UNZ_OK || result.size() != entry.size)))
      throw_corrupt(damaged);
    if (count == 0) break;
    result.append({block.data(), static_cast<size_t>(count)});
    check_inflation(result.size(), zip.bytes_read());
  }
  result.seal();
  return result;
}

}  // namespace v3d
