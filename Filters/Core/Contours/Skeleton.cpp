#include "Contours/Geometry.h"
#include "Mesh/GridComplex.h"
#include "Support/Parallel.h"
#include "lst/Contours.h"

namespace lst {
namespace {

using namespace internal;

/// A centre of fewer points than this is mostly noise.
constexpr Id fewestPoints = 6;
constexpr Id mostSlices = 32;

/// The volume that each point stands for, so that a finely meshed side does not pull the centres toward it.
/// Empty where all points weigh the same.
Buffer<double> pointWeights(const Domain& domain, const Positions& positions, const Monitor& monitor) {
  const Complex& complex = domain.complex();
  const GridComplex* grid = complex.asFullGrid();
  if (grid && positions.isUniformGrid())
    return {};
  Buffer<double> weights(complex.pointCount(), 0);
  std::vector<Index> row(complex.width());
  // The simplices of a grid's cell are much alike, so the first stands for all.
  const int stride = grid ? grid->simplicesPerCell() : 1;
  for (Id simplex = 0; simplex < complex.simplexCount(); simplex += stride) {
    checkSometimes(monitor, simplex);
    if (!complex.simplex(simplex, row.data()))
      continue;
    std::sort(row.begin(), row.end());
    const auto count = int(std::unique(row.begin(), row.end()) - row.begin());
    const double size = simplexSize(positions, row.data(), count);
    for (int corner = 0; corner < count; ++corner)
      weights[row[corner]] = grid ? size : weights[row[corner]] + size;
  }
  return weights;
}

/// The points of one arc within a range of values.
struct Slice {
  Vector position = {};
  double value = 0;
  double weight = 0;
  Id count = 0;

  void add(const Slice& other) {
    position = position + other.position;
    value += other.value;
    weight += other.weight;
    count += other.count;
  }
};

/// Chaikin's corner cutting, which keeps the ends and never overshoots.
std::vector<Curves::Point> roundCorners(const std::vector<Curves::Point>& line) {
  std::vector<Curves::Point> rounded = {line.front()};
  for (std::size_t i = 1; i + 1 < line.size(); ++i)
    for (const Curves::Point& toward : {line[i - 1], line[i + 1]})
      rounded.push_back({between(line[i].position, toward.position, 0.25), 0.75 * line[i].value + 0.25 * toward.value});
  rounded.push_back(line.back());
  return rounded;
}

} // namespace

Curves skeleton(const Domain& domain, const Positions& positions, const Graph& graph,
                std::span<const ArcId> segmentation, const double* nodePositions, const Monitor& monitor) {
  requireAtMostThreeDimensions(domain);
  const Buffer<double> weights = pointWeights(domain, positions, monitor);
  const auto forEachPoint = [&](const auto& visit) {
    for (std::size_t point = 0; point < segmentation.size(); ++point) {
      checkSometimes(monitor, point);
      const double weight = weights.empty() ? 1 : weights[point];
      if (std::size_t(segmentation[point]) < graph.arcs.size() && weight > 0)
        visit(Id(point), segmentation[point], weight);
    }
  };

  std::vector<Id> starts(graph.arcs.size() + 1);
  forEachPoint([&](Id /*point*/, ArcId arc, double /*weight*/) { ++starts[arc + 1]; });
  for (std::size_t arc = 0; arc < graph.arcs.size(); ++arc)
    starts[arc + 1] = starts[arc] + std::min(starts[arc + 1] / fewestPoints, mostSlices);

  std::vector<Slice> slices(starts.back());
  forEachPoint([&](Id point, ArcId arc, double weight) {
    const Id count = starts[arc + 1] - starts[arc];
    if (count == 0)
      return;
    const double lower = graph.nodes[graph.arcs[arc].lower].value;
    const double upper = graph.nodes[graph.arcs[arc].upper].value;
    const double value = std::clamp(domain.field().value(point), lower, upper);
    const Id slice = lower < upper ? std::min(Id(fractionAt(value, lower, upper) * double(count)), count - 1) : 0;
    slices[starts[arc] + slice].add({weight * positions[point], weight * value, weight, 1});
  });

  const auto pointOf = [&](NodeId node) {
    const double* xyz = nodePositions + 3 * std::size_t(node);
    return Curves::Point{{xyz[0], xyz[1], xyz[2]}, graph.nodes[node].value};
  };
  Curves curves;
  std::vector<Curves::Point> line;
  for (std::size_t arc = 0; arc < graph.arcs.size(); ++arc) {
    line.assign(1, pointOf(graph.arcs[arc].lower));
    Slice sum;
    for (Id slice = starts[arc]; slice < starts[arc + 1]; ++slice) {
      sum.add(slices[slice]);
      if (sum.count >= fewestPoints) {
        line.push_back({1 / sum.weight * sum.position, sum.value / sum.weight});
        sum = {};
      }
    }
    if (line.size() > 1) {
      line.push_back(pointOf(graph.arcs[arc].upper));
      line = roundCorners(roundCorners(line));
      curves.points.insert(curves.points.end(), line.begin() + 1, line.end() - 1);
    }
    curves.starts.push_back(curves.points.size());
  }
  return curves;
}

} // namespace lst
