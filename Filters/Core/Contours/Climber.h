// Internal. Walks along the mesh's edges: from a seed to its contours.
#pragma once

#include "Contours/Band.h"

namespace lst::internal {

class Climber {
public:
  Climber(const Domain& domain, const Monitor& monitor) : domain_(domain), monitor_(monitor) {}

  /// The seed's edge. Throws an Error unless it is a rising edge of the mesh.
  Crossing seedEdge(Id vertex, Id neighbour);

  /// Follows the steepest rising path that starts with `edge` to where it crosses a band without inside points.
  Crossing climb(Crossing edge, const Band& band);

  /// The edges that leave the connected part of the point's side of such a band.
  std::vector<Crossing> shore(Id point, Side side, const Band& band);

private:
  /// May repeat points, and hold the point itself. Valid until the next call.
  const std::vector<Index>& neighbours(Index point);

  const Domain& domain_;
  const Monitor& monitor_;
  Star star_;
};

/// For a seed that does not lead where the graph says.
[[noreturn]] void throwForeignGraph();

} // namespace lst::internal
