#pragma once

#include <optional>

#include "read/json/json_index.h"
#include "read/source/source.h"

namespace v3d {

/// A document while its format is being told. What one format has worked out of it, the next and the reader get free.
class Probe {
 public:
  explicit Probe(SourcePtr source);

  [[nodiscard]] const SourcePtr& source() const { return source_; }
  [[nodiscard]] std::string_view text() const { return source_->text(); }

  [[nodiscard]] bool is_xml() const { return opening_ == '<'; }
  [[nodiscard]] bool is_json() const { return opening_ == '{'; }

  /// Whether it is none of XML, JSON and a tar archive, which starts with the text of whatever it holds.
  [[nodiscard]] bool is_plain() const;

  /// The members of its root. Requires JSON. The reader may move it away.
  JsonIndex& json();

 private:
  SourcePtr source_;
  char opening_;
  std::optional<JsonIndex> json_;
};

}  // namespace v3d
