#include "model/require.h"

#include <cstdio>
#include <cstdlib>

namespace v3d {

void requirement_failed(const char* condition, const char* file, int line) {
  std::fprintf(stderr, "%s:%d: requires %s\n", file, line, condition);
  std::abort();
}

}  // namespace v3d
