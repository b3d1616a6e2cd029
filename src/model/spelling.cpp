#include "model/spelling.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <vector>

namespace v3d {
namespace {

/// Case and separators are the commonest slips, and cost nothing.
std::string letters_of(std::string_view word) {
  std::string letters;
  for (const unsigned char c : word.substr(0, 64)) {
    if (c != '-' && c != '_') letters += static_cast<char>(std::tolower(c));
  }
  return letters;
}

/// The letters that must be added, dropped, changed or swapped with their neighbour. This is Damerau's distance (1964).
size_t edits_between(const std::string& a, const std::string& b) {
  std::vector edits(a.size() + 1, std::vector<size_t>(b.size() + 1));
  std::iota(edits[0].begin(), edits[0].end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    edits[i][0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      edits[i][j] =
          std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1, edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        edits[i][j] = std::min(edits[i][j], edits[i - 2][j - 2] + 1);
    }
  }
  return edits.back().back();
}

}  // namespace

std::string did_you_mean(std::string_view word, std::span<const std::string_view> names, std::string_view prefix) {
  const std::string typed = letters_of(word);
  std::string_view nearest;
  size_t least = SIZE_MAX;
  for (const std::string_view name : names) {
    const std::string letters = letters_of(name);
    const size_t edits = edits_between(typed, letters);
    const bool is_part = typed.size() >= 3 && letters.find(typed) != std::string::npos;
    if (edits >= least || (!is_part && 5 * edits > 2 * typed.size())) continue;
    least = edits;
    nearest = name;
  }
  return nearest.empty() ? "" : fmt::format("; did you mean {}{}?", prefix, nearest);
}

}  // namespace v3d
