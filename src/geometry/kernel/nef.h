#pragma once

#include <vector>

#include "geometry/solid/triangulated_solid.h"
#include "model/deadline.h"
#include "model/decimal.h"

/// The reference path for everything between solids: exact Boolean operations on Nef polyhedra (Hachenberger, Kettner
/// and Mehlhorn, 2007). Questions and answers are plain data, so that they can be sent to another process.
namespace v3d {

struct NefQuestion {
  enum class Kind : uint8_t {
    same,       ///< are the two the same point set?
    overlap,    ///< do their interiors meet, once each is eroded?
    joined,     ///< is the interior of their union connected, once each is dilated?
    touch,      ///< have they any point in common, once each is dilated?
    connected,  ///< is the interior of the one solid connected?
  };
  Kind kind = Kind::same;
  std::vector<TriangulatedSolid> solids;
  Decimal tolerance{};  ///< half the side of the cube that erodes or dilates, in grid steps; 0 for none
};

void fields(auto& io, NefQuestion& q) { io(q.kind, q.solids, q.tolerance); }

/// Answers in this thread, however long it takes. Requires one solid for `connected`, else two.
bool answer_with_nef(const NefQuestion& question);

/// Someone to ask. Safe to call from many threads.
class NefService {
 public:
  NefService() = default;
  NefService(const NefService&) = delete;
  NefService& operator=(const NefService&) = delete;
  virtual ~NefService() = default;

  /// Throws a Failure if no answer can be had.
  virtual bool ask(const NefQuestion& question, const Deadline& deadline) = 0;
};

}  // namespace v3d
