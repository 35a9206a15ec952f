// Internal. Where the points on edges are, also in a cell that wraps.
#pragma once

#include "Core/Support/Geometry.h"
#include "lst/Contours.h"

namespace lst::internal {

/// In a cell with these wraps.
inline Vector placeIn(const Positions& positions, const EdgePoint& point, unsigned wraps) {
  return between(positions.at(point.a, wraps), positions.at(point.b, wraps), point.t);
}

/// The wraps of the cell that holds these points.
template <std::size_t Count>
unsigned wrapsOf(const Positions& positions, const std::array<EdgePoint, Count>& points) {
  if (positions.shiftingWraps() == 0)
    return 0;
  std::array<Id, 2 * Count> ends;
  for (std::size_t i = 0; i < Count; ++i) {
    ends[2 * i] = points[i].a;
    ends[2 * i + 1] = points[i].b;
  }
  return positions.wrapsAmong(ends);
}

/// The same for corners of one voxel, which lie in several cells.
inline unsigned wrapsOfVoxel(const Positions& positions, std::span<const EdgePoint> corners) {
  unsigned wraps = 0;
  for (const EdgePoint& corner : corners)
    wraps |= wrapsOf(positions, std::array{corner});
  return wraps;
}

/// Whether the tetrahedron with these corners has a negative volume.
inline bool isInverted(const Positions& positions, const std::array<EdgePoint, 4>& corners, bool ofVoxel = false) {
  const unsigned wraps = ofVoxel ? wrapsOfVoxel(positions, corners) : wrapsOf(positions, corners);
  const auto at = [&](int corner) { return placeIn(positions, corners[corner], wraps); };
  return determinant(at(0), at(1), at(2), at(3)) < 0;
}

/// Of the edges that it crosses, by their lower and then their upper point.
inline std::array<Id, 2> leastEdgeOf(const Contour& contour) {
  std::array least = {Domain::maxSize, Domain::maxSize};
  for (const EdgePoint& point : contour.points)
    least = point.a != point.b ? std::min(least, {point.a, point.b}) : least;
  return least;
}

} // namespace lst::internal
