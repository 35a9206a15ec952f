#include "Core/Features/Places.h"

#include "Core/Features/FeatureSums.h"
#include "Core/Features/WrapAnchors.h"

#include <utility>

namespace lst::internal {
namespace {

constexpr std::size_t pointsPerChunk = 1 << 17;

/// Describes again the features that lie across a wrap, each put together around its centroid within the grid.
void describeWrapped(const Partition& partition, const PointWeights& weights, Children children,
                     std::span<Feature> features, const Monitor& monitor) {
  const FeatureTree& tree = partition.tree;
  const Positions& positions = partition.positions;
  const std::vector<Id> anchors = findWrapAnchors(partition, monitor);
  const auto nearest = nearestMarked(tree, [&](FeatureIndex feature) { return anchors[feature] >= 0; });
  const auto addPoints = [&](std::size_t first, std::size_t last, FeatureSums<Moments>& sums) {
    forEachRun(partition.labels, first, last, [&](FeatureIndex own, std::size_t begin, std::size_t end) {
      for (FeatureIndex feature = nearest[own]; feature >= 0 && (feature == own || children == Children::Include);
           feature = nextMarked(tree, nearest, feature)) {
        const Vector origin = positions[anchors[feature]];
        for (auto point = Index(begin); point < end; ++point)
          sums[feature]->addPoint(positions.nearest(point, anchors[feature]), origin, weights[point],
                                  partition.domain.field().value(point));
      }
    });
  };
  const auto moments =
      sumByFeature<Moments>(tree.branches.size(), 1, partition.labels.size(), pointsPerChunk, monitor, addPoints);
  for (std::size_t index = 0; index < features.size(); ++index) {
    if (moments[index].count == 0)
      continue;
    Feature& feature = features[index];
    moments[index].describe(positions[anchors[index]], feature);
    const Vector unfolded = std::exchange(feature.centroid, positions.folded(feature.centroid));
    feature.weightedCentroid = positions.folded(feature.weightedCentroid);
    for (int side = 0; side < 6; ++side)
      feature.bounds[side] += feature.centroid[side / 2] - unfolded[side / 2];
  }
}

} // namespace

std::vector<Moments> sumOwnPoints(const Partition& partition, const PointWeights& weights,
                                  std::span<const Feature> features, const Monitor& monitor) {
  const Positions& positions = partition.positions;
  const Field& field = partition.domain.field();
  const GridComplex* grid = partition.domain.complex().asGrid();
  const auto addPoints = [&](std::size_t first, std::size_t last, FeatureSums<Moments>& sums) {
    forEachRun(partition.labels, first, last, [&](FeatureIndex feature, std::size_t begin, std::size_t end) {
      Moments& moments = *sums[feature];
      for (auto point = Index(begin); point < end; ++point)
        moments.addPoint(positions[point], features[feature].tipPosition, weights[point], field.value(point));
    });
  };
  const auto addRows = [&](std::size_t first, std::size_t last, FeatureSums<Moments>& sums) {
    const std::size_t rowSize = grid->size()[0];
    for (std::size_t next = 0; first < last; first = next) {
      next = std::min(last, (first / rowSize + 1) * rowSize);
      forEachRun(partition.labels, first, next, [&](FeatureIndex feature, std::size_t begin, std::size_t end) {
        double sum = 0;
        double moment = 0;
        // Going backward, each value is in as many of the earlier sums as its index says.
        field.visit([&](const auto* values) {
          for (std::size_t point = end; point-- > begin;) {
            moment += sum;
            sum += double(values[point]);
          }
        });
        sums[feature]->addRow(positions[Id(begin)], positions[Id(end - 1)], features[feature].tipPosition,
                              Id(end - begin), sum, moment);
      });
    }
  };
  const std::size_t count = partition.labels.size();
  return grid && weights.areEqual()
             ? sumByFeature<Moments>(partition.tree.branches.size(), 1, count, pointsPerChunk, monitor, addRows)
             : sumByFeature<Moments>(partition.tree.branches.size(), 1, count, pointsPerChunk, monitor, addPoints);
}

void describeMoments(const FeatureTree& tree, std::vector<Moments> moments, Children children,
                     std::span<Feature> features, const Monitor& monitor) {
  if (children == Children::Include)
    tree.forEachChild([&](FeatureIndex parent, FeatureIndex child) {
      moments[parent] += moments[child].shifted(features[child].tipPosition - features[parent].tipPosition);
    });
  forEachChunk(features.size(), 1 << 10, monitor, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      moments[i].describe(features[i].tipPosition, features[i]);
  });
}

void describePlaces(const Partition& partition, Children children, std::span<Feature> features,
                    const Monitor& monitor) {
  const PointWeights weights(partition.domain, partition.positions, monitor);
  describeMoments(partition.tree, sumOwnPoints(partition, weights, features, monitor), children, features, monitor);
  if (partition.domain.grid() && partition.positions.shiftingWraps() != 0)
    describeWrapped(partition, weights, children, features, monitor);
}

} // namespace lst::internal
