// Internal. Where the loops of a grid with gaps close, from the graphs of small blocks.
#pragma once

#include "Core/Mesh/Complex.h"

namespace lst::internal {

/// A grid of at most so many cells along each axis is one block.
Index cellsAlongBlock(int dimension);

/// The saddles at which a loop closes, by rising id. TornLinks must apply. Floods stay within blocks of `side` cells,
/// so the time grows with the grid and not with its contours.
std::vector<Index> findLoopSaddles(const Domain& domain, Index side, const Monitor& monitor);

} // namespace lst::internal
