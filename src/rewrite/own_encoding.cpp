#include "rewrite/rewrite.h"

namespace v3d {

void in_own_encoding(Output& output, const Source& source, const std::function<void(Output&)>& write) {
  output << source.byte_order_mark();
  write_through([&](std::string_view text) { source.encode(text, [&](std::string_view bytes) { output << bytes; }); },
                write);
}

}  // namespace v3d
