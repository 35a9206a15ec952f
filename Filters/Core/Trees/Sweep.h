// Internal. The reference algorithm: Carr, Snoeyink and Axen, "Computing Contour Trees in All Dimensions".
#pragma once

#include "lst/Domain.h"
#include "lst/Graph.h"

namespace lst::internal {

/// Sorts all points and sweeps them twice. For a contour tree, the contours must form no loop.
Graph sweepAllPoints(const Domain& domain, GraphKind kind, std::span<ArcId> segmentation, const Monitor& monitor);

} // namespace lst::internal
