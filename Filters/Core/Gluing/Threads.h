// Internal. Rising paths along the border of two pieces of a mesh, which between them meet each contour of that border.
//
// Two contours of the pieces are one just where they share a contour of the border. So the pieces' graphs need only be
// tied together along these paths.
#pragma once

#include "Core/Trees/MeshPaths.h"

namespace lst::internal {

/// Both pieces must find the same ones, in the same order.
struct Threads {
  /// The piece on the other side.
  Index other = 0;
  /// The points of each thread in turn; and where each starts, then the end. A thread may be a single point.
  std::vector<Index> points;
  std::vector<Index> starts = {0};

  std::size_t size() const { return starts.size() - 1; }
  std::span<const Index> operator[](std::size_t i) const { return {&points[starts[i]], starts[i + 1] - starts[i]}; }
};

/// What is needed of a border. Its points may be numbered in any way.
struct BorderSteps {
  /// For each point a higher neighbour, or noIndex.
  std::vector<Index> up;
  /// The edges into each component of the upper link, from the points at which a contour appears or may split. A point
  /// without neighbours has noIndex for the other end.
  std::vector<std::array<Index, 2>> departures;
};

/// A thread ends at a maximum, or where it runs into an earlier one.
Threads followThreads(const BorderSteps& border);

/// Of a border that is given as a mesh.
Threads findThreads(const Domain& border, const Monitor& monitor);

} // namespace lst::internal
