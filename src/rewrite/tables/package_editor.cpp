#include <fmt/format.h>

#include <mutex>

#include "read/gis/shape.h"
#include "rewrite/editor.h"
#include "rewrite/tables/table_patch.h"
#include "system/encoding.h"
#include "system/gdal.h"

namespace v3d {
namespace {

class GeoPackageEditor final : public Editor {
 public:
  /// The pointer owns nothing, since the source outlives this.
  GeoPackageEditor(const Format& format, const Source& source, const Settings& settings)
      : Editor(table_capacity),
        source_(source),
        settings_(settings),
        layers_(format.open_table(format, SourcePtr(SourcePtr(), &source))->layers) {}

  /// Each patch is tried on a copy, so that one which a constraint forbids costs only its own feature.
  [[nodiscard]] Patch patch_for(const Feature& feature, const RepairedGeometry& geometry) const override {
    const TablePatch patch = table_patch_for(feature, geometry, settings_.join);
    const std::lock_guard lock(trial_mutex_);
    if (!trial_) trial_ = std::make_unique<PackageCopy>(source_.text(), layers_);
    require_editable(layers_.at(patch.layer), trial_->editor().table_behind(patch.layer));
    try {
      trial_->editor().try_out(patch);
    } catch (const std::runtime_error& error) {
      throw_unsupported(fmt::format("the GeoPackage does not take the change: {}", words_of_gdal(error)));
    }
    return packed(patch);
  }

  void write(Output& output, const Patches& patches) const override {
    if (patches.count == 0) {
      output << source_.text();
      return;
    }
    PackageCopy copy(source_.text(), layers_);
    source_.release_pages();
    patches.for_each<TablePatch>([&](const TablePatch& patch) { copy.apply(patch); });
    std::move(copy).write(output);
  }

 private:
  void require_editable(const TableLayer& layer, const std::string& table) const {
    if (table.empty())
      throw_unsupported(
          "its layer is a view that does not show the keys and geometries of one table; repair the table that it draws "
          "on");
    // A view may show only some faces of a solid, and their cure would spoil the whole.
    const auto is_behind = [&](const TableLayer& other) {
      return &other != &layer && is_same_word(other.table, table);
    };
    if (settings_.join && settings_.layer.empty() && std::ranges::any_of(layers_, is_behind))
      throw_unsupported(fmt::format("its layer is a view, whose rows change only with the features of the table {}",
                                    in_quotes(table)));
  }

  const Source& source_;
  const Settings& settings_;
  std::vector<TableLayer> layers_;
  mutable std::mutex trial_mutex_;
  mutable std::unique_ptr<PackageCopy> trial_;
};

}  // namespace

std::unique_ptr<Editor> package_editor(const Format& format, const Source& source, const Settings& settings) {
  return std::make_unique<GeoPackageEditor>(format.of_repair(), source, settings);
}

}  // namespace v3d
