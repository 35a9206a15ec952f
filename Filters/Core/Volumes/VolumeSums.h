// Internal. Adds up volume that is spread by value over runs of arcs, in constant time a run.
#pragma once

#include "Core/Walks/BranchPaths.h"

namespace lst::internal {

/// A volume spread over the values from `low` to `high`. Its density over the fraction t of the way is the quadratic
/// Bezier curve with these weights, so the volume is their mean.
struct Distribution {
  double low = 0;
  double high = 0;
  std::array<double, 3> weights = {};
};

/// The arcs in the order of BranchDecomposition::arcs, with room for the sums over runs of each branch.
struct ArcRuns {
  ArcRuns(const Graph& graph, const BranchDecomposition& branches, const Monitor& monitor);

  const BranchDecomposition& branches;
  /// Each arc's lower and upper value.
  Buffer<std::array<double, 2>> ranges;
  /// The nearest arcs of its branch, before and after it, that have a height; else the places just beyond the branch.
  Buffer<std::array<std::int32_t, 2>> tallNeighbours;
  /// By branch, where its table starts; then the size of all.
  std::vector<std::size_t> tableStarts;
};

/// Summing differences of polynomials along a branch would cancel badly where values nearly tie. So a run is split at
/// the roundest index within it, as in a disjoint sparse table, and its polynomial is expanded around the value there.
/// Polynomials are then only added, and only evaluated within their own range.
class VolumeSums {
public:
  explicit VolumeSums(const ArcRuns& runs) : runs_(runs) { resizeLarge(sizes_, runs.ranges.size()); }

  /// Adds a volume that lies within one arc, by its index in the runs, around a mean value.
  void addWhole(std::int32_t index, double volume, double mean) {
    sizes_[index].volume += volume;
    sizes_[index].moment += volume * (mean - runs_.ranges[index][0]);
  }

  /// Adds the part of the piece that lies on the stretch.
  void add(const Distribution& piece, const BranchPaths::Stretch& stretch);

  /// By index in the runs.
  std::vector<ArcSize> finish();

private:
  /// The coefficients of a density over the distance from a value.
  using Polynomial = std::array<double, 3>;

  void addToArc(const Distribution& piece, std::int32_t index);
  void addToRun(const Distribution& piece, BranchId branch, std::int32_t first, std::int32_t last);
  void spreadTable(BranchId branch);

  const ArcRuns& runs_;
  std::vector<ArcSize> sizes_;
  std::vector<Polynomial> table_;
};

} // namespace lst::internal
