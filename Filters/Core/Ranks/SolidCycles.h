// Internal. The first Betti number of a mesh that lies on several ranks.
#pragma once

#include "Core/Ranks/SharedPoints.h"

namespace lst::internal {

struct SolidCycles {
  Id cycles = 0;
  /// The components that have none of the boundary's points.
  Id closedComponents = 0;
};

/// All ranks call it, and the first gets the result. It is sent the edges of all borders.
SolidCycles countSolidCycles(const RunContext& context, const PiecePoints& piece, const SharedPoints& shared,
                             std::span<const Index> boundaryPoints);

} // namespace lst::internal
