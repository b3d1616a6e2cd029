#pragma once

#include <set>

#include "model/table.h"

/// The types and names under which a layer of another format goes into a GeoPackage.
namespace v3d {

/// Learns whether a column has a value that its type would not give back, such as 12.10 among reals.
struct ColumnFit {
  TableValue misfit{};  ///< the first
  bool is_all_integers = true;
  bool is_all_text = true;

  void add(const TableValue& value, TableColumn::Type declared, const Package& package);
};

class PackageLayout {
 public:
  /// A column keeps its type if that keeps all its values, and is else stored as one that does.
  void choose_types(TableLayer& layer, std::span<const ColumnFit> fits);

  /// Names the layer's table and all its columns. Of two columns that SQLite cannot tell apart, that of the ids keeps
  /// its name, or else the first.
  void choose_names(TableLayer& layer, std::optional<size_t> id_column);

  /// On all that it has changed.
  [[nodiscard]] const Notes& notes() const { return notes_; }

 private:
  std::set<std::string> tables_;  ///< in lower case
  Notes notes_;
};

}  // namespace v3d
