#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/extent.h"
#include "model/index.h"
#include "model/remark.h"

/// GIS tables as plain data. This is all that the module in gdal/ shares with the rest.
///
/// GDAL takes long to load, so that module is loaded only for a table in a binary format or a database (system/gdal.h).
/// It gets the bytes that we have opened as files in memory, and one driver, so it can see nothing else. A value is the
/// input's text, whatever its column's type.
namespace v3d {

struct TableColumn {
  enum class Type : uint8_t { text, integer, real, truth, date, date_time, bytes, json };
  std::string name;
  Type type = Type::text;
  bool is_stored_as_text = false;  ///< a GeoPackage could not give back each of its values as that type
};

/// The text that the input has, whatever the column's type; for a binary number its shortest decimal. A truth is 0 or
/// 1, and bytes are themselves. None is NULL.
using TableValue = std::optional<std::string>;

struct TableCrs {
  std::string code{};  ///< such as "EPSG:7415"; empty if it has none
  bool is_assumed = false;

  /// The rest is known only if there is a definition.
  std::string definition{};
  std::string name{};
  bool is_geographic = false;
  bool is_geocentric = false;
  std::string unit{};
  double unit_size = 1;  ///< in degrees or metres
  std::string height_unit{};
  double height_unit_size = 1;
};

/// A table with several columns of geometry is a layer for each.
struct TableLayer {
  enum class Encoding : uint8_t {
    none,
    wkb,
    text,  ///< WKT, or WKB in hexadecimal
    geojson,
  };
  enum class Storage : uint8_t {
    polygons,
    multipatch,
    loose_rings,  ///< as in a PolygonZ shapefile
  };

  std::string name{};
  std::string table{};  ///< in a GeoPackage, which does not allow every name
  std::vector<TableColumn> columns{};
  std::string key_column{};       ///< empty if a row's key is its position
  bool has_lasting_keys = false;  ///< they mean the same in another copy of the data
  std::string geometry_column{};
  Encoding encoding = Encoding::none;
  Storage storage = Storage::polygons;
  TableCrs crs{};
  std::array<int, 2> decimals{-1, -1};  ///< of plan and height, if it stores whole numbers of such steps
};

struct TableRow {
  int64_t key = -1;
  std::string geometry{};     ///< empty if it has none
  Offset offset = no_offset;  ///< of that, if the input is text
  std::vector<TableValue> values{};
  std::vector<Offset> value_offsets{};  ///< if the table is text, and keeps them
  std::optional<std::string> fault{};   ///< why it could not be read
};

/// Layers whose rows can be read in order, by one thread at a time.
class Table {
 public:
  Table() = default;
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;
  virtual ~Table() = default;

  /// Goes to the first row of a layer. Rows then have the values of these columns.
  virtual void start(size_t layer, const std::vector<size_t>& columns) = 0;

  /// None at the end of the layer. Throws where it breaks off.
  virtual std::optional<TableRow> next() = 0;

  /// What the user should know of the reading so far. The module's are GDAL's warnings.
  [[nodiscard]] virtual Notes notes() const { return {}; }

  bool keeps_value_offsets = false;
  std::vector<TableLayer> layers;
  Tally left_out;  ///< what the input has beside its rows
};

/// A GeoPackage that is being written.
class Package {
 public:
  Package() = default;
  Package(const Package&) = delete;
  Package& operator=(const Package&) = delete;
  virtual ~Package() = default;

  /// Requires names that a GeoPackage allows. `type` is the number that ISO's WKB gives its geometries, or 0 if they
  /// differ. Polygons without heights that come as text are a footprint, and are united.
  virtual void add_layer(const TableLayer& layer, uint32_t type) = 0;

  /// Whether a column of this type gives the value back unchanged.
  [[nodiscard]] virtual bool keeps(TableColumn::Type type, const std::string& value) const = 0;

  /// To the last layer. Without a key it gets the next.
  virtual void add_row(const TableRow& row) = 0;

