// A mesh with its values: the input of every algorithm.
#pragma once

#include "lst/Field.h"

#include <array>
#include <memory>
#include <optional>
#include <variant>

namespace lst {

namespace internal {
class Complex;
struct CellTable;
} // namespace internal

class Positions;

/// Which points of a grid are neighbours.
enum class Connectivity {
  Simplices, ///< Those that share a simplex: 14 in three dimensions, and 6 in two.
  Faces,     ///< Each point is a voxel, and touches those that share a face with it: 6, or 4.
  Corners    ///< Likewise those that share a corner: 26, or 8.
};

/// An implicit grid of 0 to 3 dimensions, x fastest. Cells are split along (0,0,0)-(1,1,1), after Freudenthal.
struct Grid {
  /// Points along each axis.
  std::array<Id, 3> size = {1, 1, 1};
  /// Empty, or a byte a cell: not zero leaves the cell out.
  std::span<const std::uint8_t> hiddenCells = {};
  /// Along such an axis, which needs 3 points or more, the first layer of points follows the last, one cell on.
  /// `hiddenCells` does not list those cells: each is left out if a cell at either end of its row is.
  std::array<bool, 3> periodic = {};
  /// With Faces or Corners only join and split trees exist. Every point counts unless it is missing itself, or all
  /// cells around it are hidden.
  Connectivity connectivity = Connectivity::Simplices;
};

/// An explicit simplicial complex of any dimension. Simplices may repeat, or be faces of others.
struct Simplices {
  /// Ids a simplex: 4 for tetrahedra. A simplex of lower dimension fills its row by repeating a point.
  int width = 1;
  std::variant<std::span<const std::int32_t>, std::span<const std::int64_t>> points = {};
};

/// Borrows a mesh and its values, which must outlive it, and checks them. Copies are cheap and safe across threads.
///
/// A simplex is left out if one of its points is NaN, infinite, or has a byte other than zero in `hiddenPoints`.
/// Points that no remaining simplex holds are ignored.
class Domain {
public:
  /// The most points of a domain, and the most ids in the rows of an explicit one.
  static constexpr Id maxSize = 4'000'000'000;

  Domain(const Grid& grid, const Field& field, std::span<const std::uint8_t> hiddenPoints = {},
         const Monitor& monitor = {});
  Domain(const Simplices& simplices, const Field& field, std::span<const std::uint8_t> hiddenPoints = {},
         const Monitor& monitor = {});

  const Field& field() const { return field_; }
  Id pointCount() const { return field_.size(); }
  /// That of the largest simplex that remains; 0 if there is none.
  int dimension() const;
  /// How many values are NaN or infinite.
  Id nonFiniteCount() const { return nonFiniteCount_; }

  /// Null for explicit simplices, and for a grid without points.
  const Grid* grid() const { return grid_ ? &*grid_ : nullptr; }
  Connectivity connectivity() const { return grid_ ? grid_->connectivity : Connectivity::Simplices; }
  bool isPeriodic() const { return grid_ && grid_->periodic != std::array<bool, 3>{}; }

  /// The same mesh with other values, which must be finite wherever these are. The same points stay left out.
  Domain withField(const Field& field) const;

  /// For the library's own use.
  Domain(const Field& field, const internal::CellTable& cells, std::span<const std::uint8_t> hiddenPoints,
         const Monitor& monitor);
  const internal::Complex& complex() const { return *complex_; }
  /// Where the points are, or null. They are borrowed, and only ever save time.
  const Positions* positionsHint() const { return positionsHint_; }
  void setPositionsHint(const Positions* positions) { positionsHint_ = positions; }

private:
  Field field_;
  Id nonFiniteCount_ = 0;
  std::optional<Grid> grid_;
  std::shared_ptr<const internal::Complex> complex_;
  const Positions* positionsHint_ = nullptr;
};

/// Where the points are: needed for geometry, never for topology. Arrays are borrowed.
class Positions {
public:
  using Point = std::array<double, 3>;

