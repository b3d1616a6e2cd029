#pragma once

#include "model/table.h"

namespace v3d {

/// Most functions stand in the file of their subject: table.cpp, connection.cpp, package.cpp or package_editor.cpp.
class GdalModule final : public Gdal {
 public:
  explicit GdalModule(const std::string& folder);

  std::unique_ptr<Table> open_files(const std::string& driver, const std::string& main,
                                    std::span<const FileInMemory> files) override;
  bool reads_postgis() override;
  std::optional<ParsedConnection> parse_connection(const std::string& text) override;
  std::unique_ptr<Table> open_database(const std::string& connection, const Query& query) override;
  std::function<bool(const TableRow&)> filter(const TableLayer& layer, const std::string& where) override;
  std::unique_ptr<Package> create_package(const std::string& path) override;
  std::unique_ptr<PackageEditor> edit_package(const std::string& path, const std::function<void()>& fill,
                                              std::span<const TableLayer> layers) override;
};

}  // namespace v3d
