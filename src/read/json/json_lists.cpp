// Such a list is JSON, and as deep as what stands for it. If it is within a string instead, it has no character that
// a string may not have, and none that ends one.

#include "read/json/json_lists.h"

namespace v3d {
namespace {

/// Passes over `[[1,-0.5],[2]]`, with at most a space after a comma.
class ListOfNumbers {
 public:
  ListOfNumbers(std::string_view text, size_t at) : text_(text), at_(at) {}

  /// Returns whether it is such a list. If not, it stops where that shows.
  bool pass() {
    return list([this] { return list([this] { return number(); }); });
  }
  [[nodiscard]] size_t at() const { return at_; }

 private:
  bool take(char wanted) { return at_ < text_.size() && text_[at_] == wanted && (++at_, true); }

  bool digits() {
    constexpr size_t most = 18;
    const size_t start = at_;
    while (at_ < text_.size() && text_[at_] >= '0' && text_[at_] <= '9') ++at_;
    return at_ > start && at_ - start <= most;
  }

  bool number() {
    take('-');
    return (take('0') || digits()) && (!take('.') || digits());
  }

  bool list(const auto& item) {
    if (!take('[')) return false;
    while (item()) {
      if (!take(',')) return take(']');
      take(' ');
    }
    return false;
  }

  std::string_view text_;
  size_t at_;
};

}  // namespace

[[gnu::flatten]] std::optional<std::string> without_lists_of_numbers(std::string_view text, size_t most) {
  std::string rest;
  size_t kept = 0;
  for (size_t at = text.find(':'); at != std::string_view::npos;) {
    if (rest.size() + at - kept > most) return std::nullopt;
    at += text.substr(at + 1).starts_with(' ') ? 2 : 1;
    ListOfNumbers list(text, at);
    if (list.pass()) {
      rest.append(text.substr(kept, at - kept)).append("[[]]");
      kept = list.at();
    }
    at = text.find(':', list.at());
  }
  if (rest.size() + text.size() - kept > most) return std::nullopt;
  return rest.append(text.substr(kept));
}

}  // namespace v3d
