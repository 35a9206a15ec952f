// Internal. What the Betti curves need to know of a mesh that lies on several ranks.
#pragma once

#include "Core/Betti/Curves.h"
#include "Core/Parts/PieceChanges.h"
#include "Core/Ranks/SharedPoints.h"

namespace lst::internal {

/// All ranks make all calls.
class MeshOutline {
public:
  MeshOutline(const RunContext& context, const PiecePoints& piece, const SharedPoints& shared,
              const PieceChanges& changes);

  /// See DomainShape.
  bool hasDuality() const { return hasDuality_; }
  /// The first rank gives the number of nodes, and gets the result.
  DomainShape shapeFor(const RunContext& context, std::size_t nodeCount, const GraphPart& part) const;

private:
  int dimension_;
  Boundary own_;
  bool hasDuality_ = false;
  /// On the first rank: for each rank, the whole boundary's piece for each of its own.
  std::vector<std::vector<Index>> pieces_;
  Index pieceCount_ = 0;
};

} // namespace lst::internal
