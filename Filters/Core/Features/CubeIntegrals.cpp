#include "Core/Features/CubeIntegrals.h"

#include "Core/Features/CubeShares.h"
#include "Core/Features/FeatureSums.h"
#include "Core/Mesh/GridComplex.h"
#include "Core/Walks/BranchPaths.h"

#include <cmath>
#include <limits>

namespace lst::internal {
namespace {

/// Where a feature leaves its parent.
struct Joint {
  double value;
  FeatureIndex parent;
};

class CubeIntegrator {
public:
  CubeIntegrator(const Partition& partition, std::span<const Joint> joints, std::span<const Quantity> quantities,
                 double volume, FeatureSums<double>& sums)
      : grid_(*partition.domain.complex().asGrid()), field_(partition.domain.field()), labels_(partition.labels.data()),
        joints_(joints), quantities_(quantities), volume_(volume), sums_(sums), slices_(grid_.size()[0]),
        corners_(quantities.size() + 1), part_(corners_.size()) {
    corners_[0].fill(1);
  }

  void addRow(Index y, Index z) {
    const Index size = grid_.size()[0];
    const ByCorner<Index> first = grid_.cornersOf({0, y, z});
    // The feature of the four points at each x, if they have just one.
    constexpr FeatureIndex mixed = -2;
    const std::array rows = {labels_ + first[0], labels_ + first[2], labels_ + first[4], labels_ + first[6]};
    FeatureIndex* slices = slices_.data();
    for (std::size_t x = 0; x < size; ++x) {
      const FeatureIndex label = rows[0][x];
      slices[x] = ((label ^ rows[1][x]) | (label ^ rows[2][x]) | (label ^ rows[3][x])) == 0 ? label : mixed;
    }
    for (Index x = 0, last = 0; x + 1 < size; x = last) {
      while (slices[x] != mixed && last + 1 < size && slices[last + 1] == slices[x])
        ++last;
      ByCorner<Index> points = first;
      for (Index& point : points)
        point += x;
      if (last == x) {
        addCube(points);
        ++last;
      } else if (slices[x] >= 0) {
        addRun(slices[x], points, last - x);
      }
    }
    if (grid_.wrapsAlong(0))
      addCube(grid_.cornersOf({size - 1, y, z}));
  }

private:
  /// Cubes in one feature, with the weights of wholeCube.
  void addRun(FeatureIndex feature, const ByCorner<Index>& first, Index count) {
    double* sums = sums_[feature];
    sums[0] += 6 * volume_ * count;
    for (std::size_t q = 0; q < quantities_.size(); ++q) {
      sums[q + 1] += volume_ / 2 * quantities_[q].atPoints.visit([&](const auto* all) {
        const auto at = [&](std::size_t x, int corner) { return double(all[first[corner] + x]); };
        double sum = (3 * at(0, 0) + at(0, 2) + at(0, 4) + at(0, 6)) +
                     (at(count, 0) + at(count, 2) + at(count, 4) + 3 * at(count, 6));
        for (std::size_t x = 1; x < count; ++x)
          sum += 4 * (at(x, 0) + at(x, 6)) + 2 * (at(x, 2) + at(x, 4));
        return sum;
      });
    }
  }

  /// Works outward from the innermost feature. Each takes what lies beyond its saddle, and its parent gives that up.
  void addCube(const ByCorner<Index>& points) {
    const auto load = [&](const Field& field, ByCorner<double>& values, auto convert) {
      field.visit([&](const auto* all) {
        for (int corner = 0; corner < 8; ++corner)
          values[corner] = convert(all[points[corner]]);
      });
    };
    ByCorner<double> values;
    load(field_, values, [](auto value) { return floorToDouble(value); });
    for (std::size_t q = 0; q < quantities_.size(); ++q)
      load(quantities_[q].atPoints, corners_[q + 1], [](auto value) { return double(value); });
    ByCorner<FeatureIndex> labels;
    for (int corner = 0; corner < 8; ++corner)
      labels[corner] = labels_[points[corner]];
    for (;;) {
      FeatureIndex outer = labels[0];
      FeatureIndex inner = labels[0];
      for (const FeatureIndex label : labels) {
        outer = std::min(outer, label);
        inner = std::max(inner, label);
      }
      if (inner == outer)
        return inner < 0 ? void() : move(wholeCube, inner, -1);
      if (outer < 0)
        throwForeignSegmentation();
      move(sharesOf(inner, labels, values), inner, joints_[inner].parent);
      for (FeatureIndex& label : labels)
        label = label == inner ? joints_[inner].parent : label;
    }
  }

