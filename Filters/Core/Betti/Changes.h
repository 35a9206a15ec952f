// Internal. How the level set changes as it passes each point, after Pascucci and Cole-McLaughlin, "Efficient
// Computation of the Topology of Level Sets".
#pragma once

#include "Core/Links/Boundary.h"
#include "Core/Trees/GridPaths.h"
#include "Core/Trees/MeshPaths.h"

namespace lst::internal {

struct PointChange {
  Index vertex;
  /// Of the lower and the upper link.
  std::int32_t lowerEuler;
  std::int32_t upperEuler;
  /// Those above less those below.
  std::int32_t openPoints;
  std::int32_t singularPoints;

  ContourCounts difference() const { return {Id(upperEuler) - lowerEuler, openPoints, singularPoints}; }
};

/// Lists a point's change, if it has one, from the counts of its link's halves. Returns whether a contour's topology
/// changes there.
bool noteChange(Index point, const ContourCounts& lower, const ContourCounts& upper, bool isCritical,
                std::vector<PointChange>& changes);

/// The changes of all points that have one, and the points at which a contour's topology changes.
struct MeshChanges {
  MeshSteps steps;
  Buffer<PointChange> changes;
  /// Empty where TornLinks applies.
  std::vector<BoundaryPart> boundary;
};

/// Pins each point at which a contour's topology changes. For a piece of a mesh, `dimension` is that of the whole, and
/// the points for which `isShared` holds are passed over.
MeshChanges findMeshChanges(const Domain& domain, int dimension, const Monitor& monitor,
                            const std::function<bool(Index)>& isShared = {});

/// The changes on the sides of a grid of three dimensions; `events` gets the points where the topology changes.
Buffer<PointChange> findSideChanges(const Domain& domain, const LinkTable& links, std::vector<Index>& events,
                                    const Monitor& monitor);

} // namespace lst::internal
