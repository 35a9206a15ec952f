// Internal. The two ways to cut all loops of a field.
#pragma once

#include "Core/Reeb/Cuts.h"

namespace lst::internal {

/// After Doraiswamy and Natarajan, "Computing Reeb Graphs as a Union of Contour Trees": every suspect is tried.
CutMesh cutAtAllSuspects(const Domain& domain, MeshSteps mesh, const Monitor& monitor, EdgeSet watched = {});

/// After Tierny, Gyulassy, Simon and Pascucci, "Loop Surgery for Volumetric Meshes: Reeb Graphs Reduced to Contour
/// Trees": cuts at the loop saddles of the boundary. Throws an Error unless the mesh is a manifold of tetrahedra.
CutMesh cutByLoopSurgery(const Domain& domain, const Monitor& monitor);

} // namespace lst::internal
