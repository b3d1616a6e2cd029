#include "rewrite/cityjson/appendix.h"

#include <algorithm>

#include "model/equal_run.h"
#include "model/packing.h"
#include "rewrite/json_text.h"

namespace v3d {
namespace {

constexpr uint64_t unplaced = ~uint64_t{0};

uint32_t hash_of(const Coordinates& numbers) {
  uint64_t hash = 0;
  for (const Decimal& number : numbers)
    hash = (hash + static_cast<uint64_t>(number.digits) * 64 + number.exponent) * 0x9E3779B97F4A7C15U;
  return hash >> 32U;
}

}  // namespace

std::optional<Coordinates> numbers_in(std::string_view entry, size_t width) {
  constexpr std::string_view between = "[], \t\r\n";
  Coordinates numbers{};
  const char* end = entry.data() + entry.size();
  for (Decimal& number : std::span(numbers).first(width)) {
    const size_t start = std::min(entry.find_first_not_of(between), entry.size());
    const char* rest = scan_decimal(entry.data() + start, end, number);
    if (rest == nullptr) return std::nullopt;
    entry = {rest, end};
  }
  return entry.find_first_not_of(between) == std::string_view::npos ? std::optional(numbers) : std::nullopt;
}

void Appendix::add(const Coordinates& numbers) {
  by_hash_.emplace_back(hash_of(numbers), static_cast<Index>(by_hash_.size()));
  numbers_.append(packed(numbers));
}

Coordinates Appendix::entry(Index number) const {
  return Unpacker(numbers_.view().substr(number * sizeof(Coordinates))).get<Coordinates>();
}

void Appendix::place_all(const Coordinates& numbers, uint64_t position) {
  for (const auto& [hash, number] : equal_run(by_hash_, hash_of(numbers), &std::pair<uint32_t, Index>::first)) {
    if (positions_[number] == unplaced && entry(number) == numbers) positions_[number] = position;
  }
}

void Appendix::settle(const Source& source, std::optional<Extent> list, size_t width, Splices& splices) {
  numbers_.seal();
  if (by_hash_.empty() || !list) return;
  std::ranges::sort(by_hash_);
  positions_.assign(by_hash_.size(), unplaced);
  const std::string_view text = source.text();
  JsonCursor cursor(text, *list);
  cursor.elements([&] {
    const Offset before = cursor.passed();
    if (const auto old = numbers_in(slice(text, cursor.skip()), width)) place_all(*old, old_size_);
    ++old_size_;
    if (is_time_to_release(before, cursor.passed())) source.release_pages();
  });

  const ListLayout layout = ListLayout::of(text, list);
  const ListLayout inner = ListLayout::of(text, layout.first);
  const Extent end{list->end - layout.closing.size(), list->end - layout.closing.size()};
  constexpr size_t block = 1 << 16;
  std::string added;
  new_size_ = old_size_;
  for (Index number = 0; number < positions_.size(); ++number) {
    if (positions_[number] != unplaced) continue;
    const Coordinates numbers = entry(number);
    const std::array words{spelled(numbers[0]), spelled(numbers[1]), spelled(numbers[2])};
    added.append(new_size_ == 0 ? "" : layout.comma).append(inner.joined(std::span(words).first(width)));
    place_all(numbers, new_size_++);
    if (added.size() > block) splices.add(end, std::exchange(added, {}));
  }
  splices.add(end, added);
}

}  // namespace v3d
