#pragma once

#include <string>
#include <string_view>

namespace v3d {

/// Without the white space at its ends.
std::string_view without_xml_space(std::string_view text);

/// The id that an href names, whatever document that is in: what follows the '#', or all of it.
std::string_view linked_id(std::string_view href);

/// Whether an href names another document before its '#' than the one at the path `own`.
bool leads_to_other_file(std::string_view href, std::string_view own);

/// The value of an attribute as a parser gives it, with its character references resolved.
std::string without_references(std::string_view value);

}  // namespace v3d
