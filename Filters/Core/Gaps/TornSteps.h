// Internal. The first steps of the monotone paths on a grid with gaps.
#pragma once

#include "Core/Gaps/TornLinks.h"
#include "Core/Trees/MeshPaths.h"

namespace lst::internal {

/// As LinkInspector. `isCritical` says that the link's halves are not both in one piece.
using TornInspector =
    std::function<bool(std::size_t chunk, Index point, const TornLink& link, LinkHalves halves, bool isCritical)>;

/// As findMeshSteps, where TornLinks applies.
MeshSteps findTornSteps(const Domain& domain, const Monitor& monitor, const TornInspector& inspector = {});

} // namespace lst::internal
