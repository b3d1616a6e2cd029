#include "run/pipeline/terrain_file.h"

#include <fmt/format.h>

#include "model/packing.h"
#include "report/json_parts.h"
#include "report/wording.h"
#include "run/listing/listing.h"
#include "run/pipeline/pipeline.h"
#include "system/failure.h"
#include "system/output.h"

namespace v3d {
namespace {

/// The end of a file that keep_in() writes. Before it stand the store, the index, and the stamp of the index.
struct KeptEnding {
  uint64_t index_at = 0;
  uint64_t stamp_at = 0;
};

std::string key_of(const Settings& settings) { return std::string(version()) + deciding_parameters(settings); }

}  // namespace

const SharedTin* TerrainFile::tin() {
  if (!services_.settings.wants(Extra::terrain) || services_.settings.terrain.empty()) return nullptr;
  if (!tin_) tin_ = read();
  return &*tin_;
}

const std::string& TerrainFile::stamp() {
  if (!stamp_) stamp_ = services_.settings.terrain.empty() ? "" : stamps_within(services_.settings.terrain);
  return *stamp_;
}

SharedTin TerrainFile::read() const {
  const std::string& path = services_.settings.terrain;
  SharedTin tin;
  const auto refuse_undecided = [&](const Error& error) {
    if (error.code == Code::unknown_error)
      throw Failure(error.code, fmt::format("the terrain {} cannot be read: {}", path, info_of(error)));
  };
  Receiver receiver;
  receiver.result = [&](FeatureResult&& result) {
    std::ranges::for_each(result.verdict.errors, refuse_undecided);
    tin.patches.add(result.terrain, tin.store);
  };
  receiver.finished = [&](FileVerdict&& file) {
    std::ranges::for_each(file.errors, refuse_undecided);
    const auto is_damage = [](const Error& error) { return level_of(error.code) == Level::input; };
    if (const auto damage = std::ranges::find_if(file.errors, is_damage); damage != file.errors.end())
      throw Failure(Code::wrong_input_parameters,
                    fmt::format("the terrain {} cannot be read: {}", path, info_of(*damage)));
  };
  Settings plain = without_selection(services_.settings);
  plain.ishell.clear();
  plain.layer = plain.where = plain.sql = plain.id_field = {};
  plain.join = false;
  plain.repairs = plain.keeps_provenance = false;
  run_pipeline(list_inputs({path}).inputs, {plain, services_.nef, services_.counts}, {.is_terrain = true}, receiver);
  if (tin.patches.boxes.empty())
    throw Failure(Code::wrong_input_parameters, fmt::format("the terrain {} has no TINRelief and is no mesh", path));
  tin.store.seal();
  tin.tree = BoxTree(tin.patches.boxes);
  return tin;
}

void TerrainFile::keep_in(const std::string& path) {
  if (TerrainFile kept(services_); kept.take_from(path) && kept.stamp() == stamp()) return;
  const std::string& of_files = stamp();
  const SharedTin* whole = tin();
  if (whole == nullptr) return;
  const std::string index = packed(key_of(services_.settings), of_files, whole->patches.boxes, whole->patches.offsets);
  write_file(path, [&](Output& output) {
    whole->store.in_pieces([&](std::string_view piece) { output << piece; });
    output << index << stamp_of(Bytes(index))
           << packed(KeptEnding{whole->store.size(), whole->store.size() + index.size()});
  });
}

bool TerrainFile::take_from(const std::string& path) {
  try {
    SharedTin tin{Bytes::of_file(path), {}, {}};
    const std::string_view bytes = tin.store.view();
    const size_t end = bytes.size() - std::min(bytes.size(), sizeof(KeptEnding));
    const auto kept = Unpacker(bytes.substr(end)).get<KeptEnding>();
    if (kept.index_at > kept.stamp_at || kept.stamp_at > end) return false;
    const Bytes index(std::string(slice(bytes, {kept.index_at, kept.stamp_at})));
    if (stamp_of(index) != slice(bytes, {kept.stamp_at, end})) return false;
    Unpacker unpack(index.view());
    if (unpack.get<std::string>() != key_of(services_.settings)) return false;
    unpack(stamp_.emplace(), tin.patches.boxes, tin.patches.offsets);
    tin.tree = BoxTree(tin.patches.boxes);
    tin_ = std::move(tin);
    return true;
  } catch (const std::runtime_error& error) {
    if (is_machine_failure(error)) throw;
    return false;
  }
}

}  // namespace v3d
