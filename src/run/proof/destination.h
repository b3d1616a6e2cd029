#pragma once

#include "model/verdict.h"
#include "run/listing/input.h"

namespace v3d {

/// Where repaired documents go. It is called by one thread at a time, in the order of the inputs.
class Destination {
 public:
  Destination() = default;
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  virtual ~Destination() = default;

  /// An input has been opened, and its repair is yet to be made. What this throws ends the run.
  virtual void expect(const Input& /*input*/, const Format& /*format*/) {}

  /// Empty bytes for a draft of an input's document.
  [[nodiscard]] virtual Bytes room_for(const Input& /*input*/, const Format& /*format*/) const { return {}; }

  /// Takes a document that is proved. `format` is the input's. For arrays, mesh_in() reads the document. What it throws
  /// becomes the failure of that input.
  virtual RepairedFile take(const Input& input, const Format& format, std::shared_ptr<const Bytes> document) = 0;

  /// What the summary is to say of an input's repair.
  [[nodiscard]] virtual Notes notes_on(const Input& /*input*/, const Format& /*format*/) const { return {}; }

  /// Nothing comes for this input.
  virtual void go_without(const Input& /*input*/) {}

  /// Whether it still has what an earlier run says that it took.
  [[nodiscard]] virtual bool still_has(const Input& /*input*/, const FileVerdict& /*earlier*/) const { return false; }
};

}  // namespace v3d
