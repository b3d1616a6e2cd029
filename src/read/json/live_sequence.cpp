#include "read/json/live_sequence.h"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "read/json/cityjson.h"

namespace v3d {
namespace {

class Lines {
 public:
  explicit Lines(File input) : input_(std::move(input)) {}

  [[nodiscard]] uint64_t number() const { return number_; }

  /// The next line that is not blank.
  std::optional<std::string> next() {
    while (start_ < buffer_.size() || !ended_) {
      const size_t end = buffer_.find('\n', searched_);
      if (end == std::string::npos && !ended_) {
        fill();
        continue;
      }
      std::string line = buffer_.substr(start_, end - start_);
      searched_ = start_ = std::min(end, buffer_.size() - 1) + 1;
      ++number_;
      if (!JsonCursor(line).at_end()) return line;
    }
    return std::nullopt;
  }

 private:
  void fill() {
    buffer_.erase(0, std::exchange(start_, 0));
    searched_ = buffer_.size();
    std::array<char, 1 << 16> block;
    const size_t count = input_.read_some(block.data(), block.size());
    buffer_.append(block.data(), count);
    ended_ = count == 0;
  }

  File input_;
  std::string buffer_;
  size_t start_ = 0;
  size_t searched_ = 0;
  uint64_t number_ = 0;
  bool ended_ = false;
};

}  // namespace

Reader open_live_sequence(File input, const Settings& settings) {
  const auto lines = std::make_shared<Lines>(std::move(input));
  const Source first(Bytes(lines->next().value_or("")), "stdin");
  if (first.text().empty()) throw_corrupt("standard input is empty");
  const JsonIndex root(first.text(), 0);
  if (root.breaks_off || root.string("type") != "CityJSON" || !JsonCursor(root.text, root.extent.end).at_end()) {
    const std::string why = root.breaks_off ? fmt::format(": {}", Failure(*root.breaks_off).what()) : "";
    throw_corrupt(fmt::format(
        "the first line is not the header of a CityJSONSeq{}; to read other input from standard input, name it -",
        why));
  }
  if (!root.objects.empty())
    throw_corrupt("the first line has City Objects; to read a whole CityJSON file from standard input, name it -");
  root.check_members_except({});
  const auto header = std::make_shared<const CityJsonHeader>(root, true, settings);
  Reader reader{.next = [lines, header, &settings]() -> std::optional<ReadTask> {
                  auto line = lines->next();
                  if (!line) return std::nullopt;
                  const size_t size = line->size();
                  return ReadTask{[line = *std::move(line), header, &settings] {
                                    return read_sequence_line(line, {0, line.size()}, *header, settings);
                                  },
                                  size, lines->number()};
                },
                .format = &format_of_live_input()};
  if (settings.keeps_attributes) set_lines_of_attributes(reader, nullptr);
  return reader;
}

}  // namespace v3d
