#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "model/require.h"
#include "system/mapping.h"

namespace v3d {

/// Bytes that can be read anywhere: in memory when few, else in a mapped file, so that they never weigh on memory.
class Bytes {
 public:
  Bytes() = default;
  explicit Bytes(std::string content) : memory_(std::move(content)) {}

  /// The same bytes as `other`, without a copy.
  explicit Bytes(std::shared_ptr<const Bytes> other) : shared_(std::move(other)) {}

  /// The content of a file; "-" is standard input. A pipe is read to its end.
  static Bytes of_file(const std::string& path);

  /// None yet, but meant for the file at `path`. Where the system can, they wait in its folder, and so need no room in
  /// TMPDIR and no copying.
  static Bytes bound_for(const std::string& path);

  /// Once they are sealed: the nameless file that put_in_place() can make the one at `path`, or null.
  [[nodiscard]] const File* waiting_for(const std::string& path) const {
    return waiting_ && waiting_.name() == path ? &waiting_ : nullptr;
  }

  /// Adds to the end. When there are many, they move to a nameless file in TMPDIR; if that fails, this and seal()
  /// throw a MachineError.
  void append(std::string_view more);

  /// Ends appending. view() requires it.
  void seal();

  [[nodiscard]] size_t size() const { return shared_ ? shared_->size() : on_disk_ + memory_.size(); }
  [[nodiscard]] std::string_view view() const {
    REQUIRE(!scratch_);
    if (shared_) return shared_->view();
    return on_disk_ > 0 ? mapping_.bytes() : memory_;
  }

  /// Not so if they are a file's, and that has been written to or cut short since it was opened.
  [[nodiscard]] bool is_intact() const { return (shared_ ? shared_->mapping_ : mapping_).is_intact(); }

  void release_pages() const { (shared_ ? shared_->mapping_ : mapping_).release(); }

  /// Calls `visit` with all of them, a piece at a time, of which only one is in memory.
  void in_pieces(const auto& visit) const {
    for (size_t at = 0; at < size(); at += resident_bytes) {
      if (at > 0) release_pages();
      visit(view().substr(at, resident_bytes));
    }
  }

 private:
  /// Moves those in memory to the file, and more after them.
  void spill(std::string_view more);

  std::shared_ptr<const Bytes> shared_;
  std::string memory_;
  size_t on_disk_ = 0;
  File scratch_;
  bool is_bound_ = false;
  File waiting_;  ///< the scratch file once it is sealed, if it is bound for a path
  Mapping mapping_;
};

}  // namespace v3d
