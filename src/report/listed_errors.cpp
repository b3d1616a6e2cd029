#include "report/listed_errors.h"

#include <map>

namespace v3d {

std::vector<const Error*> listed_errors(const Verdict& verdict) {
  std::map<Code, size_t> waiting;
  for_each_error(verdict, [&](const Error& error) { ++waiting[error.code]; });
  std::map<Code, size_t> shares;
  for (size_t room = most_errors_of_a_feature; room > 0 && !waiting.empty();) {
    for (auto code = waiting.begin(); code != waiting.end() && room > 0; --room) {
      ++shares[code->first];
      code = --code->second == 0 ? waiting.erase(code) : std::next(code);
    }
  }
  std::vector<const Error*> listed;
  for_each_error(verdict, [&](const Error& error) {
    if (size_t& share = shares[error.code]; share > 0) {
      --share;
      listed.push_back(&error);
    }
  });
  return listed;
}

}  // namespace v3d
