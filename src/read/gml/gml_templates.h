#pragma once

#include <deque>
#include <functional>
#include <map>
#include <mutex>

#include "model/feature.h"

namespace v3d {

/// The templates that features link to, so that each is not read again for each of its instances. Beyond a budget the
/// oldest are let go, and one that is then asked for again stays for good. Safe to use from many threads.
class GmlTemplates {
 public:
  using Prototypes = std::vector<std::shared_ptr<const Feature>>;

  struct Template {
    Prototypes prototypes;
    std::vector<Borrowed> borrowed;  ///< the first is the link to it
  };

  /// The template with this id, which `read` makes if it is not at hand.
  Template get(std::string_view id, const std::function<Template()>& read);

 private:
  using Known = std::map<std::string, std::optional<Template>, std::less<>>;

  std::mutex mutex_;
  Known known_;
  std::deque<std::pair<Known::iterator, size_t>> passing_;  ///< that may be let go, with their size; the oldest first
  size_t passing_bytes_ = 0;
};

}  // namespace v3d
