#include "read/source/archive.h"

#include <fmt/format.h>

#include "model/error.h"
#include "model/limits.h"
#include "read/source/inflation.h"

namespace v3d {

bool is_gzip(std::string_view head) { return head.starts_with("\x1F\x8B"); }

Bytes gunzipped(std::string_view packed, size_t most) {
  Bytes result;
  inflate_into(result, packed, Framing::gzip, most);
  result.seal();
  return result;
}

Bytes unpacked(Bytes bytes, int layers_opened) {
  const size_t outermost = bytes.size();
  for (int layer = layers_opened; is_gzip(bytes.view()) || is_zip(bytes.view()); ++layer) {
    if (layer >= limits::archive_nesting)
      throw_corrupt(fmt::format("archives are nested more than {} deep, which is the limit", layer));
    if (is_gzip(bytes.view())) {
      bytes = gunzipped(bytes.view());
    } else {
      const std::vector<ZipEntry> entries = zip_entries(bytes.view());
      if (entries.size() != 1) {
        throw_unsupported(fmt::format("this zip archive holds {} files, where one model is expected; unpack it first",
                                      entries.size()));
      }
      bytes = zip_content(bytes, entries[0]);
    }
    check_inflation(bytes.size(), outermost);
  }
  return bytes;
}

}  // namespace v3d
