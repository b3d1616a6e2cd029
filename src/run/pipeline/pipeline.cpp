#include "run/pipeline/pipeline.h"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "model/crs.h"
#include "read/gis/tables.h"
#include "read/json/live_sequence.h"
#include "read/source/detection.h"
#include "report/wording.h"
#include "system/threads.h"

namespace v3d {
namespace {

/// Enough input that handing it to a thread costs next to nothing.
constexpr size_t batch_size = 96 << 10;

/// Some tasks of one file, and then their results.
struct Batch {
  Index file = 0;
  SourcePtr source;
  std::shared_ptr<Patcher> patcher;
  FileVerdict opened;  ///< in the first batch: what is known of the file once it is open
  bool needs_primitives = false;
  bool is_first = false;
  bool is_last = false;
  std::vector<ReadTask> tasks;
  uint64_t size = 0;
  Errors errors;  ///< why the file breaks off after these tasks
  std::vector<FeatureResult> results;
};

/// The first stage: opens the inputs in turn and cuts them into batches.
class Feeder {
 public:
  Feeder(std::span<const Input> inputs, const Services& services, const OutputsWanted& wanted)
      : inputs_(inputs), services_(services), settings_(services.settings), wanted_(wanted) {}

  [[nodiscard]] bool done() const { return file_ == inputs_.size(); }

  std::unique_ptr<Batch> next() {
    const Input& input = inputs_[file_];
    auto batch = std::make_unique<Batch>();
    batch->file = file_;
    batch->is_first = !reader_.next;
    guarded(batch->errors, [&] {
      if (batch->is_first) {
        reader_ = open(input, batch->opened.digest);
        batch->opened.notes = std::move(reader_.notes);
        if (input.live) return;
        if (wanted_.stamps && source_) batch->opened.stamp = source_->stamp();
        if (wanted_.repairer != nullptr && (input.mesh || reader_.format->editor != nullptr))
          patcher_ = std::make_shared<Patcher>(input, source_, *reader_.format, services_, *wanted_.repairer);
      }
      fill(*batch, input.live ? 1 : batch_size);
    });
    batch->source = source_;
    batch->patcher = patcher_;
    batch->opened.format = reader_.format;
    batch->needs_primitives = reader_.needs_primitives;
    batch->is_last |= !batch->errors.empty();
    if (batch->is_last) {
      reader_ = {};
      source_.reset();
      patcher_.reset();
      ++file_;
    }
    return batch;
  }

 private:
  Reader open(const Input& input, std::optional<Digest>& digest) {
    if (input.live) return open_live_sequence(File::of(Stream::input), settings_);
    if (input.mesh) return open_arrays(*input.mesh, settings_);
    if (input.connection)
      return read_rows(format_of_databases(), table_in(*input.connection, settings_), settings_, true);
    source_ = input.open(settings_.serves_a_contract() && !wanted_.is_terrain ? &digest : nullptr);
    if (!input.is_excerpt) return open_reader(source_, settings_);
    Probe excerpt(source_);
    return read_excerpt(format_of_databases(), excerpt, settings_);
  }

  void fill(Batch& batch, size_t wanted) const {
    while (batch.size < wanted && !batch.is_last) {
      std::optional<ReadTask> task = reader_.next();
      batch.is_last = !task;
      if (!task) break;
      batch.size += task->size;
      batch.tasks.push_back(*std::move(task));
    }
  }

  std::span<const Input> inputs_;
  const Services& services_;
  const Settings& settings_;
  const OutputsWanted& wanted_;
  Index file_ = 0;
  SourcePtr source_;
  std::shared_ptr<Patcher> patcher_;
  Reader reader_;
};

bool is_repairable_model(const Format& format) { return format.editor != nullptr && !format.is_table(); }

/// The last stage: numbers the features, and gathers what belongs to their file.
class Collector {
 public:
  Collector(std::span<const Input> inputs, const Settings& settings, const Receiver& receiver)
      : inputs_(inputs), settings_(settings), receiver_(receiver) {}

