#include "read/source/source.h"

#include <zlib.h>

#include <algorithm>

#include "read/gml/xml_scan.h"
#include "read/mesh/mesh_formats.h"
#include "read/source/archive.h"
#include "system/encoding.h"
#include "system/paths.h"
#include "system/processor.h"

namespace v3d {
namespace {

VAL3DITY_WIDEST_VECTORS uint64_t count_of(char wanted, std::string_view text) {
  // Blocks that a byte can count let the compiler use vector instructions.
  constexpr size_t block = 224;
  uint64_t total = 0;
  for (; text.size() >= block; text.remove_prefix(block)) {
    uint8_t count = 0;
    for (size_t i = 0; i < block; ++i) count += static_cast<uint8_t>(text[i] == wanted);
    total += count;
  }
  return total + std::ranges::count(text, wanted);
}

}  // namespace

Source::Source(Bytes bytes, std::string name)
    : bytes_(unpacked(std::move(bytes))), name_(std::move(name)), text_(bytes_.view()) {
  // The header of a binary STL may start with anything.
  const EncodingSignature signature = is_binary_stl(text_) ? EncodingSignature{} : signature_of(text_);
  if (signature.is_mark) mark_ = signature.start;
  text_.remove_prefix(mark_.size());
  wide_encoding_ = signature.wide_encoding;
  if (!wide_encoding_.empty()) {
    Bytes converted;
    convert(text_, wide_encoding_, "UTF-8", [&](std::string_view piece) { converted.append(piece); });
    converted.seal();
    require_intact();
    bytes_ = std::move(converted);
    text_ = bytes_.view();
  }
  // Programs add a mark to text that has one already.
  for (constexpr std::string_view utf8_mark = "\xEF\xBB\xBF"; text_.starts_with(utf8_mark);
       text_.remove_prefix(utf8_mark.size())) {
    if (wide_encoding_.empty()) mark_ += utf8_mark;
  }
  if (text_.starts_with("<?xml")) narrow_encoding_ = attribute_in(text_.substr(0, text_.find('>')), "encoding");
  if (is_same_word(narrow_encoding_.substr(0, 3), "UTF")) narrow_encoding_.clear();
  const std::string_view head = text_.substr(0, 1 << 16);
  if (head.find('\n') == std::string_view::npos && head.find('\r') != std::string_view::npos) line_end_ = '\r';
}

Source::Source(std::vector<Part> parts, std::string name)
    : parts_(std::move(parts)), bytes_(parts_.at(0).bytes), name_(std::move(name)), text_(bytes_.view()) {}

void Source::require_intact() const {
  if (!bytes_.is_intact() || !std::ranges::all_of(parts_, [](const Part& part) { return part.bytes->is_intact(); }))
    throw Failure(
        Code::invalid_input_file,
        {Topic::input_changed,
         "the file was cut short or written to while it was being read, so the rest of it was not validated"});
}

std::string Source::stamp() const {
  std::string stamps = stamp_of(bytes_);
  for (size_t i = 1; i < parts_.size(); ++i) stamps += "+" + stamp_of(*parts_[i].bytes);
  return stamps;
}

void Source::release_pages() const {
  bytes_.release_pages();
  for (const Part& part : parts_) part.bytes->release_pages();
}

uint64_t Source::line_at(Offset offset) const {
  constexpr size_t block = 1 << 14;
  offset = std::min<Offset>(offset, text_.size());
  const size_t index = offset / block;
  const uint64_t within = count_of(line_end_, text_.substr(index * block, offset % block));
  const std::lock_guard lock(mutex_);
  while (lines_before_.size() <= index) {
    lines_before_.push_back(lines_before_.back() +
                            count_of(line_end_, text_.substr((lines_before_.size() - 1) * block, block)));
  }
  return 1 + lines_before_[index] + within;
}

bool Source::has_one_line() const {
  const std::lock_guard lock(mutex_);
  if (has_one_line_) return *has_one_line_;
  const std::string_view content = text_.substr(0, text_.find_last_not_of(" \t\r\n"));
  for (size_t at = 0; at < content.size(); at += resident_bytes) {
    if (at > 0) release_pages();
    if (content.substr(at, resident_bytes).find(line_end_) != std::string_view::npos)
      return has_one_line_.emplace(false);
  }
  return has_one_line_.emplace(true);
}

std::string Source::decode(std::string_view piece) const { return to_utf8(piece, narrow_encoding_); }

void Source::encode(std::string_view piece, const std::function<void(std::string_view)>& sink) const {
  if (wide_encoding_.empty()) return sink(piece);
  convert(piece, "UTF-8", wide_encoding_, sink);
}

std::string stamp_of(const Bytes& bytes) {
  uLong checksum = 0;
  bytes.in_pieces([&](std::string_view piece) {
    checksum = crc32_z(checksum, reinterpret_cast<const Bytef*>(piece.data()), piece.size());
  });
  return std::to_string(bytes.size()) + "-" + std::to_string(checksum);
}

std::string without_packing(std::string_view path) {
  return path.ends_with(".gz") || path.ends_with(".zip") ? without_extension(path) : std::string(path);
}

std::string extension_of(std::string_view name) {
  const size_t dot = name.rfind('.');
  if (dot == std::string_view::npos || name.find_first_of(path_separators, dot) != std::string_view::npos) return {};
  const std::string extension = in_lower_case(name.substr(dot));
  return extension == ".gz" ? extension_of(name.substr(0, dot)) : extension;
}

}  // namespace v3d
