#include "run/stored_report.h"

#include "report/writers.h"
#include "run/parameters.h"
#include "run/stored_fields.h"
#include "system/failure.h"

namespace v3d {

StoredReport::StoredReport(const std::string& path)
    : path_(path), source_(Bytes::of_file(path), path), root_(source_.text(), 0) {
  naming_the_file([&] {
    root_.require_whole();
    StoredFields head(root_);
    head.stored([&] {
      int version = 0;
      head.always("version", version);
      if (version > stored_report_version) throw std::runtime_error("it is from a newer release");
      fields(head, file_);
    });
    head.always("input_file", file_.name);
    head.always("dataset_errors", file_.errors);
    head.always("val3dity_version", version_);
    std::vector<std::string> notes;
    head.always("notes", notes);
    std::ranges::transform(notes, std::back_inserter(file_.notes), quotation);
    std::vector<Code> codes;
    head.always("all_errors", codes);
    has_undecided_ = std::ranges::count(codes, Code::unknown_error) > 0;
    set_parameters(settings_, slice(root_.text, head.required("parameters")));
    features_ = head.required("features");
  });
}

void StoredReport::for_each_feature(const std::function<void(Verdict&&)>& visit) const {
  JsonCursor cursor(root_.text, features_);
  cursor.elements([&] {
    Verdict verdict;
    naming_the_file([&] { verdict = StoredFields(root_.text, cursor.skip().begin).verdict(); });
    visit(std::move(verdict));
  });
}

void StoredReport::naming_the_file(const std::function<void()>& work) const {
  try {
    work();
  } catch (const std::exception& error) {
    if (is_machine_failure(error)) throw;
    throw std::runtime_error(path_ + " is not a whole report from --report_dir: " + error.what());
  }
}

}  // namespace v3d
