// Internal. The weights that a run of a grid's cells gives to its points, several cells at a time. See CubicSums.h.
#pragma once

#include <array>
#include <cstdint>

namespace lst::internal {

/// The corners of a cube's tetrahedra and of a square's triangles, in the order of GridComplex.
constexpr std::array<std::array<int, 4>, 6> cubeSimplices = {
    {{0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}}};
constexpr std::array<std::array<int, 4>, 2> squareSimplices = {{{0, 1, 3}, {0, 2, 3}}};

/// A bit for each cell of a run.
using CellBits = std::array<std::uint64_t, 2>;

/// Consecutive cells of a row. The corner c of the cell i is the point i + c % 2 of the line c / 2.
struct CellRun {
  static constexpr int mostCells = 8 * sizeof(CellBits);
  /// Whole vectors are read and written, so all arrays need this many numbers after their last point.
  static constexpr int slack = 8;

  int dimension = 0;
  int count = 0;
  /// By line.
  std::array<std::array<double, mostCells + slack>, 4> values = {};
  /// By simplex and cell. One of 0 gives no weight.
  std::array<std::array<double, mostCells + slack>, 6> volumes = {};
  /// By line and by order of the derivative, what is added to.
  std::array<std::array<double*, 3>, 4> weights = {};
  /// The result, by simplex: the cells in which it has not been weighed, because its values are all equal, or
  /// so close that the weights would cancel badly.
  std::array<CellBits, 6> refused = {};
};

struct WeightLimits {
  /// Leaves room for the weights and their sums.
  static constexpr double largestVolume = 1e270;
  /// Takes the range of values to 1; 0 if it cannot.
  double scale;
  /// Of the scaled gaps between a corner and the others.
  double leastProduct;
};

/// Each point gets its terms in the order of the simplices' ids, so the width of the vectors changes no bit.
void weighCells(CellRun& run, const WeightLimits& limits);

} // namespace lst::internal