  /// Returns GDAL's warnings.
  virtual Notes finish() = 0;
};

/// New geometry, as WKB, for the rows of one feature.
struct TablePatch {
  struct Row {
    uint64_t number = 0;  ///< its key
    bool is_kept = false;
    std::string geometry{};
  };
  Index layer = 0;
  std::vector<Row> rows{};

  /// If it has several rows, the faces that belong to none of them. They get a row of their own, since the attributes
  /// of a wall would be false of a new roof.
  std::string fillings{};
};

/// A new row of a GeoPackage gets a key after all others, away from the rows of its feature. So this table gives its
/// `layer` and `row_key`, and the key of the row that it `follows`.
constexpr const char* table_of_added_rows = "val3dity_added_rows";

/// A GeoPackage whose geometries are being replaced. Nothing else in it changes but what describes them: the spatial
/// index, the extent, the type and the count of rows. None of its triggers runs.
class PackageEditor {
 public:
  PackageEditor() = default;
  PackageEditor(const PackageEditor&) = delete;
  PackageEditor& operator=(const PackageEditor&) = delete;
  virtual ~PackageEditor() = default;

  /// The layer's own table, or the one whose keys and geometries a view shows. Empty for any other view, which takes no
  /// patch.
  [[nodiscard]] virtual std::string table_behind(Index layer) const = 0;

  /// Throws if the patch could not be applied, such as for a constraint. It changes nothing.
  virtual void try_out(const TablePatch& patch) = 0;

  /// The file then has it. A table and its views may each have a patch for the same rows, and only the first of those
  /// is applied.
  virtual void apply(const TablePatch& patch) = 0;
};

/// The way to a PostgreSQL database, as libpq has understood it.
struct ParsedConnection {
  std::string name;    ///< for reports and messages: only the host, port, database, service and user
  std::string secret;  ///< for GDAL: always well-formed, so that libpq has no reason to quote from it
};

/// What GDAL does for us. Each function, and those of what it returns, throws a std::runtime_error with GDAL's words.
class Gdal {
 public:
  Gdal() = default;
  Gdal(const Gdal&) = delete;
  Gdal& operator=(const Gdal&) = delete;
  virtual ~Gdal() = default;

  struct FileInMemory {
    std::string name;
    std::string_view bytes;
  };

  /// GDAL sees these files and no others, with the one driver. `main` is the name of one, or of their folder. The
  /// bytes must outlive the table.
  virtual std::unique_ptr<Table> open_files(const std::string& driver, const std::string& main,
                                            std::span<const FileInMemory> files) = 0;

  /// Whether it has both libpq and the driver for PostGIS, which the next two functions require.
  virtual bool reads_postgis() = 0;

  /// From libpq's pairs or its URL. None if the text is neither, or if a part of a password may have strayed into
  /// another value.
  virtual std::optional<ParsedConnection> parse_connection(const std::string& text) = 0;

  struct Query {
    std::string layer;
    std::string sql;    ///< in place of a layer
    std::string where;  ///< for the server
  };

  /// Read-only. If the query names nothing that the database has, the table has only the names of its layers.
  virtual std::unique_ptr<Table> open_database(const std::string& connection, const Query& query) = 0;

  /// Tells whether a row with all its values meets a condition in GDAL's own SQL.
  virtual std::function<bool(const TableRow&)> filter(const TableLayer& layer, const std::string& where) = 0;

  /// Once this has returned, the file may lose its name.
  virtual std::unique_ptr<Package> create_package(const std::string& path) = 0;

  /// Opens an empty file, and then calls `fill`, in which the file may lose its name and must get its bytes. Those
  /// must not be in WAL mode, and `layers` are what open_files() has found in them.
  virtual std::unique_ptr<PackageEditor> edit_package(const std::string& path, const std::function<void()>& fill,
                                                      std::span<const TableLayer> layers) = 0;
};

}  // namespace v3d
