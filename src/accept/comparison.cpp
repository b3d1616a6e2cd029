#include <fmt/format.h>

#include "accept/roll.h"
#include "read/json/json_index.h"
#include "report/json_parts.h"

namespace v3d {
namespace {

/// The separators of paths: the old report may come from another system.
constexpr std::string_view of_any_system = "/\\";

/// One of the two runs.
struct Round {
  const Roll& roll;
  std::vector<Index> by_id;    ///< its entries that may have an id
  std::vector<Index> partner;  ///< of each entry, in the other run
  size_t folder_size = 0;      ///< of the path that all its files share

  explicit Round(const Roll& features) : roll(features), partner(features.entries.size(), no_index) {
    for (Index i = 0; i < partner.size(); ++i) {
      if (roll.entries[i].naming != Naming::by_position) by_id.push_back(i);
    }
    std::ranges::sort(by_id, {}, [&](Index i) { return std::pair(id(i), i); });
    const std::vector<std::string>& files = roll.files.all;
    if (files.empty()) return;
    std::string_view folder = files[0];
    for (const std::string& file : files)
      folder = folder.substr(0, std::ranges::mismatch(folder, file).in1 - folder.begin());
    folder_size = folder.find_last_of(of_any_system) + 1;
  }

  [[nodiscard]] std::string_view id(Index entry) const { return roll.id_of(roll.entries[entry]); }

  /// A second delivery comes in another folder, so a file is known by its path within that, or else by its own name.
  [[nodiscard]] std::string_view file(Index entry, bool with_folders) const {
    const std::string_view name = roll.files.all[roll.entries[entry].file];
    return name.substr(with_folders ? folder_size : name.find_last_of(of_any_system) + 1);
  }

