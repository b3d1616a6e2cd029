#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/feature.h"
#include "model/format.h"
#include "model/settings.h"
#include "read/probe.h"

/// Readers turn the bytes of a document into Features. They know no check.
///
///     Reader reader = open_reader(source, settings);  // read/source/detection.h
///     while (const std::optional<ReadTask> task = reader.next())
///       for (const Feature& feature : task->read()) ...
///
/// `next` only cuts the document, and is called by one thread. The tasks do the parsing, on any threads and in any
/// order, so memory follows the largest feature and not the file.
///
/// No input makes a reader crash or skip in silence. A fault is an error of the smallest part that it spoils, geometry
/// that is not read is counted in `not_validated`, and each assumption gets a note. No file is opened that a document
/// names.
namespace v3d {

/// A piece of a document that can be read on any thread, apart from all others. A fault in a feature is an
/// error of that feature; only one outside all features throws a Failure.
struct ReadTask {
  std::function<std::vector<Feature>()> read;
  size_t size = 0;    ///< about how many bytes of input it covers
  uint64_t line = 0;  ///< of all that it reads, if it comes from a live stream
};

/// Cuts a document into tasks, doing as little as it can itself.
struct Reader {
  /// The next task in file order, or none at the end. Throws a Failure where the document breaks off.
  std::function<std::optional<ReadTask>()> next;

  /// A document of this format with geometry, but none that is a primitive, is 904.
  bool needs_primitives = false;

  Notes notes{};                           ///< on the document as a whole
  const Format* format = &unknown_format;  ///< set by whoever has chosen the reader
};

/// A reader for a document that is one task.
Reader single_task(ReadTask task);

/// Has a reader give each attribute its line: from the source, or if that is null, from the task.
void set_lines_of_attributes(Reader& reader, const SourcePtr& source);

/// A task's result of one feature.
std::vector<Feature> only(Feature feature);

/// What stands for a feature that --id or --type leaves out.
Feature unread_feature(std::string id, std::string type);

/// What stands for a feature that could not be read at all.
Feature lost_feature(std::string id, std::string type, Error error);

/// A note if a server's reply is one page of a longer result, by its own numbers or since it names a next one.
Notes notes_on_paging(std::string_view matched, std::string_view returned, bool has_next = false);

/// How much of a file is looked at to tell its format.
constexpr size_t head_size = 1 << 16;

}  // namespace v3d
