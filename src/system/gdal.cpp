#include "system/gdal.h"

#include <fmt/format.h>

#include <random>

#include "model/error.h"
#include "system/disk.h"
#include "system/encoding.h"
#include "system/environment.h"
#include "system/failure.h"
#include "system/paths.h"
#include "system/process.h"

namespace v3d {
namespace {

Gdal* load_gdal() {
  const std::string name = VAL3DITY_GDAL_MODULE;
  // As it is built, beside the installed library, and as seen from the installed command.
  std::vector<std::string> paths{name, "val3dity/" + name, VAL3DITY_LIBRARIES_FROM_PROGRAMS "/val3dity/" + name};
  if (const std::string chosen = environment_variable("VAL3DITY_GDAL_MODULE"); !chosen.empty())
    paths = {absolute_path(chosen)};
#ifdef _WIN32
  if (paths.size() > 1)
    throw_unsupported(
        "this needs GDAL, which val3dity for Windows does not have; save the table as GeoJSON or as CSV with WKT, ask "
        "for reports in those formats, or use val3dity for Linux");
#endif
  std::string reason = "val3dity's module for it is not there";
  for (const std::string& path : paths) {
    try {
      const std::string whole = joined_path(own_folder(), path);
      void* const entry = function_of_module(whole, "val3dity_gdal");
      return reinterpret_cast<Gdal* (*)(const char*)>(entry)(folder_of(whole).c_str());
    } catch (const std::runtime_error& error) {
      // If it names another file, the module is there and lacks a library.
      if (std::string_view(error.what()).find(path) == std::string::npos) reason = error.what();
    }
  }
  throw_unsupported(fmt::format(
      "this needs GDAL, but {}; on Debian or Ubuntu, install libgdal-dev and then build or install val3dity again",
      reason));
}

/// A new folder in TMPDIR, which goes with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder() {
    do {
      path_ = joined_path(scratch_folder(), "val3dity-" + std::to_string(std::random_device{}()));
    } while (!make_folders(path_));
    keep_private(path_);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() { remove(); }

  [[nodiscard]] const std::string& path() const { return path_; }

  void remove() const { remove_tree(path_); }

 private:
  std::string path_;
};

// Two bytes of SQLite's header tell whether it keeps its changes in a -wal file. A copy without a name can have none.
constexpr size_t journal_mode_at = 18;
constexpr std::string_view rollback_journal = "\1\1";

void with_words_of_module(const auto& work) {
  try {
    work();
  } catch (const Failure&) {
    throw;
  } catch (const std::system_error&) {
    throw;
  } catch (const std::runtime_error& error) {
    if (is_machine_failure(error)) throw;
    throw std::runtime_error(fmt::format("the GeoPackage could not be made: {}", words_of_gdal(error)));
  }
}

void copy_rest(const File& file, Output& output) {
  std::string piece(size_t{1} << 20, '\0');
  while (const size_t count = file.read_some(piece.data(), piece.size()))
    output << std::string_view(piece.data(), count);
}

}  // namespace

Gdal& gdal() {
  static Gdal* const module = load_gdal();
  return *module;
}

Notes write_package(Output& output, const std::function<void(Package&)>& fill) {
  const ScratchFolder folder;
  const std::string path = joined_path(folder.path(), "package.gpkg");
  File file;
  Notes warnings;
  with_words_of_module([&] {
    const std::unique_ptr<Package> package = gdal().create_package(path);
    file = File::open(path);
    // So nothing is left behind if the run is killed.
    folder.remove();
    fill(*package);
    for (const std::string& warning : package->finish())
      warnings.push_back(fmt::format("GDAL warns: {}", to_utf8(warning)));
  });
  copy_rest(file, output);
  return warnings;
}

PackageCopy::PackageCopy(std::string_view bytes, std::span<const TableLayer> layers)
    : journal_mode_(bytes.substr(journal_mode_at, rollback_journal.size())) {
  const ScratchFolder folder;
  const std::string path = joined_path(folder.path(), "package.gpkg");
  const File written = File::create(path);
  file_ = File::open(path);
  const auto fill = [&] {
    // So nothing is left behind if the run is killed.
    folder.remove();
    const std::string_view rest = bytes.substr(journal_mode_at + journal_mode_.size());
    write_to(written, [&](Output& output) { output << bytes.substr(0, journal_mode_at) << rollback_journal << rest; });
  };
  with_words_of_module([&] { editor_ = gdal().edit_package(path, fill, layers); });
}

void PackageCopy::apply(const TablePatch& patch) {
  with_words_of_module([&] { editor_->apply(patch); });
}

void PackageCopy::write(Output& output) && {
  editor_.reset();
  std::string head(journal_mode_at + journal_mode_.size(), '\0');
  for (char& byte : head) file_.read_some(&byte, 1);
  output << head.substr(0, journal_mode_at) << journal_mode_;
  copy_rest(file_, output);
}

std::string words_of_gdal(const std::exception& thrown) {
  const std::string cause = thrown.what();
  return cause.empty() ? "GDAL gives no reason" : cause;
}

}  // namespace v3d
