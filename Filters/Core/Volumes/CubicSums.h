// Internal. The volumes of a tree's arcs from weights on the points, without following any simplex through the tree.
//
// The volume of a tetrahedron below the value w is the sum of c (w - v)^3 over its corners with v < w, for weights c.
// Over all four corners the terms add up to a constant. So the volume that a contour sweeps out as it rises comes from
// the sum over all points on one side of it in the tree: the tetrahedra that it does not cross cancel.
// Triangles and edges have lower powers in place of the cube, which are its derivatives.
#pragma once

#include "Core/Mesh/GridComplex.h"
#include "Core/Support/DoubleDouble.h"
#include "Core/Volumes/CellWeights.h"
#include "lst/Simplify.h"

#include <algorithm>

namespace lst::internal {

class CubicSums {
public:
  /// For consecutive points, the factors of the cube, of its derivative by v, and of half its second. Equal values need
  /// the last two.
  using Weights = std::array<double*, 3>;

  /// The graph must have arcs and no loops.
  CubicSums(const Graph& graph, Id simplexCount);

  const WeightLimits& limits() const { return limits_; }
  /// Adds to the weights of two points, for a volume that is spread evenly between their values. Returns false instead
  /// where those are so close that the weights would cancel badly.
  bool weighEdge(double from, double to, double volume, const Weights& first, const Weights& second) const;

  /// Takes the weights of consecutive points. `arcs` has one entry for each.
  void addPoints(const Field& field, Index first, std::span<const ArcId> arcs, const Weights& weights);
  void add(CubicSums&& other, const Monitor& monitor);
  /// Adds to `sizes`, by arc.
  void finish(std::span<ArcSize> sizes, const Monitor& monitor) const;

private:
  /// The sums of c d^k over some points, where d is a point's scaled height above a node. A term is rounded no worse
  /// than its weight already is, so only the additions need more than a double.
  template <std::size_t Count>
  using Powers = std::array<CompensatedSum, Count>;
  struct OfArc {
    double lowerValue = 0;
    /// Above that value.
    Powers<5> sums = {};
  };

  const Graph& graph_;
  WeightLimits limits_;
  /// Empty until there is a point.
  std::vector<OfArc> arcs_;
};

/// The weights of a grid's points, from a little before a point up to the far corners of a run of cells.
class WeightWindow {
public:
  WeightWindow(const Domain& domain, std::span<const ArcId> segmentation, Index first, CubicSums& sums);

  /// Those of this point and the following.
  CubicSums::Weights operator[](Index point) {
    return {&weights_[0][point - start_], &weights_[1][point - start_], &weights_[2][point - start_]};
  }
  /// Says that the points before this one get no more weight.
  void moveTo(Index point) {
    if (point - first_ >= stride)
      handOver(point);
  }
  void finish() { handOver(segmentation_.size()); }

private:
  /// The sums take many points at a time faster than one by one.
  static constexpr Index stride = 256;

  /// Gives the points before this one to the sums, and makes room.
  void handOver(std::size_t point);

  const Field& field_;
  std::span<const ArcId> segmentation_;
  CubicSums& sums_;
  /// The first point in the arrays, and the first that the sums do not have yet.
  Index start_;
  Index first_;
  /// No weight is further than this from the latter.
  std::size_t reach_;
  std::array<Buffer<double>, 3> weights_;
};

} // namespace lst::internal
