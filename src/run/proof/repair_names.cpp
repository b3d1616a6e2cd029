#include "run/proof/repair_names.h"

#include <fmt/format.h>

#include "read/source/foreign_formats.h"
#include "read/source/source.h"

namespace v3d {

bool promises_a_format(const std::string& path) {
  const std::string extension = extension_of(path);
  return format_with_extension(extension).is_known() || is_foreign_extension(extension);
}

void refuse_misleading_name(const std::string& path, const std::string& input_name, const Format& format) {
  if (format.editor == nullptr || !promises_a_format(path)) return;
  // Whoever has a CityJSON file that ends in .jsonl may keep that.
  if (format.repaired_as.empty() && extension_of(path) == extension_of(without_packing(input_name))) return;
  const Format& written = format.of_repair();
  if (!written.has_extension(extension_of(path)))
    throw_usage(fmt::format("the repair of {} is written as {}, so the name {} would mislead; end it in {}",
                            format.name, written.name, path, written.extensions[0]));
}

}  // namespace v3d
