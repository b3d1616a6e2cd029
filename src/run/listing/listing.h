#pragma once

#include <string>
#include <vector>

#include "run/listing/input.h"

/// Finds the inputs of a run among the files, folders and archives that the user names, in an order that depends only
/// on their names. Each file that is found becomes an input or is counted as passed over, and one that should hold a
/// model and does not is an input that fails. So a tile is never lost without a word.
namespace v3d {

/// Folders are searched to any depth, in the order of their names, and so are archives within the limit. Hidden files
/// and those under `excluded` are left alone; see run/listing/own_outputs.h. A path that cannot be read is listed all
/// the same, and fails when it is opened; if there is no model at all, one input stands for that. Throws if the machine
/// fails.
///
/// A path may also be a connection to a database. Tables beside other models are passed over, unless `with_tables`.
Listing list_inputs(const std::vector<std::string>& paths, const std::vector<std::string>& excluded = {},
                    bool with_tables = false);

/// The same for one document in memory, which may be an archive.
Listing list_content(const std::string& name, std::shared_ptr<const Bytes> content, bool with_tables = false);

/// The paths in a file, one to a line.
std::vector<std::string> paths_in(const std::string& list);

/// The stamp of each input at a path, each after a "+".
std::string stamps_within(const std::string& path);

}  // namespace v3d
