#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "cli/options.h"

/// The things that the executable can be asked to do. Each returns the exit status.
namespace v3d {

enum Status : uint8_t { ran = 0, wrong_usage = 1, unreadable_or_unwritten = 2, invalid = 3 };

/// --help, --version, --license, --listerrors and --explain; none if the options ask for none of them.
std::optional<Status> inform(const Options& options);

Status validate_inputs(const Options& options);
Status merge_reports(const Options& options);
Status write_with_ids(const Options& options);

/// Becomes the server, which is a program of its own so that plain runs need not load its libraries.
[[noreturn]] void become_server(const Options& options);

void print(std::string_view text);

/// A line on standard error.
void complain(const std::string& remark);

}  // namespace v3d
