#pragma once

#include <cstdint>
#include <string>

#include "model/extent.h"

namespace v3d {

/// One value that an input gives of an object: a property or generic attribute in GML, a member of "attributes" or
/// "properties" in JSON, or a cell of a table. A list is a value for each of its items, all with one path. A null is no
/// value.
struct Attribute {
  /// Its name without a prefix, after those that lead down to it: "address/Address/postcode". A generic attribute has
  /// the name that it states.
  std::string path{};
  std::string text{};         ///< as UTF-8; a number has the digits of the input
  Offset offset = no_offset;  ///< if the input is text
  uint64_t line = 0;          ///< from 1; 0 if the input is no text
  std::string unit{};         ///< its `uom` in GML
  std::string code_space{};
};

}  // namespace v3d
