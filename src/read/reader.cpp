#include "read/reader.h"

#include <fmt/format.h>

#include <utility>

namespace v3d {

Reader single_task(ReadTask task) {
  return {[task = std::optional(std::move(task))]() mutable { return std::exchange(task, std::nullopt); }};
}

void set_lines_of_attributes(Reader& reader, const SourcePtr& source) {
  const auto set_lines = [source](Feature& feature, uint64_t line_of_task) {
    for (Object& object : feature.objects) {
      for (Attribute& attribute : object.attributes) {
        if (attribute.offset != no_offset) attribute.line = source ? source->line_at(attribute.offset) : line_of_task;
      }
    }
  };
  reader.next = [next = std::move(reader.next), set_lines] {
    std::optional<ReadTask> task = next();
    if (!task) return task;
    task->read = [read = std::move(task->read), line = task->line, set_lines] {
      std::vector<Feature> features = read();
      for (Feature& feature : features) set_lines(feature, line);
      return features;
    };
    return task;
  };
}

std::vector<Feature> only(Feature feature) {
  std::vector<Feature> result;
  result.push_back(std::move(feature));
  return result;
}

Feature unread_feature(std::string id, std::string type) {
  Feature feature;
  feature.id = std::move(id);
  feature.type = std::move(type);
  return feature;
}

Feature lost_feature(std::string id, std::string type, Error error) {
  Feature feature = unread_feature(std::move(id), std::move(type));
  feature.errors.push_back(std::move(error));
  return feature;
}

Notes notes_on_paging(std::string_view matched, std::string_view returned, bool has_next) {
  const auto all = parse_integer(matched);
  const auto given = parse_integer(returned);
  if (all && given && *all > *given)
    return {
        fmt::format("The reply holds {} of the {} features that its request matches. The others were not validated.",
                    *given, *all)};
  return has_next ? Notes{"The reply is one page of a longer result. The other pages were not validated."} : Notes{};
}

}  // namespace v3d
