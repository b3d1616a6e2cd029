#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/error.h"
#include "system/bytes.h"

namespace v3d {

/// Their size and CRC-32.
std::string stamp_of(const Bytes& bytes);

/// One document, ready for a reader: out of its gzip or zip, without a byte order mark, and not in UTF-16.
class Source {
 public:
  /// `name` is only a hint, for content that could be anything.
  Source(Bytes bytes, std::string name);

  /// One of the files of a shapefile or a geodatabase, by the name that GDAL is to see.
  struct Part {
    std::string name;
    std::shared_ptr<const Bytes> bytes;
  };

  /// A table of several files, which are taken as they are. Its text is the first.
  Source(std::vector<Part> parts, std::string name);

  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const std::string& name() const { return name_; }

  /// From 1. Safe to call from many threads.
  [[nodiscard]] uint64_t line_at(Offset offset) const;

  /// Apart from any blank ones at its end. Safe to call from many threads.
  [[nodiscard]] bool has_one_line() const;

  /// A piece of the text as UTF-8.
  [[nodiscard]] std::string decode(std::string_view piece) const;

  /// The byte order mark that the document had, and a piece of its text in the encoding that it had.
  [[nodiscard]] const std::string& byte_order_mark() const { return mark_; }
  void encode(std::string_view piece, const std::function<void(std::string_view)>& sink) const;

  /// Throws a Failure with 901 if the file has changed since it was opened, so that what was read means nothing.
  void require_intact() const;

  /// The size and checksum of the text.
  [[nodiscard]] std::string stamp() const;

  void release_pages() const;

 private:
  std::vector<Part> parts_;
  Bytes bytes_;
  std::string name_;
  std::string_view text_;
  std::string mark_;
  std::string wide_encoding_;    ///< that it was converted from
  std::string narrow_encoding_;  ///< that it declares, unless that is a UTF
  char line_end_ = '\n';
  mutable std::mutex mutex_;
  mutable std::optional<bool> has_one_line_;
  mutable std::vector<uint64_t> lines_before_{0};  ///< each block of the text
};

using SourcePtr = std::shared_ptr<const Source>;

/// The extension of a name in lower case, with its dot; ".gz" is passed over.
std::string extension_of(std::string_view name);

/// Without a last ".gz" or ".zip".
std::string without_packing(std::string_view path);

}  // namespace v3d