  /// x, y and z of each point in turn.
  explicit Positions(const float* xyz) : floats_(xyz) {}
  explicit Positions(const double* xyz) : doubles_(xyz) {}
  /// A uniform grid: point (i,j,k) is at origin + i steps[0] + j steps[1] + k steps[2].
  Positions(const std::array<Id, 3>& size, const Point& origin, const std::array<Point, 3>& steps)
      : size_(size), origin_(origin), steps_(steps) {}
  /// A rectilinear grid. Its axis i runs along the coordinate coordinateOfAxis[i].
  explicit Positions(const std::array<std::span<const double>, 3>& axes,
                     const std::array<int, 3>& coordinateOfAxis = {0, 1, 2})
      : size_{Id(axes[0].size()), Id(axes[1].size()), Id(axes[2].size())}, axes_(axes),
        coordinateOfAxis_(coordinateOfAxis) {}

  Point operator[](Id point) const {
    if (floats_)
      return {floats_[3 * point], floats_[3 * point + 1], floats_[3 * point + 2]};
    if (doubles_)
      return {doubles_[3 * point], doubles_[3 * point + 1], doubles_[3 * point + 2]};
    return onGrid(point);
  }

  /// Whether all cells have the same size and shape.
  bool isUniformGrid() const { return !floats_ && !doubles_ && axes_[0].empty(); }

  /// The same places, which know the grid's periodic axes. A periodic Domain needs such Positions.
  ///
  /// The cell from the last layer to the first is as wide as the mean of the two cells beside it. Where the grid
  /// bends round to where it began, as on a globe, that cell just fills the gap.
  Positions withWraps(const Grid& grid) const;
  /// Bit i is set if the grid's axis i is periodic.
  unsigned wraps() const { return wraps_; }
  /// Those of the axes along which the first layer is drawn a second time, after the last.
  unsigned shiftingWraps() const { return shiftingWraps_; }
  /// For some points of one cell: a bit for each axis along which they lie on both sides of a shifting wrap.
  unsigned wrapsAmong(std::span<const Id> points) const;
  /// Those of `wraps` along which the point is in the first layer.
  unsigned wrapsAt(Id point, unsigned wraps) const;
  /// The point's place in a cell with these wraps: a point of the first layer then comes after the last.
  Point at(Id point, unsigned wraps) const { return wraps == 0 ? (*this)[point] : shifted(point, wraps); }
  /// Of the point's periodic copies, the one that is the fewest cells away from `anchor`.
  Point nearest(Id point, Id anchor) const;
  /// The periodic copy of any place that lies within the grid.
  Point folded(Point place) const;

  /// The same places, for points that are the centres of cells of these volumes: one for all, or one a point.
  Positions withVolumes(std::span<const double> volumes) const;
  /// Empty unless they were given.
  std::span<const double> volumes() const { return volumes_; }

private:
  Point shifted(Id point, unsigned wraps) const;
  /// From the first point of a point's row to its next periodic copy.
  Point period(Id point, int axis) const;
  std::array<Id, 3> indexOf(Id point) const;
  Id strideOf(int axis) const { return axis == 0 ? 1 : axis == 1 ? size_[0] : size_[0] * size_[1]; }

  /// Not inline, where the caller's compiler could fuse its multiplications and additions, and round differently.
  Point onGrid(Id point) const;

  const float* floats_ = nullptr;
  const double* doubles_ = nullptr;
  std::array<Id, 3> size_ = {1, 1, 1};
  Point origin_ = {};
  std::array<Point, 3> steps_ = {};
  std::array<std::span<const double>, 3> axes_ = {};
  std::array<int, 3> coordinateOfAxis_ = {0, 1, 2};
  unsigned wraps_ = 0;
  unsigned shiftingWraps_ = 0;
  std::span<const double> volumes_;
};

} // namespace lst