  /// Takes the entries with this id from the start of `rest`.
  std::span<const Index> take(std::string_view wanted, std::span<const Index>& rest) const {
    const auto end = std::ranges::find_if(rest, [&](Index entry) { return id(entry) != wanted; });
    const std::span taken(rest.begin(), end);
    rest = rest.subspan(taken.size());
    return taken;
  }
};

/// Those of one id and one file are paired in their order. A run of a single file has no name to go by.
void pair_namesakes(Round& old, std::span<const Index> olds, Round& now, std::span<const Index> news) {
  const auto pair = [&](Index one, Index other) {
    old.partner[one] = other;
    now.partner[other] = one;
  };
  if ((olds.size() == 1 && news.size() == 1) || old.roll.files.all == std::vector<std::string>{""}) {
    for (size_t i = 0; i < std::min(olds.size(), news.size()); ++i) pair(olds[i], news[i]);
    return;
  }
  for (const bool with_folders : {true, false}) {
    std::multimap<std::string_view, Index> waiting;
    for (const Index one : olds) {
      if (old.partner[one] == no_index) waiting.emplace(old.file(one, with_folders), one);
    }
    for (const Index other : news) {
      const auto first = waiting.lower_bound(now.file(other, with_folders));
      if (now.partner[other] != no_index || first == waiting.end() || first->first != now.file(other, with_folders))
        continue;
      pair(first->second, other);
      waiting.erase(first);
    }
  }
}

void pair_by_id(Round& old, Round& now) {
  std::span<const Index> olds = old.by_id;
  std::span<const Index> news = now.by_id;
  while (!olds.empty() && !news.empty()) {
    const std::string_view id = std::min(old.id(olds[0]), now.id(news[0]));
    pair_namesakes(old, old.take(id, olds), now, now.take(id, news));
  }
}

ChangeStatus change_status_of(const Roll::ComparedFeature& entry, const Roll::ComparedFeature* before,
                              const Roll& old) {
  using enum ChangeStatus;
  if (before == nullptr) return entry.naming == Naming::by_id && old.unlisted == 0 ? added : not_compared;
  if (before->standing > Standing::invalid || entry.standing > Standing::invalid) return not_compared;
  if (entry.standing == Standing::valid) return before->standing == Standing::valid ? still_valid : fixed;
  return before->standing == Standing::valid ? broken : still_invalid;
}

bool is_same_value(std::string_view one, std::string_view other) {
  const auto number = parse_decimal(one);
  const auto other_number = parse_decimal(other);
  if (number && other_number) return to_double(*number) == to_double(*other_number);
  const auto compact = [](std::string_view value) {
    std::string text(value);
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n' || c == '\r' || c == '\t'; });
    return text;
  };
  return compact(one) == compact(other);
}

/// What an old report does not record had its default.
void note_parameters(const Roll& old, const Roll& now, Notes& notes) {
  const std::string of_defaults = deciding_parameters(Settings());
  const JsonIndex defaults(of_defaults, 0);
  const JsonIndex before(old.parameters, 0);
  const JsonIndex after(now.parameters, 0);
  for (const Parameter& parameter : all_parameters()) {
    if (parameter.decides != Decides::verdicts || parameter.section == Section::repair) continue;
    const std::string_view name = parameter.name;
    const JsonIndex& of_old = before.find(name) ? before : defaults;
    const JsonIndex& of_now = after.find(name) ? after : defaults;
    const auto value_in = [&](const JsonIndex& run) { return slice(run.text, run.find(name).value_or(Extent{})); };
    const auto shown = [&](const JsonIndex& run) { return run.find(name) ? run.string(name) : "none"; };
    if (!is_same_value(value_in(of_old), value_in(of_now)))
      notes.push_back(fmt::format("The old run had another {}: {}, and now {}.", name, shown(of_old), shown(of_now)));
  }
}

}  // namespace

Changes changes_since(const Roll& old, const Results& results) {
  const Roll roll(results);
  Round before(old);
  Round now(roll);
  pair_by_id(before, now);

  Changes changes;
  const auto record = [&](ChangeStatus status, const Roll& in, const Roll::ComparedFeature& entry) {
    const auto number = static_cast<size_t>(status);
    ++changes.counts[number];
    if (number >= changes.lists.size()) return;
    // The others can be found by their positions.
    const bool is_gone = status == ChangeStatus::removed;
    changes.lists[number].append(packed(std::string(in.id_of(entry)), is_gone ? in.types.all[entry.type] : "",
                                        is_gone ? in.files.all[entry.file] : ""));
  };
  for (Index i = 0; i < roll.entries.size(); ++i) {
    const Roll::ComparedFeature& entry = roll.entries[i];
    const Roll::ComparedFeature* partner = now.partner[i] == no_index ? nullptr : &old.entries[now.partner[i]];
    if (entry.standing >= Standing::lacks_lod) {
      if (partner != nullptr && partner->standing < Standing::lacks_lod)
        record(ChangeStatus::not_compared, roll, entry);
    } else {
      record(changes.of_features.emplace_back(change_status_of(entry, partner, old)), roll, entry);
    }
  }
  changes.may_be_removed = old.unlisted;
  for (Index i = 0; i < old.entries.size(); ++i) {
    const Roll::ComparedFeature& entry = old.entries[i];
    // One that lacked the LoD counts, or a supplier could meet a contract by dropping it.
    if (before.partner[i] != no_index || entry.standing == Standing::left_out) continue;
    if (entry.naming == Naming::by_id) {
      record(ChangeStatus::removed, old, entry);
    } else {
      ++changes.may_be_removed;
    }
  }
  std::ranges::for_each(changes.lists, &Bytes::seal);

  note_parameters(old, roll, changes.notes);
  if (old.unlisted > 0)
    changes.notes.push_back(
        "The old report lists only invalid features, so the others could not be compared, nor any be found added.");
  if (old.unlisted == 0 && changes.count(ChangeStatus::not_compared) + changes.may_be_removed > 0)
    changes.notes.push_back("Features without an id, without a verdict or left out of a run were not compared.");
  if (old.has_unread_files)
    changes.notes.push_back("The old run could not read all its files, so features may be added only for that reason.");
  if (roll.has_unread_files)
    changes.notes.push_back("Not all files could be read, so features may be removed only for that reason.");
  return changes;
}

}  // namespace v3d
