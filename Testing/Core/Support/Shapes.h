// Meshes whose topology is known. Values are zero until set.
#pragma once

#include "Support/Samples.h"

namespace lst::testing {

/// A rectangle with its ends glued: a cylinder, a torus, or with `twisted` a Moebius strip or a Klein bottle.
Sample gluedRectangle(Id width, Id height, bool twisted, bool closed);
/// A plate with holes through it: a solid torus for one.
Sample solidWithHandles(int handles);
/// The triangles that belong to just one of the solid's tetrahedra.
Sample boundaryOf(const Sample& solid);
Sample hollowBall();
/// A cube of n^3 points with opposite sides glued: a manifold of three cycles, without any boundary.
Sample periodicBox(Id n);
/// Each simplex is replaced by the half-size ones at its corners, `depth` times.
Sample sierpinski(int dimension, int depth);
/// Triangles around point 0.
Sample fan(Id rimPoints);

/// The sum of the coordinates, weighted so that there are few ties.
Sample withHeights(Sample sample);

} // namespace lst::testing
