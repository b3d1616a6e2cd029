#include "system/zip_writer.h"

#include <zlib.h>

#include <algorithm>
#include <limits>

#include "system/encoding.h"
#include "system/gzip.h"

namespace v3d {
namespace {

constexpr uint16_t version_of_deflate = 20;
constexpr uint16_t version_of_zip64 = 45;

/// The fields of a record, lowest byte first. One that is too narrow for its number has all bits set.
class ZipRecord {
 public:
  explicit ZipRecord(std::string_view start = {}) : bytes_(start) {}

  template <class Field>
  ZipRecord& add(uint64_t number) {
    number = std::min<uint64_t>(number, std::numeric_limits<Field>::max());
    for (size_t i = 0; i < sizeof(Field); ++i) bytes_ += static_cast<char>(number >> (8 * i));
    return *this;
  }

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

}  // namespace

void ZipWriter::add(const std::string& name, const Bytes& content) {
  uLong checksum = 0;
  const auto copy = [&](Output& output) {
    content.in_pieces([&](std::string_view piece) {
      checksum = crc32_z(checksum, reinterpret_cast<const Bytef*>(piece.data()), piece.size());
      output << piece;
    });
  };
  Bytes packed;
  write_through([&](std::string_view piece) { packed.append(piece); },
                [&](Output& output) { write_deflated(output, copy); });
  packed.seal();

  const uint64_t start = entries_.size();
  const bool is_wide = std::max<uint64_t>({content.size(), packed.size(), start}) >= UINT32_MAX;
  const auto narrow = [&](uint64_t number) { return is_wide ? UINT32_MAX : number; };
  const uint16_t version = is_wide ? version_of_zip64 : version_of_deflate;
  constexpr uint16_t name_is_utf8 = 1U << 11U;
  const uint16_t flags = is_utf8(name) ? name_is_utf8 : 0;
  constexpr uint32_t first_of_january_1980 = 0x21U << 16U;
  ZipRecord both;
  both.add<uint16_t>(version).add<uint16_t>(flags).add<uint16_t>(Z_DEFLATED);
  both.add<uint32_t>(first_of_january_1980).add<uint32_t>(checksum);
  both.add<uint32_t>(narrow(packed.size())).add<uint32_t>(narrow(content.size())).add<uint16_t>(name.size());

  ZipRecord sizes;
  ZipRecord sizes_and_start;
  if (is_wide) {
    sizes.add<uint16_t>(1).add<uint16_t>(16).add<uint64_t>(content.size()).add<uint64_t>(packed.size());
    sizes_and_start.add<uint16_t>(1).add<uint16_t>(24).add<uint64_t>(content.size()).add<uint64_t>(packed.size());
    sizes_and_start.add<uint64_t>(start);
  }
  entries_.append(ZipRecord("PK\3\4" + both.bytes()).add<uint16_t>(sizes.bytes().size()).bytes() + name +
                  sizes.bytes());
  packed.in_pieces([&](std::string_view piece) { entries_.append(piece); });

  // Info-ZIP takes the names of an archive from MS-DOS for its code page, whatever the flag says.
  constexpr uint16_t made_on_unix = 3U << 8U;
  constexpr uint32_t readable_file = 0100644U << 16U;
  ZipRecord listed(ZipRecord("PK\1\2").add<uint16_t>(made_on_unix | version).bytes() + both.bytes());
  listed.add<uint16_t>(sizes_and_start.bytes().size()).add<uint16_t>(0).add<uint16_t>(0).add<uint16_t>(0);
  listed.add<uint32_t>(readable_file).add<uint32_t>(narrow(start));
  directory_.append(listed.bytes()).append(name).append(sizes_and_start.bytes());
  ++count_;
}

void ZipWriter::write(Output& output) && {
  entries_.seal();
  entries_.in_pieces([&](std::string_view piece) { output << piece; });
  output << directory_;
  const uint64_t directory_end = entries_.size() + directory_.size();
  if (count_ >= UINT16_MAX || directory_end >= UINT32_MAX) {
    constexpr uint64_t rest_of_record = 44;
    ZipRecord wide_end("PK\6\6");
    wide_end.add<uint64_t>(rest_of_record).add<uint16_t>(version_of_zip64).add<uint16_t>(version_of_zip64);
    wide_end.add<uint32_t>(0).add<uint32_t>(0).add<uint64_t>(count_).add<uint64_t>(count_);
    wide_end.add<uint64_t>(directory_.size()).add<uint64_t>(entries_.size());
    output << wide_end.bytes()
           << ZipRecord("PK\6\7").add<uint32_t>(0).add<uint64_t>(directory_end).add<uint32_t>(1).bytes();
  }
  ZipRecord end("PK\5\6");
  end.add<uint16_t>(0).add<uint16_t>(0).add<uint16_t>(count_).add<uint16_t>(count_);
  output << end.add<uint32_t>(directory_.size()).add<uint32_t>(entries_.size()).add<uint16_t>(0).bytes();
}

}  // namespace v3d
