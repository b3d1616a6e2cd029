#include "read/gml/wfs_reply.h"

#include <fmt/format.h>

#include "read/reader.h"
#include "system/encoding.h"

namespace v3d {

bool is_server_failure(std::string_view local_name) {
  return local_name == "truncatedResponse" || local_name.ends_with("ExceptionReport");
}

Failure server_failure(std::string_view text, Extent element, std::string_view meaning) {
  std::string cause(meaning);
  text = text.substr(0, element.end);
  for (auto tag = next_tag(text, element.begin); tag; tag = next_tag(text, tag->end())) {
    const std::string_view name = local_part(tag->name);
    if (tag->kind != Tag::Kind::opening || (name != "ExceptionText" && name != "ServiceException")) continue;
    const std::string_view rest = text.substr(std::min(text.find_first_not_of(" \t\r\n", tag->end()), text.size()));
    cause = fmt::format("{}: {}", meaning, in_quotes(rest.substr(0, rest.find_first_of("<\r\n"))));
    break;
  }
  return {Code::invalid_input_file, cause, element.begin};
}

Notes notes_on_paging(const Tag& root) {
  return notes_on_paging(attribute_in(root.text, "numberMatched"), attribute_in(root.text, "numberReturned"),
                         !attribute_in(root.text, "next").empty());
}

}  // namespace v3d
