// Internal. A grid whose points are voxels, which touch at their faces or at their corners. Its simplices mean nothing.
#pragma once

#include "Core/Mesh/GridComplex.h"

#include <string_view>

namespace lst::internal {

inline bool hasVoxels(const Domain& domain) {
  return domain.connectivity() != Connectivity::Simplices;
}

/// Throws an Error if the domain has voxels. `what` names the result or the option that needs simplices.
void requireSimplices(const Domain& domain, std::string_view what);

/// Some of the 3 x 3 x 3 voxels around a point: bit (x + 1) + 3 (y + 1) + 9 (z + 1) is that a step (x, y, z) away.
using VoxelMask = std::uint32_t;

constexpr int centreVoxel = 13;
constexpr VoxelMask cornerNeighbours = ((1U << 27) - 1) ^ 1U << centreVoxel;
constexpr VoxelMask faceNeighbours = 1U << 4 | 1U << 10 | 1U << 12 | 1U << 14 | 1U << 16 | 1U << 22;

constexpr std::array<int, 3> voxelStep(int bit) {
  return {bit % 3 - 1, bit / 3 % 3 - 1, bit / 9 - 1};
}

/// Those one step back along each axis, and those one step ahead.
constexpr std::array<VoxelMask, 3> voxelsBefore = {0111111111, 0007007007, 0000000777};
constexpr std::array<VoxelMask, 3> voxelsAfter = {0444444444, 0700700700, 0777000000};

/// Cheap to make and to copy.
class Voxels {
public:
  explicit Voxels(const Domain& domain)
      : grid_(*domain.complex().asGrid()),
        touching_(domain.connectivity() == Connectivity::Faces ? faceNeighbours : cornerNeighbours) {}

  const GridComplex& grid() const { return grid_; }
  /// The 6 or the 26.
  VoxelMask touching() const { return touching_; }
  bool isValid(Index point) const { return !grid_.isMissing(point); }

  /// Calls visit(bit, voxel) for each valid voxel of `mask` around a point.
  template <class Visit>
  void forEachVoxel(Index point, VoxelMask mask, Visit visit) const {
    const auto at = grid_.coordinates(point);
    for (; mask != 0; mask &= mask - 1) {
      const int bit = std::countr_zero(mask);
      if (const Index voxel = grid_.step(at, voxelStep(bit)); voxel != noIndex && isValid(voxel))
        visit(bit, voxel);
    }
  }
  /// Calls visit(neighbour) for each valid voxel that touches the point.
  template <class Visit>
  void forEachNeighbour(Index point, Visit visit) const {
    forEachVoxel(point, touching_, [&](int, Index voxel) { visit(voxel); });
  }

private:
  const GridComplex& grid_;
  VoxelMask touching_;
};

/// The volume of each voxel; in 2D its area, and in 1D its length. Unless the positions tell, it reaches halfway to the
/// next points, and as far outward as inward at a side.
class SampleVolumes {
public:
  SampleVolumes(const Domain& domain, const Positions& positions);

  double operator[](Index point) const { return isUniform_ ? uniform_ : measure(point); }

private:
  double measure(Index point) const;

  const GridComplex& grid_;
  Positions positions_;
  bool isUniform_;
  double uniform_;
};

/// Of the box that the first few of these edges span; 0 unless that is finite.
double sizeOfBox(const std::array<Positions::Point, 3>& sides, int dimension);

} // namespace lst::internal
