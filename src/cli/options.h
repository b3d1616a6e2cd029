#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/classic.h"
#include "cli/command_line.h"
#include "model/settings.h"

namespace v3d {

/// The command line, checked and with --config applied.
struct Options {
  Settings settings;
  std::vector<std::string> inputs;

  /// Which of the inputs to do: every `count`th from `index` on, counted from 0.
  struct Shard {
    size_t index = 0;
    size_t count = 1;
  };
  std::optional<Shard> shard;
  std::optional<ClassicCall> classic;
  bool is_supervised = false;  ///< it is a job of the server, which reads the events of cli/events.h

  [[nodiscard]] bool has(std::string_view name) const { return given.contains(name); }

  /// Whether it does only some of the inputs, and so judges none.
  [[nodiscard]] bool is_part() const { return has("task") || has("shard"); }

  /// The last value given; empty if there is none.
  [[nodiscard]] std::string value(std::string_view name) const;

  /// The value as a whole number. Throws a Failure with 903 if it is out of range.
  [[nodiscard]] int64_t count(const std::string& name, int64_t least, int64_t most, int64_t absent) const;

  /// Where outputs warn of a name that is likely a slip.
  std::function<void(const std::string&)> warn;

  /// By long name, without dashes.
  std::map<std::string, std::vector<std::string>, std::less<>> given;
};

/// Throws a Failure with 903.
Options options_of(CommandLine line);

}  // namespace v3d