  void take(Batch& batch) {
    drop_if_changed(batch);
    for (Error& error : batch.errors) set_line(error, batch.source.get());
    if (batch.is_first) {
      current_ = {};
      FileVerdict& file = current_.file;
      file = std::move(batch.opened);
      file.name = inputs_[batch.file].name;
      const Errors errors = file.format->is_known() ? Errors{} : batch.errors;
      if (receiver_.opened) receiver_.opened({.name = file.name, .format = file.format, .errors = errors});
    }
    for (FeatureResult& result : batch.results) take(batch.file, result);
    advance(batch);
    if (batch.is_last) finish(batch);
  }

 private:
  /// If the file is still intact now, it was so while this batch was read.
  static void drop_if_changed(Batch& batch) {
    Errors changed;
    if (batch.source) guarded(changed, [&] { batch.source->require_intact(); });
    if (changed.empty()) return;
    batch.results.clear();
    batch.errors = std::move(changed);
  }

  void take(Index file_index, FeatureResult& result) {
    FileVerdict& file = current_.file;
    Verdict& verdict = result.verdict;
    if (settings_.selects() && !verdict.type.empty()) take_selection(result);
    verdict.file = file_index;
    take_position(result);
    for (std::string& note : result.notes) {
      constexpr size_t most_notes = 50;
      if (file.notes.size() < most_notes && std::ranges::count(file.notes, note) == 0)
        file.notes.push_back(std::move(note));
    }
    current_.concerned |= result.concerned;
    current_.has_primitives |= !verdict.primitives.empty() || !verdict.errors.empty();
    for_each_error(verdict, [&](const Error& error) {
      if (!current_.unread_text && level_of(error.code) == Level::input && error.code != Code::empty_primitive)
        current_.unread_text = error;
    });
    if (verdict.type.empty()) {
      std::ranges::copy(verdict.errors, std::back_inserter(file.errors));
      for (const auto& [what, count] : verdict.not_validated) file.not_validated[what] += count;
    } else {
      name(verdict, current_.features++);
    }
    if (receiver_.result) receiver_.result(std::move(result));
  }

  void take_selection(FeatureResult& result) {
    if (result.selected.awaits_position) {
      const std::string position = std::to_string(current_.features);
      if (std::ranges::binary_search(settings_.id, position)) {
        result.selected.ids.push_back(position);
      } else {
        leave_out(result, LeftOut::by_name);
      }
    }
    const Selected& selected = result.selected;
    current_.met_ids.insert(selected.ids.begin(), selected.ids.end());
    current_.met_types.insert(selected.types.begin(), selected.types.end());
    const LeftOut left_out = result.verdict.left_out;
    Tally& tally = current_.file.not_validated;
    if (left_out != LeftOut::no) {
      ++tally[left_out == LeftOut::by_name ? Topic::feature_not_selected : Topic::feature_without_lod];
      current_.has_primitives = true;
    } else if (selected.geometries_left_out > 0) {
      tally[Topic::geometry_of_other_lod] += selected.geometries_left_out;
    }
  }

  void take_position(FeatureResult& result) {
    Verdict& verdict = result.verdict;
    const bool is_feature = !verdict.type.empty();
    std::string& crs = is_feature ? current_.file.crs : current_.stated_crs;
    if (crs.empty()) crs = result.crs;
    if (!result.crs.empty() && !is_same_on_map(crs, result.crs)) {
      verdict.crs = result.crs;
      return result.notes.push_back(
          "Features of one file name different CRSs. Each was validated in its own, but maps and the checks between "
          "features take the coordinates as they stand.");
    }
    (is_feature ? current_.file.box : current_.stated_box)
        .add(Box{swapped_if(verdict.north_first, verdict.box.low), swapped_if(verdict.north_first, verdict.box.high)});
  }

  static void name(Verdict& verdict, uint64_t position) {
    verdict.id_is_position |= verdict.id.empty();
    if (verdict.id.empty()) verdict.id = std::to_string(position);
    const auto fill = [&](std::string& object) {
      if (object.empty()) object = verdict.id;
    };
    for (PrimitiveVerdict& primitive : verdict.primitives) fill(primitive.object);
    for_each_error(verdict, [&](Error& error) {
      fill(error.place.object);
      if (error.other) fill(error.other->object);
    });
  }

