// Internal. Each rank computes the Reeb graph of its own piece, and the first glues them along the borders.
#pragma once

#include "Core/Betti/Curves.h"
#include "Core/Parts/GraphPart.h"
#include "Core/Ranks/SharedPoints.h"

namespace lst::internal {

/// For the Betti curves of a grid. All ranks call it, and the first gives the graph and gets the result.
using GridDescriber = std::function<DomainShape(const Graph& graph)>;

/// All ranks call it. `labels` is empty, or gets the whole graph's arc for each point of the piece's domain.
PiecewiseGraph glueOnRanks(const RunContext& context, const PiecePoints& piece, const SharedPoints& shared,
                           const PiecewiseTask& task, std::span<ArcId> labels, const GridDescriber& describeGrid = {});

/// All ranks call it. Returns those among the piece's points, with their ids in the whole.
std::vector<CriticalPoint> criticalPointsOnRanks(const RunContext& context, const PiecePoints& piece,
                                                 const SharedPoints& shared);

} // namespace lst::internal