  /// The level of the saddle parts the feature's corners from the others in each tetrahedron that has both. In any
  /// other only the sign of the heights matters, and that is taken from the labels.
  ByCorner<double> sharesOf(FeatureIndex feature, const ByCorner<FeatureIndex>& labels,
                            const ByCorner<double>& values) const {
    const Joint& joint = joints_[feature];
    ByCorner<double> heights;
    for (int corner = 0; corner < 8; ++corner) {
      const double sign = 2 * int(labels[corner] == feature) - 1;
      heights[corner] = sign * (std::abs(values[corner] - joint.value) + std::numeric_limits<double>::min());
    }
    return sharesAboveZero(heights);
  }

  void move(const ByCorner<double>& shares, FeatureIndex to, FeatureIndex from) {
    double* sums = sums_[to];
    for (std::size_t i = 0; i < part_.size(); ++i) {
      const ByCorner<double>& at = corners_[i];
      const auto pair = [&](int corner) { return shares[corner] * at[corner] + shares[corner + 4] * at[corner + 4]; };
      part_[i] = volume_ * ((pair(0) + pair(2)) + (pair(1) + pair(3)));
      sums[i] += part_[i];
    }
    if (from < 0)
      return;
    sums = sums_[from];
    for (std::size_t i = 0; i < part_.size(); ++i)
      sums[i] -= part_[i];
  }

  const GridComplex& grid_;
  Field field_;
  const FeatureIndex* labels_;
  std::span<const Joint> joints_;
  std::span<const Quantity> quantities_;
  double volume_;
  FeatureSums<double>& sums_;
  std::vector<FeatureIndex> slices_;
  /// 1, and then each quantity, at the corners of the present cube.
  std::vector<ByCorner<double>> corners_;
  std::vector<double> part_;
};

} // namespace

bool suitsCubes(const Partition& partition, std::span<const Quantity> quantities) {
  const GridComplex* grid = partition.domain.complex().asGrid();
  if (!grid || grid->hasGaps() || grid->dimension() != 3 || partition.graph.nodes.empty())
    return false;
  const double range = partition.graph.nodes.back().value - partition.graph.nodes.front().value;
  return range > 1e-200 && range < 1e300 &&
         std::ranges::none_of(quantities, [](const Quantity& quantity) { return bool(quantity.inSimplex); });
}

std::vector<double> integrateCubes(const Partition& partition, std::span<const Quantity> quantities, double volume,
                                   const Monitor& monitor) {
  std::vector<Joint> joints;
  joints.reserve(partition.tree.branches.size());
  for (const FeatureBranch& branch : partition.tree.branches)
    joints.push_back({branch.baseValue, branch.parent});
  const std::array<Index, 3>& cells = partition.domain.complex().asGrid()->cells();
  const std::size_t width = quantities.size() + 1;
  std::vector<double> totals = sumByFeature<double>(
      partition.tree.branches.size(), width, std::size_t(cells[1]) * cells[2], chunkCount(1 << 16, cells[0]), monitor,
      [&](std::size_t begin, std::size_t end, FeatureSums<double>& sums) {
        CubeIntegrator integrator(partition, joints, quantities, volume, sums);
        for (std::size_t row = begin; row < end; ++row)
          integrator.addRow(Index(row % cells[1]), Index(row / cells[1]));
      });
  // What a parent keeps is a difference, which may round to below 0.
  for (std::size_t i = 0; i < totals.size(); i += width)
    totals[i] = std::max(totals[i], 0.0);
  return totals;
}

} // namespace lst::internal
