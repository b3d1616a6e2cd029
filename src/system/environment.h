#pragma once

#include <cstddef>
#include <cstdint>
#include <ctime>
#include <optional>
#include <span>

#include "system/file.h"

/// What a program finds around it: the terminal, the user's folders, the clock, the network.
namespace v3d {

bool is_terminal(Stream stream);

/// Whether the stream is a terminal that obeys the ANSI codes for colour.
bool shows_colour(Stream stream);

/// In characters; none if the stream is no terminal.
std::optional<size_t> terminal_width(Stream stream);

/// Whether the terminal was opened for this program alone, as Windows does for a double click. It goes with the
/// program.
bool has_window_of_its_own();

/// Empty if it is not set.
std::string environment_variable(const char* name);

/// Does not wait for the browser. Throws a std::system_error if it cannot be started.
void open_in_browser(const std::string& url);

/// Where programs keep what they store for this user; none if the user has no home.
std::optional<std::string> user_state_folder();

struct LocalTime {
  std::tm fields{};
  std::string zone;
};

/// The present in the local time zone.
LocalTime local_time();

/// Fills at most 256 bytes so that they cannot be guessed.
void fill_at_random(std::span<unsigned char> bytes);

/// For a socket that is about to be bound: its port may be one that was just given up, but not one in use.
void claim_port_alone(intptr_t socket);

/// For a socket that listens: lets as many clients wait as the system allows.
void lengthen_backlog(intptr_t socket);

}  // namespace v3d
