// Internal. A grid with gaps, streamed box by box. The boxes' graphs are glued along their borders.
#pragma once

#include "lst/frontend/GridPieces.h"

namespace lst::internal {

/// The most points along each axis of a box of the grid, if it may hold so many with the layer around it.
std::array<Id, 3> blockSides(const std::array<Id, 3>& size, double points);

/// Each box is read twice, and once more for a Betti tree.
PiecewiseGraph glueStreamedBoxes(const RunContext& context, const PiecewiseTask& task, const StreamedGrid& grid);

} // namespace lst::internal
