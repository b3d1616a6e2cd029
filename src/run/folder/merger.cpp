#include "run/folder/merger.h"

#include <fmt/format.h>

#include "between/tile_log.h"
#include "config/config.h"
#include "run/pipeline/between_features.h"

namespace v3d {
namespace {

/// Where else an id is used depends on all the inputs, so these are found anew.
void drop_duplicate_ids(Errors& errors) {
  std::erase_if(errors, [](const Error& error) { return error.code == Code::duplicate_id; });
}

}  // namespace

void Merger::add_report(const StoredReport& report) {
  const std::string& path = report.path();
  if (first_path_.empty()) {
    first_path_ = path;
    results_.settings = report.settings();
  }
  const Settings& settings = results_.settings;
  if (settings.repairs != report.settings().repairs)
    throw_usage(fmt::format("of {} and {}, only one was made with --repair", first_path_, path));
  if (const auto differs = difference_between(settings, report.settings()))
    throw_usage(fmt::format("{} and {} were made with different parameters: {}", first_path_, path, *differs));

  const auto number = static_cast<Index>(results_.files.size());
  const auto first_feature = static_cast<int64_t>(results_.totals.features.total);
  FileVerdict& file = results_.files.emplace_back(report.file());
  // What a repair left of a feature was judged without the other files.
  const bool is_compared = file.between && !merging_.is_part && !settings.repairs;
  if (is_compared) {
    tiles_.push_back({path, number, first_feature, *file.between});
    drop_duplicate_ids(file.errors);
  } else if (settings.looks_across_files() && results_.many && !merging_.is_part && !file.unreadable) {
    ++file.not_validated[Topic::tile_not_compared];
  }
  report.for_each_feature([&](Verdict&& verdict) {
    verdict.file = number;
    if (verdict.left_out != LeftOut::no) return results_.left_out.add(verdict);
    if (is_compared) drop_duplicate_ids(verdict.errors);
    if (!merging_.keeps_drawings) {
      verdict.drawing.clear();
      verdict.id_hashes.clear();
    }
    for (Error& error : verdict.errors) error.other_feature += error.other_feature < 0 ? 0 : first_feature;
    results_.totals.add(verdict);
    results_.spool.add(verdict);
  });
}

void Merger::add_input_without_report(const std::string& name, const Remark& why) {
  results_.files.push_back(
      {.name = name, .errors = {{.code = Code::unknown_error, .cause = {why}}}, .unreadable = true});
}

void Merger::compare_tiles() {
  std::vector<Box> boxes;
  std::vector<const Tile*> with_solids;
  for (const Tile& tile : tiles_) {
    if (tile.between.box.empty()) continue;
    boxes.push_back(tile.between.box);
    with_solids.push_back(&tile);
  }
  const BoxTree tree(boxes);
  BetweenFeatures between;
  between.neighbours.only_across_files = true;
  for (const Tile& tile : tiles_) {
    std::vector<Box> around;
    tree.search(tile.between.box, [&](Index other) {
      if (with_solids[other] != &tile) around.push_back(boxes[other]);
    });
    const auto is_near = [&](const Box& box) {
      return std::ranges::any_of(around, [&](const Box& other) { return other.meets(box); });
    };
    const std::string path = log_beside(tile.report);
    blaming_stored_file(path, [&] {
      const Bytes log = Bytes::of_file(path);
      if (stamp_of(log) != tile.between.stamp) throw std::runtime_error("it has been changed since it was written");
      replay_tile_log(log, {tile.file, tile.first_feature}, results_.totals.features_in(tile.file), is_near,
                      between.neighbours, between.ids);
      if (!log.is_intact()) throw std::runtime_error("it has been changed since it was written");
    });
  }
  PathCounts counts;
  between.finish({results_.settings, merging_.nef, counts}, nullptr, results_);
}

Results Merger::finish() && {
  if (!tiles_.empty()) compare_tiles();
  results_.seal();
  return std::move(results_);
}

}  // namespace v3d
