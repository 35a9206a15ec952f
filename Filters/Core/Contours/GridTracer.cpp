#include "Contours/GridTracer.h"

#include "Contours/Geometry.h"
#include "Mesh/GridComplex.h"

#include <algorithm>

namespace lst::internal {
namespace {

/// Touching new memory costs more than tracing, so a large vector grows in few steps, on huge pages.
template <class Vector>
void makeRoom(Vector& vector, std::size_t more) {
  if (vector.size() + more <= vector.capacity())
    return;
  Vector larger;
  larger.reserve((vector.size() < (1 << 14) ? 2 : 6) * vector.size() + more);
  adviseHugePages(larger.data(), larger.capacity() * sizeof(vector[0]));
  larger.assign(vector.begin(), vector.end());
  vector.swap(larger);
}

} // namespace

GridTracer::GridTracer(const Domain& domain, const Positions& positions, const Monitor& monitor)
    : grid_(*domain.complex().asFullGrid()), field_(domain.field()), positions_(positions), monitor_(monitor),
      dimension_(domain.dimension()), size_(grid_.size()), table_(cubeTable(dimension_)) {
  for (Index corner = 0; corner < 8; ++corner)
    offsets_[corner] = firstCorner({corner & 1, corner >> 1 & 1, corner >> 2});
}

Index GridTracer::siteOf(Index point) {
  const Index site = siteNumbers_.numberOf(point);
  if (site == sites_.size())
    sites_.emplace_back();
  return site;
}

void GridTracer::enter(const std::array<Index, 3>& cell, CubeEdge edge) {
  const Index first = firstCorner(cell);
  const Index number = siteOf(first);
  Site& site = sites_[number];
  if (site.reached == 0) {
    site.mask = field_.visit([&](const auto* values) {
      int mask = 0;
      for (int corner = 0; corner < 1 << dimension_; ++corner)
        mask |= int(floorToDouble(values[first + offsets_[corner]]) >= value_) << corner;
      return std::uint8_t(mask);
    });
  }
  const CubeCase& cubeCase = table_[site.mask];
  const int patch = cubeCase.patchOf[edge.from][edge.to];
  if ((site.reached >> patch & 1) == 0) {
    site.reached |= 1 << patch;
    nextFront_.push_back({cell, number, &cubeCase.patches[patch]});
  }
}

void GridTracer::addPatch(const Step& step, Contour& contour) {
  const Index first = firstCorner(step.cell);
  const int mask = sites_[step.site].mask;
  std::array<Index, 19> points;
  Index* next = points.data();
  makeRoom(contour.points, step.patch->edges.size());
  makeRoom(sites_, 16);
  int corner = 0;
  Index site = step.site;
  for (const CubeEdge edge : step.patch->edges) {
    if (edge.from != corner) {
      corner = edge.from;
      site = siteOf(first + offsets_[corner]);
    }
    Index& point = sites_[site].contourPoints[(edge.from ^ edge.to) - 1];
    if (point == noIndex) {
      point = Index(contour.points.size());
      const bool falls = (mask >> edge.from & 1) != 0;
      const Id low = first + offsets_[falls ? edge.to : edge.from];
      const Id high = first + offsets_[falls ? edge.from : edge.to];
      contour.points.push_back({low, high, fractionAt(value_, field_.value(low), field_.value(high))});
    }
    *next++ = point;
  }
  std::array<Index, 36> corners;
  const auto& indices = step.patch->corners;
  std::transform(indices.begin(), indices.end(), corners.begin(), [&](std::uint8_t index) { return points[index]; });
  auto& cells = dimension_ == 3 ? contour.triangles : contour.lines;
  makeRoom(cells, indices.size());
  cells.insert(cells.end(), corners.begin(), corners.begin() + indices.size());
}

double GridTracer::handedness(const std::array<Index, 3>& cell) const {
  const auto at = [&](int corner) { return positions_[firstCorner(cell) + offsets_[corner]]; };
  return determinant(at(0), at(1), at(2), at(4)) - determinant(at(7), at(6), at(5), at(3));
}

Contour GridTracer::trace(Crossing start, double value) {
  value_ = value;
  siteNumbers_.clear();
  sites_.clear();

  auto cell = grid_.coordinates(std::min(start.low, start.high));
  const auto end = grid_.coordinates(std::max(start.low, start.high));
  CubeEdge edge;
  for (int axis = 0; axis < dimension_; ++axis) {
    const bool onLastLayer = cell[axis] + 1 == size_[axis];
    cell[axis] -= Index(onLastLayer);
    edge.from |= int(onLastLayer) << axis;
    edge.to |= (end[axis] - cell[axis]) << axis;
  }
  enter(cell, edge);

  Contour contour;
  double rightHanded = 0;
  for (std::size_t steps = 0; !nextFront_.empty();) {
    front_.swap(nextFront_);
    nextFront_.clear();
    // Several cells vote, since some of a curvilinear grid's may be flat.
    if (dimension_ == 3 && (rightHanded == 0 || !positions_.isUniformGrid()))
      rightHanded += handedness(front_[0].cell);
    for (const Step& step : front_) {
      if (++steps % 4096 == 0) {
        monitor_.check();
        if (contour.points.size() > noIndex / 2)
          throw Error("A contour has more than 2 billion points. Use a part of the input.");
      }
      addPatch(step, contour);
      for (const CubePatch::Exit& exit : step.patch->exits) {
        cell = step.cell;
        // A step below zero wraps around, and so fails the same test as one past the end.
        cell[exit.axis] += exit.forward ? 1 : -1;
        if (cell[exit.axis] < size_[exit.axis] - 1)
          enter(cell, exit.edge);
      }
    }
  }
  if (rightHanded < 0)
    for (std::size_t i = 0; i < contour.triangles.size(); i += 3)
      std::swap(contour.triangles[i], contour.triangles[i + 1]);
  return contour;
}

} // namespace lst::internal
