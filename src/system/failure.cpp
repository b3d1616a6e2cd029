#include "system/failure.h"

#include <algorithm>
#include <array>
#include <system_error>

namespace v3d {

bool is_machine_failure(const std::exception& thrown) {
  using enum std::errc;
  constexpr std::array of_the_path{no_such_file_or_directory,
                                   permission_denied,
                                   operation_not_permitted,
                                   too_many_symbolic_link_levels,
                                   is_a_directory,
                                   not_a_directory,
                                   filename_too_long,
                                   no_such_device_or_address,
                                   bad_file_descriptor};
  if (const auto* error = dynamic_cast<const std::system_error*>(&thrown))
    return std::ranges::none_of(of_the_path, [&](std::errc cause) { return error->code() == cause; });
  return dynamic_cast<const MachineError*>(&thrown) != nullptr ||
         dynamic_cast<const std::bad_alloc*>(&thrown) != nullptr;
}

}  // namespace v3d
