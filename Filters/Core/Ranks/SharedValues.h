// Internal. Values at a piece's points that depend on the cells around them, some of which other ranks have.
#pragma once

#include "Core/Features/PointWeights.h"
#include "Core/Ranks/SharedPoints.h"

namespace lst::internal {

/// All ranks call each of these, and get what the whole input has at the points of their pieces.
PointWeights weighPoints(const RunContext& context, const LocalPiece& piece, const SharedPoints& shared);
Numbers averageOverRanks(const RunContext& context, const LocalPiece& piece, const SharedPoints& shared,
                         const Field& cellValues);
/// From a value for each given point. A merged point has that of the duplicate whose id it keeps.
Numbers valuesOfKeptPoints(const RunContext& context, const LocalPiece& piece, const SharedPoints& shared,
                           const Field& given);

} // namespace lst::internal
