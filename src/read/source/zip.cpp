// The directory is read here because neither library at hand will do. The minizip of Debian 12 takes the marks of
// zip64 for sizes, and libzip would load OpenSSL at the start of every run.

#include "read/source/zip.h"

#include <fmt/format.h>
#include <zlib.h>

#include <map>

#include "model/error.h"
#include "read/mesh/binary.h"
#include "read/source/inflation.h"
#include "read/source/source.h"
#include "system/encoding.h"

namespace v3d {
namespace {

constexpr std::string_view entry_mark = "PK\1\2";
constexpr std::string_view header_mark = "PK\3\4";
constexpr std::string_view end_mark = "PK\5\6";
constexpr std::string_view wide_end_mark = "PK\6\6";
constexpr std::string_view locator_mark = "PK\6\7";
constexpr size_t end_size = 22;
constexpr size_t locator_size = 20;

/// Reads the fields of a record one after the other, and never past the end.
class Fields {
 public:
  explicit Fields(std::string_view bytes) : rest_(bytes) {}

  Fields(std::string_view archive, uint64_t at, std::string_view mark) : rest_(archive) {
    take(at);
    expect(mark);
  }

  [[nodiscard]] size_t left() const { return rest_.size(); }

  std::string_view take(uint64_t count) {
    if (count > rest_.size()) throw_damaged();
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  template <class T>
  T number() {
    return load<T>(take(sizeof(T)).data());
  }

  void expect(std::string_view mark) {
    if (take(mark.size()) != mark) throw_damaged();
  }

  [[noreturn]] static void throw_damaged() { throw_corrupt("the directory of the zip archive is damaged"); }

 private:
  std::string_view rest_;
};

/// The last such record that has room for its comment, which may hold anything.
size_t position_of_end(std::string_view archive) {
  const size_t first = archive.size() - std::min<size_t>(archive.size(), end_size + UINT16_MAX);
  for (size_t end = archive.size(); end >= first + end_size; --end) {
    const std::string_view record = archive.substr(end - end_size);
    if (record.starts_with(end_mark) && load<uint16_t>(&record[end_size - 2]) <= record.size() - end_size)
      return end - end_size;
  }
  throw_corrupt("the zip archive has no readable directory; it may be cut short");
}

struct Directory {
  std::string_view bytes;
  uint16_t count = 0;  ///< some writers let it wrap around, so only these bits can be trusted
};

Directory directory_of(std::string_view archive) {
  const size_t at = position_of_end(archive);
  const auto read = [&]<class Narrow, class Wide>(Fields end) {
    if (end.number<Narrow>() != end.number<Narrow>())
      throw_unsupported("the zip archive is split over several files; join them first");
    using Count = std::conditional_t<sizeof(Wide) == 8, uint64_t, uint16_t>;
    end.number<Count>();
    const auto count = static_cast<uint16_t>(end.number<Count>());
    const auto size = end.number<Wide>();
    return Directory{Fields(archive, end.number<Wide>(), "").take(size), count};
  };
  if (at < locator_size || !archive.substr(at - locator_size).starts_with(locator_mark))
    return read.operator()<uint16_t, uint32_t>({archive, at, end_mark});
  Fields locator(archive, at - locator_size, locator_mark);
  locator.take(4);
  Fields end(archive, locator.number<uint64_t>(), wide_end_mark);
  end.take(12);
  return read.operator()<uint32_t, uint64_t>(end);
}

/// A number that 32 bits cannot hold has them all set, and stands in extra field 1.
void widen(ZipEntry& entry, Fields extras) {
  while (extras.left() >= 4) {
    const auto kind = extras.number<uint16_t>();
    const auto size = extras.number<uint16_t>();
    Fields extra(extras.take(std::min<size_t>(size, extras.left())));
    if (kind != 1) continue;
    for (uint64_t* value : {&entry.size, &entry.packed_size, &entry.header}) {
      if (*value == UINT32_MAX) *value = extra.number<uint64_t>();
    }
  }
}

ZipEntry next_entry(Fields& directory) {
  ZipEntry entry;
  directory.expect(entry_mark);
  directory.take(4);
  entry.is_encrypted = (directory.number<uint16_t>() & 1U) != 0;
  entry.method = directory.number<uint16_t>();
  directory.take(4);
  entry.checksum = directory.number<uint32_t>();
  entry.packed_size = directory.number<uint32_t>();
  entry.size = directory.number<uint32_t>();
  const auto name_size = directory.number<uint16_t>();
  const auto extras_size = directory.number<uint16_t>();
  const auto comment_size = directory.number<uint16_t>();
  directory.take(8);
  entry.header = directory.number<uint32_t>();
  entry.name = to_utf8(directory.take(name_size), "CP437");
  widen(entry, Fields(directory.take(extras_size)));
  directory.take(comment_size);
  return entry;
}

std::string_view packed_bytes(std::string_view archive, const ZipEntry& entry) {
  Fields header(archive, entry.header, header_mark);
  header.take(22);
  const auto name_size = header.number<uint16_t>();
  header.take(name_size + header.number<uint16_t>());
  return header.take(entry.packed_size);
}

}  // namespace

bool is_zip(std::string_view head) { return head.starts_with(header_mark) || head.starts_with(end_mark); }

std::vector<ZipEntry> zip_entries(std::string_view archive) {
  const Directory directory = directory_of(archive);
  std::vector<ZipEntry> entries;
  std::map<std::string, int> names;
  uint16_t count = 0;
  for (Fields fields(directory.bytes); fields.left() > 0; ++count) {
    ZipEntry entry = next_entry(fields);
    if (entry.name.ends_with('/') || entry.name.ends_with('\\') || entry.name.starts_with("__MACOSX/")) continue;
    if (const int earlier = names[entry.name]++; earlier > 0) entry.name += "~" + std::to_string(earlier);
    entries.push_back(std::move(entry));
  }
  if (count != directory.count && directory.count != UINT16_MAX) Fields::throw_damaged();
  return entries;
}

Bytes zip_content(const Bytes& archive, const ZipEntry& entry, size_t most) {
  if (entry.is_encrypted) throw_unsupported(fmt::format("{} is encrypted; unpack it first", entry.name));
  if (entry.method != 0 && entry.method != Z_DEFLATED) {
    throw_unsupported(
        fmt::format("{} is packed with zip method {}, not Deflate; unpack it first", entry.name, entry.method));
  }
  std::string_view packed = packed_bytes(archive.view(), entry);
  Bytes result;
  if (entry.method == Z_DEFLATED) inflate_into(result, packed, Framing::none, most);
  while (entry.method == 0 && !packed.empty() && result.size() < most) {
    const std::string_view piece = packed.substr(0, 1 << 16);
    result.append(piece);
    packed.remove_prefix(piece.size());
  }
  result.seal();
  if (result.size() < most && stamp_of(result) != stamp_of(entry))
    throw_corrupt(fmt::format("{} is damaged in the zip archive", entry.name));
  return result;
}

std::string stamp_of(const ZipEntry& entry) {
  return std::to_string(entry.size) + "-" + std::to_string(entry.checksum);
}

}  // namespace v3d
