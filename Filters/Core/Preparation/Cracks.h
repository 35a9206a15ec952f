// Internal. Places where cells touch but do not join, which give a graph loops and pieces that the field does not have.
#pragma once

#include "Core/Mesh/Complex.h"

namespace lst::internal {

struct Cracks {
  struct Points {
    Id count = 0;
    Index first = noIndex;
  };

  /// Points that lie on a side of a simplex, and are not one of its corners.
  Points hanging;
  /// Points that lie on another, with which they were not merged.
  Points doubled;
};

/// Hands all of a mesh's simplices to a function, some at a time, from any thread.
using SimplexBatches = std::function<void(const std::function<void(const Simplices&)>&)>;

/// Compares the points of the mesh's boundary with the sides that make it up. The mesh is the complex's own.
Cracks findCracks(const SimplexBatches& mesh, const Complex& complex, const Positions& positions,
                  const Monitor& monitor);

} // namespace lst::internal
