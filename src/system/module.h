#pragma once

#include <string>

namespace v3d {

/// That of the program or library that has this code.
std::string own_folder();

/// A function of a module that stays loaded. Throws a std::runtime_error with the system's reason if it cannot be had.
void* function_of_module(const std::string& path, const char* function);

}  // namespace v3d
