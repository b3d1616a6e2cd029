#include "read/json/json_root.h"

#include <mutex>

#include "system/threads.h"

namespace v3d {
namespace {

/// The vertices of a document, indexed at a place that is only a guess. What a cursor finds depends on nothing but
/// where it starts. So the result is right if the pass over the document comes to that very place, and else unused.
class VerticesAhead {
 public:
  explicit VerticesAhead(std::string_view text) : text_(text), passed_(text) {}

  void guess() {
    constexpr std::string_view key = "vertices\"";
    const std::lock_guard lock(mutex_);
    const size_t found = is_too_late_ ? std::string_view::npos : text_.find(key);
    const size_t colon = found == std::string_view::npos ? found : text_.find(':', found + key.size());
    if (colon == std::string_view::npos) return;
    passed_ = JsonCursor(text_, colon + 1);
    try {
      const Offset start = passed_.offset();
      starts_ = passed_.starts_of_elements();
      start_ = start;
    } catch (const Failure&) {
      return;  // If these are the vertices, the pass meets the same fault.
    }
  }

  /// As `cursor.starts_of_elements()`.
  std::vector<Offset> take(JsonCursor& cursor) {
    give_up();
    if (start_ != cursor.offset()) return cursor.starts_of_elements();
    cursor = passed_;
    return std::move(starts_);
  }

  /// Waits for a guess that is under way.
  void give_up() {
    const std::lock_guard lock(mutex_);
    is_too_late_ = true;
  }

 private:
  std::string_view text_;
  std::mutex mutex_;
  bool is_too_late_ = false;
  std::optional<Offset> start_;
  std::vector<Offset> starts_;
  JsonCursor passed_;
};

}  // namespace

JsonIndex index_root(std::string_view text) {
  constexpr size_t worth_a_thread = size_t{1} << 18;
  const Offset start = JsonCursor(text).offset();
  if (text.size() < worth_a_thread) return {text, start};
  VerticesAhead ahead(text);
  std::optional<JsonIndex> root;
  in_parallel(2, [&](size_t task) {
    if (task == 1) return ahead.guess();
    root = JsonIndex(text, start, {}, [&](JsonCursor& cursor) { return ahead.take(cursor); });
    ahead.give_up();
  });
  return std::move(root).value();
}

}  // namespace v3d
