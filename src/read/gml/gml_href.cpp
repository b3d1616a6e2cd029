#include "read/gml/gml_href.h"

#include <pugixml.hpp>

#include "read/gml/xml_scan.h"
#include "system/encoding.h"

namespace v3d {

std::string_view without_xml_space(std::string_view text) {
  while (!text.empty() && is_xml_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_xml_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view linked_id(std::string_view href) { return without_xml_space(href.substr(href.find('#') + 1)); }

bool leads_to_other_file(std::string_view href, std::string_view own) {
  const size_t end = href.find('#');
  if (end == 0 || end == std::string_view::npos) return false;
  std::string_view document = without_xml_space(href.substr(0, end));
  if (document.starts_with("./")) document.remove_prefix(2);
  const std::string name = without_percent_escapes(document);
  own.remove_prefix(own.find_last_of("/\\") + 1);
  return !name.empty() && own != name && own != name + ".gz";
}

std::string without_references(std::string_view value) {
  if (value.find('&') == std::string_view::npos) return std::string(value);
  const char quote = value.find('"') == std::string_view::npos ? '"' : '\'';
  const std::string element = std::string("<e a=") + quote + std::string(value) + quote + "/>";
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(element.data(), element.size(), pugi::parse_escapes, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  return result ? document.document_element().attribute("a").value() : std::string(value);
}

}  // namespace v3d
