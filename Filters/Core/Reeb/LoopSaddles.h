// Internal. The saddles that may close a loop, after Doraiswamy and Natarajan, "Computing Reeb Graphs as a Union of
// Contour Trees".
#pragma once

#include "Core/Trees/MeshPaths.h"

namespace lst::internal {

/// Each suspect is two or more lower steps of one junction that lead into the same component of the sub-level set.
/// Wherever they lie on different contours, a loop closes. Suspects are sorted from the lowest junction to the highest.
struct Suspects {
  std::vector<Index> junctions;
  /// Suspect i has the steps from starts[i] to starts[i + 1].
  std::vector<Index> starts = {0};
  std::vector<Index> steps;
  /// Of the whole mesh.
  Id componentCount = 0;

  std::size_t size() const { return junctions.size(); }
  std::span<const Index> stepsOf(std::size_t suspect) const {
    return {&steps[starts[suspect]], starts[suspect + 1] - starts[suspect]};
  }
};

Suspects findSuspects(const Domain& domain, const MeshSteps& mesh, const Monitor& monitor);

} // namespace lst::internal
