#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/extent.h"
#include "model/remark.h"

/// GIS tables as plain data. This is all that the module in gdal/ shares with the rest.
namespace v3d {

struct TableColumn {
  enum class Type : uint8_t { text, integer, real, truth, date, date_time, bytes, json };
  std::string name;
  Type type = Type::text;
};

/// As text, whatever its type: a truth is 0 or 1, and bytes are themselves. None is NULL.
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
  std::optional<Remark> fault{};  ///< why it could not be read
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

  std::string format;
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

  /// `type` is the number that ISO's WKB gives its geometries, or 0 if they differ. Polygons without heights that come
  /// as text are a footprint, and are united.
  virtual void add_layer(const TableLayer& layer, uint32_t type) = 0;

  /// To the last layer. Without a key it gets the next.
  virtual void add_row(const TableRow& row) = 0;

  virtual void finish() = 0;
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

  struct Query {
    std::string layer;
    std::string sql;    ///< in place of a layer
    std::string where;  ///< for the server
  };

  /// Read-only. If the query names nothing that the database has, the table has only the names of its layers. Null if
  /// this GDAL has no driver for PostGIS.
  virtual std::unique_ptr<Table> open_database(const std::string& connection, const Query& query) = 0;

  /// Tells whether a row with all its values meets a condition in GDAL's own SQL.
  virtual std::function<bool(const TableRow&)> filter(const TableLayer& layer, const std::string& where) = 0;

  /// Once this has returned, the file may lose its name.
  virtual std::unique_ptr<Package> create_package(const std::string& path) = 0;
};

}  // namespace v3d
