#pragma once

#include <string>
#include <vector>

#include "run/job.h"
#include "run/listing/own_outputs.h"

/// The files that a job asks for: keeping them off its inputs before it runs, and writing them after.
namespace v3d {

bool wants_html(const Job& job);
bool rewrites_inputs(const Job& job);
bool uses_standard_output(const Job& job);
std::vector<std::string> reports_and_log(const Job& job);

/// Requires a product that is no input written again.
ReportWriter writer_of(Product product);

/// Its outputs, and the contract and the old run, all of which may lie among the tiles.
std::vector<SetAside> places_set_aside(const Job& job);

/// Those of the listing, and those that the job names beside them.
FilesRead files_read(const Job& job, const Listing& listing);

/// Before a run that may take hours: throws a Failure with 903 if an output would replace a file that is read, and a
/// std::system_error if its folder cannot be written to.
void prepare_outputs(const Job& job, const Listing& listing, const FilesRead& read);

/// Writes each target that it can, and calls `on_written` with it. Returns what went wrong with the rest.
std::vector<std::string> write_outputs(const Job& job, const JobResult& done,
                                       const std::function<void(const OutputTarget&)>& on_written = {});

std::string message_of(const NotWritten& file);

/// Throws a Failure with 903 if `output` is one of the files at these paths.
void refuse_overwriting(const std::string& output, const std::vector<std::string>& paths);

}  // namespace v3d
