#include "run/proof/drafts.h"

#include "run/pipeline/patcher.h"
#include "system/failure.h"

namespace v3d {

std::shared_ptr<const Bytes> Drafts::write(Index file) {
  const Input& input = listing_.inputs[file];
  const FileVerdict& verdict = results_.files[file];
  const SourcePtr source = input.mesh ? nullptr : input.open();
  if (source && source->stamp() != verdict.stamp)
    throw Failure(Code::unknown_error, {Topic::input_changed, input.name + " has changed since it was validated"});
  Bytes draft = destination_.room_for(input, *verdict.format);
  const auto append = [&](std::string_view bytes) {
    // An editor may pass on most of a mapped file in one piece.
    constexpr size_t piece = size_t{1} << 20;
    for (size_t at = 0; at < bytes.size(); at += piece) {
      const size_t before = draft.size();
      draft.append(bytes.substr(at, piece));
      if (source && is_time_to_release(before, draft.size())) source->release_pages();
    }
  };
  const std::unique_ptr<Editor> editor = editor_for(input, source.get(), *verdict.format, results_.settings);
  write_through(append, [&](Output& output) { editor->write(output, ledger_.patches_of(file)); });
  notes_[file] = editor->notes();
  if (source) source->require_intact();
  draft.seal();
  return std::make_shared<const Bytes>(std::move(draft));
}

std::shared_ptr<const Bytes> Drafts::write_for_reading(Index file) {
  if (last_ && last_file_ != file) stamps_[last_file_] = stamp_of(*last_);
  last_.reset();
  last_file_ = file;
  try {
    return last_ = write(file);
  } catch (const std::exception& thrown) {
    // Only a fault of the text could be a patch's.
    const bool is_ours = is_machine_failure(thrown) || error_for(thrown).is_about(Topic::input_changed);
    failures_[file] = {.code = is_ours ? Code::unknown_error : Code::invalid_input_file,
                       .cause = error_for(thrown).cause};
    throw;
  }
}

Input Drafts::input_for(Index file) {
  failures_.erase(file);
  const Input& input = listing_.inputs[file];
  if (input.mesh) {
    mesh_ = mesh_in(write_for_reading(file)->view());
    return {.name = input.name, .mesh = mesh_.arrays()};
  }
  return {.name = input.name + std::string(results_.files[file].format->extension_of_repair()),
          .make_content = [this, file] { return write_for_reading(file); },
          .is_excerpt = input.is_excerpt};
}

const Error* Drafts::failure_of(Index file) const {
  const auto found = failures_.find(file);
  return found == failures_.end() ? nullptr : &found->second;
}

std::shared_ptr<const Bytes> Drafts::proved(Index file) {
  if (last_ && last_file_ == file) return std::exchange(last_, nullptr);
  std::shared_ptr<const Bytes> draft = write(file);
  const auto read = stamps_.find(file);
  if (read != stamps_.end() && read->second != stamp_of(*draft))
    throw std::runtime_error("it came out differently from the text that was proved");
  return draft;
}

}  // namespace v3d
