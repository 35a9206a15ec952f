// Internal. Measuring an input on several ranks: each sums over its own piece, and the first adds up.
//
// Sums of real numbers therefore agree with those of one process to within rounding, and not to the last bit.
#pragma once

#include "lst/frontend/FeatureTable.h"
#include "lst/frontend/Piecewise.h"
#include "lst/frontend/Pruning.h"

namespace lst::frontend {

/// All ranks call it, with their part of the pruner's graph. The pruner and the style count on the first alone.
void measureOnRanks(const RunContext& context, DistributedData& data, const internal::GraphPart& part,
                    GraphPruner& pruner, const GraphStyle& style);

/// As relabel. All ranks call it, and each is sent only what it needs of the first's `newIds`.
void relabelOnRanks(const RunContext& context, std::span<const ArcId> segmentation, std::span<const ArcId> newIds,
                    ArcId* result);

/// All ranks call it, each with the arrays of its own cells. `simplified` counts on the first alone, and only that gets
/// rows. `labels` gets the BranchId of each point that this rank was given.
std::vector<FeatureColumn> tabulateFeaturesOnRanks(const RunContext& context, DistributedData& data,
                                                   const SimplifiedGraph& simplified, const MeasureRequest& request,
                                                   std::span<BranchId> labels);

} // namespace lst::frontend
