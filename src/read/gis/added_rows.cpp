#include <algorithm>
#include <deque>
#include <map>

#include "model/decimal.h"
#include "read/gis/tables.h"

namespace v3d {
namespace {

/// For each layer's table, the key of each added row and that of the row which it follows.
using Predecessors = std::map<std::string, std::map<int64_t, int64_t>>;

Predecessors predecessors_in(Table& table) {
  const auto record = std::ranges::find(table.layers, table_of_added_rows, &TableLayer::table);
  if (record == table.layers.end() || record->columns.size() < 3) return {};
  Predecessors predecessors;
  table.start(record - table.layers.begin(), {0, 1, 2});
  while (const std::optional<TableRow> row = table.next()) {
    const std::optional<int64_t> key = parse_integer(row->values[1].value_or(""));
    const std::optional<int64_t> follows = parse_integer(row->values[2].value_or(""));
    if (key && follows) predecessors[row->values[0].value_or("")][*key] = *follows;
  }
  return predecessors;
}

class ReorderedTable final : public Table {
 public:
  ReorderedTable(std::unique_ptr<Table> inner, Predecessors predecessors)
      : inner_(std::move(inner)), predecessors_(std::move(predecessors)) {
    layers = inner_->layers;
    left_out = inner_->left_out;
  }

  /// The added rows are fetched first, and wait in memory.
  void start(size_t layer, const std::vector<size_t>& columns) override {
    added_ = &predecessors_[layers.at(layer).table];
    waiting_.clear();
    due_.clear();
    is_at_end_ = false;
    inner_->start(layer, columns);
    if (added_->empty()) return;
    while (std::optional<TableRow> row = inner_->next()) {
      if (const auto found = added_->find(row->key); found != added_->end())
        waiting_.emplace(found->second, *std::move(row));
    }
    inner_->start(layer, columns);
  }

  std::optional<TableRow> next() override {
    std::optional<TableRow> row = due_.empty() ? next_original() : std::nullopt;
    if (!row) {
      // At the end, those are left whose predecessor someone has deleted.
      if (due_.empty() && !waiting_.empty()) release_followers_of(waiting_.begin()->first);
      if (due_.empty()) return std::nullopt;
      row = std::move(due_.front());
      due_.pop_front();
    }
    release_followers_of(row->key);
    return row;
  }

  [[nodiscard]] Notes notes() const override { return inner_->notes(); }

 private:
  std::optional<TableRow> next_original() {
    while (!is_at_end_) {
      std::optional<TableRow> row = inner_->next();
      is_at_end_ = !row;
      if (row && !added_->contains(row->key)) return row;
    }
    return std::nullopt;
  }

  void release_followers_of(int64_t key) {
    const auto [first, past] = waiting_.equal_range(key);
    for (auto follower = first; follower != past; ++follower) due_.push_back(std::move(follower->second));
    waiting_.erase(first, past);
  }

  std::unique_ptr<Table> inner_;
  Predecessors predecessors_;
  const std::map<int64_t, int64_t>* added_ = nullptr;  ///< to the current layer
  std::multimap<int64_t, TableRow> waiting_;           ///< by the key of the row that they follow
  std::deque<TableRow> due_;
  bool is_at_end_ = false;
};

}  // namespace

std::unique_ptr<Table> with_added_rows_in_place(std::unique_ptr<Table> table) {
  Predecessors predecessors = predecessors_in(*table);
  if (predecessors.empty()) return table;
  return std::make_unique<ReorderedTable>(std::move(table), std::move(predecessors));
}

}  // namespace v3d
