#pragma once

#include <map>
#include <set>

#include "report/results.h"
#include "run/listing/own_outputs.h"
#include "run/proof/destination.h"
#include "system/zip_writer.h"

namespace v3d {

/// Removes what an earlier run made of an input, which must not pass for today's. If the input is missing, its name may
/// be a slip, and the file is left: it could be the very one that was meant.
void remove_stale(const std::string& path, const Input& input);

/// Writes repaired documents to a file, to standard output ("-"), into a folder or into a zip archive, each whole or
/// not at all. The last two also get the other files of the delivery, such as its images, so that links still hold.
class RepairedFiles : public Destination {
 public:
  /// `path` is an archive if it ends in .zip. Else it is a folder if the listing is of a delivery of several files, or
  /// if it is one already. The listing must have all inputs that go there, also those that other processes do. Throws
  /// a Failure with 903 if the path cannot be meant.
  RepairedFiles(std::string path, const Listing& listing);

  [[nodiscard]] bool is_archive() const { return archive_.has_value(); }

  /// Before a run that may take hours: makes the folder. Throws a Failure with 903 if a file for the listing would be
  /// one of `read` or of `also_written`, and a std::system_error if it cannot be written.
  void prepare(const Listing& listing, FilesRead read, const std::vector<std::string>& also_written = {});

  void expect(const Input& input, const Format& format) override;
  [[nodiscard]] Bytes room_for(const Input& input, const Format& format) const override;
  RepairedFile take(const Input& input, const Format& format, std::shared_ptr<const Bytes> document) override;
  [[nodiscard]] Notes notes_on(const Input& input, const Format& format) const override;
  void go_without(const Input& input) override;
  [[nodiscard]] bool still_has(const Input& input, const FileVerdict& earlier) const override;

  /// After the last input: copies these other files, and writes the archive. The results get what was written, and what
  /// could not be.
  void finish(std::span<const Input> other_files, Results& results);

 private:
  void plan(const Listing& listing);

  /// Before the format is known, the input's name stands in for it. In an archive, it is the name of the entry.
  [[nodiscard]] std::string path_for(const Input& input, const Format& format = unknown_format) const;
  [[nodiscard]] bool is_packed(const std::string& path) const { return !archive_ && path.ends_with(".gz"); }
  [[nodiscard]] bool link_holds(const Input& input, const std::string& link) const;
  void put(const std::string& path, const Bytes& content, bool packs);
  void copy(const Input& file);
  [[nodiscard]] WrittenFile record_of(const std::string& path, const Bytes& content) const;

  std::string path_;
  bool is_of_several_;
  bool is_folder_ = false;
  std::optional<ZipWriter> archive_;
  std::set<std::string> in_archive_;
  std::string archive_failure_;
  std::map<std::string, std::string> planned_;  ///< by the name of an input or of another file
  std::set<std::string> delivered_;             ///< the folded paths of the other files
  FilesRead read_;
  std::vector<WrittenFile> beside_;  ///< what was written beside the repaired documents
};

}  // namespace v3d
