// Internal. A full grid on several ranks: each has a few blocks of the divide-and-conquer merge.
#pragma once

#include "Core/GridPieces/RankBlocks.h"

namespace lst::internal {

/// All ranks call it. `core` is this rank's, or null. See DistributedData::graph; the result has no source.
PiecewiseGraph mergeBlocksOnRanks(const RunContext& context, const GridPartition& partition, const GridPiece* core,
                                  const RankBlocks& blocks, const PiecewiseTask& asked, std::span<ArcId> givenLabels);

} // namespace lst::internal
