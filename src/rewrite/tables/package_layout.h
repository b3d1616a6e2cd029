#pragma once

#include <set>

#include "model/table.h"

/// The types and names under which a layer of another format goes into a GeoPackage.
namespace v3d {

/// Learns which columns have a value that their type would not give back, such as 12.10 among reals.
class ColumnTypes {
 public:
  /// The package must outlive it.
  ColumnTypes(std::span<const TableColumn> columns, const Package& package);

  void add(std::span<const TableValue> values);

  struct Fit {
    TableColumn::Type declared;
    TableValue misfit{};  ///< the first
    bool is_all_integers = true;
    bool is_all_text = true;
  };
  [[nodiscard]] const std::vector<Fit>& fits() const { return fits_; }

 private:
  const Package& package_;
  std::vector<Fit> fits_;
};

class PackageLayout {
 public:
  /// A column keeps its type if that keeps all its values, and is else stored as one that does.
  void choose_types(TableLayer& layer, const ColumnTypes& types);

  /// Names the layer's table and all its columns. Of two columns that SQLite cannot tell apart, that of the ids keeps
  /// its name, or else the first.
  void choose_names(TableLayer& layer, std::optional<size_t> id_column);

  /// On all that it has changed.
  [[nodiscard]] const Notes& notes() const { return notes_; }

 private:
  void name_columns(TableLayer& layer, std::optional<size_t> id_column);

  std::set<std::string> tables_;  ///< in lower case
  Notes notes_;
};

}  // namespace v3d