  /// Progress is in bytes of the input as it is on disk, which may be packed.
  void advance(const Batch& batch) {
    const uint64_t before = std::exchange(current_.text_done, current_.text_done + batch.size);
    if (batch.source && is_time_to_release(before, current_.text_done)) batch.source->release_pages();
    const double share = batch.is_last || !batch.source ? 1
                                                        : static_cast<double>(current_.text_done) /
                                                              static_cast<double>(batch.source->text().size());
    const auto done = static_cast<uint64_t>(std::min(share, 1.0) * static_cast<double>(inputs_[batch.file].size));
    if (receiver_.advanced) receiver_.advanced(done - std::exchange(current_.bytes_done, done));
  }

  void finish(const Batch& batch) {
    FileVerdict& file = current_.file;
    std::ranges::copy(batch.errors, std::back_inserter(file.errors));
    if (file.crs.empty() && file.box.empty()) file.crs = current_.stated_crs;
    if (file.box.empty() && is_same_on_map(file.crs, current_.stated_crs)) file.box = current_.stated_box;
    file.unreadable = current_.features == 0 && !file.errors.empty();
    if (batch.needs_primitives && current_.features > 0 && !current_.has_primitives) {
      file.errors.push_back({.code = Code::format_not_supported,
                             .cause = {file.format->is_table() ? Remark("it is a table without any 3D surface")
                                                               : Topic::no_known_geometry}});
    }
    for (const Extra extra : settings_.checks) {
      const auto number = static_cast<size_t>(extra);
      if (!current_.concerned[number]) file.idle_checks.emplace_back(extra_names[number]);
    }
    file.met_ids.assign(current_.met_ids.begin(), current_.met_ids.end());
    file.met_types.assign(current_.met_types.begin(), current_.met_types.end());
    if (settings_.repairs) file.repaired = {.failure = why_not_repaired(batch)};
    if (receiver_.finished) receiver_.finished(std::move(file));
  }

  [[nodiscard]] std::string why_not_repaired(const Batch& last) const {
    const FileVerdict& file = current_.file;
    if (file.unreadable && level_of(file.errors[0].code) == Level::input)
      return fmt::format("it could not be read: {}", info_of(file.errors[0]));
    if (!last.errors.empty()) return fmt::format("it could not be read to its end: {}", info_of(last.errors[0]));
    if (!last.patcher)
      return fmt::format("{} cannot be repaired; it must be a GIS table, {}", file.format->name,
                         names_of_formats(is_repairable_model));
    if (file.format->translate != nullptr && current_.unread_text)
      return fmt::format("not all of it could be read, and {} would hide that: {}", file.format->repaired_as,
                         info_of(*current_.unread_text));
    return {};
  }

  std::span<const Input> inputs_;
  const Settings& settings_;
  const Receiver& receiver_;
  struct {
    FileVerdict file;
    uint64_t features = 0;
    uint64_t text_done = 0;
    uint64_t bytes_done = 0;
    bool has_primitives = false;
    std::optional<Error> unread_text{};  ///< the first
    ExtraChecks concerned;
    std::set<std::string> met_ids;
    std::set<std::string> met_types;
    std::string stated_crs;  ///< outside the features
    Box stated_box;
  } current_;
};

}  // namespace

void run_pipeline(std::span<const Input> inputs, const Services& services, const OutputsWanted& wanted,
                  const Receiver& receiver) {
  Feeder feeder(inputs, services, wanted);
  TaskRunner runner(services, wanted);
  Collector collector(inputs, services.settings, receiver);
  const auto next = [&]() -> std::unique_ptr<Stages> {
    if (feeder.done()) return nullptr;
    const std::shared_ptr<Batch> batch = feeder.next();
    const auto work = [&runner, batch] {
      for (const ReadTask& task : std::exchange(batch->tasks, {}))
        runner.run(task, batch->source.get(), batch->patcher.get(), batch->results);
    };
    return std::make_unique<Stages>(Stages{work, [&collector, batch] { collector.take(*batch); }});
  };
  std::unique_ptr<Stages> first = next();
  if (!feeder.done()) return in_order([&] { return first ? std::move(first) : next(); });
  // A small file is done before a thread could start.
  if (!first) return;
  first->work();
  first->finish();
}

}  // namespace v3d
