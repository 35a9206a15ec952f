#include "Core/Mesh/Voxels.h"

#include "Core/Support/Geometry.h"

#include <string>

namespace lst::internal {

void requireSimplices(const Domain& domain, std::string_view what) {
  if (hasVoxels(domain))
    throw Error(std::string("Connectivity '") + (domain.connectivity() == Connectivity::Faces ? "Faces" : "Corners") +
                "' says which samples touch, but not what lies between them, so it cannot serve for " +
                std::string(what) + ". Use a linear join or split tree, or set Connectivity to 'Simplices'.");
}

SampleVolumes::SampleVolumes(const Domain& domain, const Positions& positions)
    : grid_(*domain.complex().asGrid()), positions_(positions),
      isUniform_(positions.volumes().empty() ? positions.isUniformGrid() : positions.volumes().size() == 1),
      uniform_(measure(0)) {
  requireWraps(domain, positions);
}

double SampleVolumes::measure(Index point) const {
  if (!positions_.volumes().empty())
    return positions_.volumes()[point];
  const auto at = grid_.coordinates(point);
  std::array<Vector, 3> sides = {};
  for (int axis = 0; axis < grid_.dimension(); ++axis) {
    int count = 0;
    for (const int direction : {-1, 1}) {
      std::array<int, 3> step = {};
      step[axis] = direction;
      if (const Index next = grid_.step(at, step); next != noIndex) {
        sides[axis] = sides[axis] + double(direction) * (positions_.nearest(next, point) - positions_[point]);
        ++count;
      }
    }
    sides[axis] = 1.0 / count * sides[axis];
  }
  return sizeOfBox(sides, grid_.dimension());
}

double sizeOfBox(const std::array<Positions::Point, 3>& sides, int dimension) {
  const double volume = dimension == 3   ? std::abs(dot(cross(sides[0], sides[1]), sides[2]))
                        : dimension == 2 ? length(cross(sides[0], sides[1]))
                        : dimension == 1 ? length(sides[0])
                                         : 1;
  return std::isfinite(volume) ? volume : 0;
}

} // namespace lst::internal
