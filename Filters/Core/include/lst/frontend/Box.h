// Internal. A part of a grid.
#pragma once

#include "lst/frontend/Basics.h"

#include <algorithm>
#include <array>

namespace lst::frontend {

/// The points from `begin` up to, but not including, `end`, along each axis.
struct Box {
  std::array<Id, 3> begin = {};
  std::array<Id, 3> end = {};

  std::array<Id, 3> size() const { return {end[0] - begin[0], end[1] - begin[1], end[2] - begin[2]}; }
  bool empty() const { return end[0] <= begin[0] || end[1] <= begin[1] || end[2] <= begin[2]; }
  Id pointCount() const { return empty() ? 0 : size()[0] * size()[1] * size()[2]; }
  int dimension() const { return int(size()[0] > 1) + int(size()[1] > 1) + int(size()[2] > 1); }
  bool holds(const std::array<Id, 3>& at) const {
    return !intersection({at, {at[0] + 1, at[1] + 1, at[2] + 1}}).empty();
  }
  Box intersection(const Box& other) const {
    Box shared;
    for (int axis = 0; axis < 3; ++axis) {
      shared.begin[axis] = std::max(begin[axis], other.begin[axis]);
      shared.end[axis] = std::min(end[axis], other.end[axis]);
    }
    return shared;
  }
  /// A part of this box with the layer of points around it, and the cells of a part, each by its lowest corner.
  Box around(const Box& part) const {
    return intersection({{part.begin[0] - 1, part.begin[1] - 1, part.begin[2] - 1},
                         {part.end[0] + 1, part.end[1] + 1, part.end[2] + 1}});
  }
  Box cellsIn(Box part) const {
    for (int axis = 0; axis < 3; ++axis)
      part.end[axis] -= Id(end[axis] - begin[axis] > 1);
    return part;
  }
  /// A point's number within the box, x fastest, and back.
  Id indexOf(const std::array<Id, 3>& at) const {
    return at[0] - begin[0] + size()[0] * (at[1] - begin[1] + size()[1] * (at[2] - begin[2]));
  }
  std::array<Id, 3> pointAt(Id index) const {
    const Id row = index / size()[0];
    return {begin[0] + index - row * size()[0], begin[1] + row % size()[1], begin[2] + row / size()[1]};
  }

  bool operator==(const Box&) const = default;

  /// Calls visit with the first point of each row.
  template <class Visit>
  void forEachRow(Visit visit) const {
    for (Id z = begin[2]; z < end[2] && !empty(); ++z)
      for (Id y = begin[1]; y < end[1]; ++y)
        visit(std::array<Id, 3>{begin[0], y, z});
  }
};

} // namespace lst::frontend
