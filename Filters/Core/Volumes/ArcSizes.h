// Internal. measureArcs for one piece of a mesh.
#pragma once

#include "Core/Walks/BranchPaths.h"

namespace lst::internal {

/// `graph` may be any forest on which each simplex is a rising path, but for its detours. Those may be null.
std::vector<ArcSize> measureArcsWith(const Detours* detours, const Domain& domain, const Positions& positions,
                                     const Graph& graph, std::span<const ArcId> segmentation, const Monitor& monitor);

} // namespace lst::internal
