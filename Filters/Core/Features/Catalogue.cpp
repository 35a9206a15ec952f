// Measures the features of a graph that comes without its segmentation.
#include "Core/Features/Catalogue.h"

#include "Core/Features/FeatureSums.h"
#include "Core/Features/Places.h"
#include "Core/Support/Geometry.h"
#include "lst/Topology.h"

#include <limits>

namespace lst {
namespace {

using namespace internal;

Graph computeAgain(const Domain& domain, const Graph& like, std::span<ArcId> segmentation, const Monitor& monitor) {
  if (like.kind == GraphKind::Betti)
    return bettiTree(domain, like.interpolation, segmentation, monitor).graph;
  const TreeType type = like.kind == GraphKind::Join    ? TreeType::Join
                        : like.kind == GraphKind::Split ? TreeType::Split
                                                        : TreeType::Contour;
  return contourTree(domain, {.type = type, .interpolation = like.interpolation}, segmentation, monitor);
}

[[noreturn]] void throwOtherArcs() {
  throw Error("The graph does not fit the data, which has other arcs. Compute the graph from this data.");
}

} // namespace

FeatureTree internal::featuresOf(const Graph& whole, const SimplifiedGraph& simplified, const Monitor& monitor) {
  if (simplified.chainStarts.empty()) {
    if (whole.arcs != simplified.graph.arcs)
      throwOtherArcs();
    FeatureTree tree(whole, decompose(whole, Measure::Persistence, {}, monitor));
    tree.addLoneNodes();
    return tree;
  }
  std::vector<ArcId> positions(whole.arcs.size(), -1);
  for (ArcId position = 0; position < ArcId(simplified.ids.size()); ++position) {
    for (auto i = simplified.chainStarts[position]; i < simplified.chainStarts[position + 1]; ++i) {
      const OriginalArc& original = simplified.chains[i];
      if (std::size_t(original.id) >= positions.size() || whole.arcs[original.id].seed != original.seed ||
          seedStart(whole, whole.arcs[original.id]) != original.lowerVertex)
        throwOtherArcs();
      positions[original.id] = position;
    }
  }
  return {whole, simplified, positions};
}

std::vector<Feature> internal::nameFeatures(const FeatureTree& tree, const Graph& graph,
                                            const std::function<Positions::Point(NodeId)>& positionOf) {
  const std::vector<FeatureBranch>& branches = tree.branches;
  std::vector<Feature> features;
  features.reserve(branches.size());
  for (const FeatureBranch& branch : branches) {
    const Node& tip = graph.nodes[branch.tip];
    features.push_back({.branch = branch.id,
                        .parent = branch.parent < 0 ? -1 : branches[branch.parent].id,
                        .kind = branch.kind,
                        .tipVertex = tip.vertex,
                        .tipPosition = positionOf(branch.tip),
                        .tipValue = tip.value,
                        .baseValue = graph.nodes[branch.base].value,
                        .persistence = branch.persistence});
  }
  return features;
}

std::vector<ValueSums> internal::sumValues(const Partition& partition, std::span<const Quantity> quantities,
                                           const Monitor& monitor) {
  const auto addPoints = [&](std::size_t first, std::size_t last, FeatureSums<ValueSums>& sums) {
    forEachRun(partition.labels, first, last, [&](FeatureIndex feature, std::size_t begin, std::size_t end) {
      for (std::size_t q = 0; q < quantities.size(); ++q) {
        sums[feature][q] += quantities[q].atPoints.visit([&](const auto* values) {
          ValueSums run;
          for (std::size_t point = begin; point < end; ++point)
            run += {double(values[point]), double(values[point]), double(values[point])};
          return run;
        });
      }
    });
  };
  return sumByFeature<ValueSums>(partition.tree.branches.size(), quantities.size(), partition.labels.size(), 1 << 17,
                                 monitor, addPoints);
}

void internal::summarise(const FeatureTree& tree, std::size_t quantityCount, std::vector<ValueSums> sums,
                         std::vector<double> integrals, Children children, Catalogue& catalogue) {
  const std::size_t count = quantityCount;
  if (children == Children::Include) {
    includeChildren(tree, count, sums);
    includeChildren(tree, count + 1, integrals);
  }
  catalogue.summaries.reserve(sums.size());
  for (std::size_t index = 0; index < catalogue.features.size(); ++index) {
    catalogue.features[index].volume = integrals[index * (count + 1)];
    for (std::size_t q = 0; q < count; ++q) {
      auto [least, greatest, sum] = sums[index * count + q];
      if (std::isnan(sum) || least > greatest)
        least = greatest = std::numeric_limits<double>::quiet_NaN();
      catalogue.summaries.push_back({least, greatest, sum, integrals[index * (count + 1) + q + 1]});
    }
  }
}

Catalogue measureFeatures(const Domain& domain, const Positions& positions, const SimplifiedGraph& simplified,
                          std::span<const Quantity> quantities, Children children, std::span<BranchId> labels,
                          const Monitor& monitor) {
  requireAtMostThreeDimensions(domain);
  if (Id(labels.size()) != domain.pointCount() || std::ranges::any_of(quantities, [&](const Quantity& each) {
        return each.atPoints.size() != domain.pointCount();
      }))
    throw Error("The labels or a quantity have the wrong length. Give each a value for each point of the domain.");
  const Graph whole = computeAgain(domain, simplified.graph, labels, monitor);
  const FeatureTree tree = featuresOf(whole, simplified, monitor);
  // Only paths among loops need the arcs once the points have their features.
  Buffer<ArcId> segmentation;
  if (countLoops(whole) > 0)
    segmentation.assign(labels.begin(), labels.end());
  labelFeatures(domain.field(), whole, tree, labels, labels, monitor);

  const Partition partition = {domain, positions, whole, segmentation, tree, labels};
  const auto positionOf = [&](NodeId node) {
    const Node& tip = whole.nodes[node];
    return positions[tip.saddle < 0 ? tip.vertex : whole.saddles[tip.saddle].corner];
  };
  Catalogue catalogue = {nameFeatures(tree, whole, positionOf), {}};
  describePlaces(partition, children, catalogue.features, monitor);
  summarise(tree, quantities.size(), sumValues(partition, quantities, monitor),
            integrateFeatures(partition, quantities, monitor), children, catalogue);
  if (!tree.branches.empty() && tree.branches.back().id + 1 != BranchId(tree.branches.size()))
    forEachIndex(labels.size(), monitor,
                 [&](std::size_t point) { labels[point] = labels[point] < 0 ? -1 : tree.branches[labels[point]].id; });
  return catalogue;
}

} // namespace lst
