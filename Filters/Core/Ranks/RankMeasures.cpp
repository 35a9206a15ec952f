#include "lst/frontend/RankMeasures.h"

#include "Core/Features/Catalogue.h"
#include "Core/Features/FeatureSums.h"
#include "Core/Features/Places.h"
#include "Core/Output/MeasuredData.h"
#include "Core/Ranks/FeaturePart.h"
#include "Core/Ranks/SharedValues.h"
#include "Core/Support/Geometry.h"
#include "Core/Volumes/ArcSizes.h"

namespace lst::frontend {
namespace {

using namespace internal;

/// Only the first rank knows what its pruner lacks, and tells the others.
enum class Sum : char { None, ArcSizes, BranchVolumes, BranchPoints };

Sum agreeOn(Ranks& ranks, Sum sum) {
  return Unpacker(ranks.broadcast(pack(sum))).take<Sum>();
}

} // namespace

void measureOnRanks(const RunContext& context, DistributedData& data, const GraphPart& part, GraphPruner& pruner,
                    const GraphStyle& style) {
  Ranks& ranks = context.ranks;
  const SharedPoints& shared = data.shared(context);
  const LocalPiece& piece = data.local();
  const Graph& graph = pruner.graph();
  const auto arcSizes = [&] {
    std::vector<ArcSize> sizes;
    if (piece.domain().dimension() == shared.dimension()) {
      const Detours detours = findDetours(piece.domain(), part, context.monitor);
      sizes = measureArcsWith(&detours, piece.domain(), piece.positions(), part.graph, part.labels, context.monitor);
    }
    return sumOverRanks(ranks, part.wholeArcs, sizes, 1, graph.arcs.size(), [](ArcSize& sum, const ArcSize& term) {
      sum = {sum.volume + term.volume, sum.moment + term.moment};
    });
  };
  const auto byBranch = [&](const BranchDecomposition& branches, auto sumUp) {
    const FeatureTree tree(graph, branches);
    auto sums = sumUp(FeaturePart(context, piece, shared, part, tree, graph, {}));
    includeChildren(tree, 1, sums);
    return sums;
  };
  const auto volumes = [&](const BranchDecomposition& branches) {
    return byBranch(branches, [](const FeaturePart& features) { return features.integrate({}); });
  };
  const auto points = [&](const BranchDecomposition& branches) {
    return byBranch(branches, [](const FeaturePart& features) { return features.countPoints(); });
  };

  if (ranks.isFirst()) {
    const auto together = [&](Sum sum, auto measure) {
      return [&ranks, sum, measure](const auto&... branches) {
        agreeOn(ranks, sum);
        return measure(branches...);
      };
    };
    pruner.measure(
        {together(Sum::ArcSizes, arcSizes), together(Sum::BranchVolumes, volumes), together(Sum::BranchPoints, points)},
        style, context.monitor);
  }
  for (Sum sum = agreeOn(ranks, Sum::None); sum != Sum::None; sum = agreeOn(ranks, Sum::None)) {
    if (sum == Sum::ArcSizes)
      arcSizes();
    else if (sum == Sum::BranchVolumes)
      volumes({});
    else
      points({});
  }
}

void relabelOnRanks(const RunContext& context, std::span<const ArcId> segmentation, std::span<const ArcId> newIds,
                    ArcId* result) {
  IdMap<ArcId> numbers;
  std::vector<ArcId> arcs;
  for (std::size_t point = 0; point < segmentation.size(); ++point) {
    const ArcId arc = segmentation[point];
    if (point > 0 && arc == segmentation[point - 1])
      result[point] = result[point - 1];
    else if (result[point] = arc < 0 ? -1 : ArcId(numbers.numberOf(arc)); result[point] == ArcId(arcs.size()))
      arcs.push_back(arc);
  }
  const std::vector<Bytes> wanted = context.ranks.gather(pack(arcs));
  Unpacker(context.ranks.scatter([&](int rank) {
    std::vector<ArcId> ids = Unpacker(wanted[rank]).joined<ArcId>();
    for (ArcId& id : ids)
      id = newIds[id];
    return pack(ids);
  })).into(arcs);
  relabel({result, segmentation.size()}, arcs, result, context.monitor);
}

std::vector<FeatureColumn> tabulateFeaturesOnRanks(const RunContext& context, DistributedData& data,
                                                   const SimplifiedGraph& simplified, const MeasureRequest& request,
                                                   std::span<BranchId> labels) {
  Ranks& ranks = context.ranks;
  const RunContext quiet{ranks, context.monitor, [](const std::string& /*message*/) {}};
  PiecewiseTask task{.keepsPart = true};
  Unpacker(ranks.broadcast(pack(simplified.graph.kind, simplified.graph.interpolation)))
      .into(task.kind, task.interpolation);
  task.needsCurves = false;
  const PiecewiseGraph again = data.graph(quiet, task, {});
  const Graph& whole = again.tree.graph;
  const SharedPoints& shared = data.shared(quiet);
  const LocalPiece& piece = data.local();
  requireAtMostThreeDimensions(piece.domain());

  const auto measure = [&](std::span<const Quantity> quantities, Children children) {
    const FeatureTree tree = ranks.isFirst() ? featuresOf(whole, simplified, context.monitor) : FeatureTree();
    Catalogue catalogue = {nameFeatures(tree, whole, [&](NodeId node) { return again.nodePositions[node]; }), {}};
    const FeaturePart part(context, piece, shared, *again.part, tree, whole, catalogue.features);
    const Partition points = part.countedPoints();
    const PointWeights weights = weighPoints(context, piece, shared);
    describeMoments(tree, part.total(sumOwnPoints(points, weights, part.features(), context.monitor), 1), children,
                    catalogue.features, context.monitor);
    std::vector<ValueSums> sums = part.total(sumValues(points, quantities, context.monitor), quantities.size());
    summarise(tree, quantities.size(), std::move(sums), part.integrate(quantities), children, catalogue);
    data.labelGiven(ranks, part.branchLabels(), labels);
    return catalogue;
  };
  const MeasuredData measured = {
      .choice = again.source.choice,
      .field = piece.domain().field(),
      .cellValues = piece.cellValues(),
      .cellOf = [&](Id simplex) { return piece.cellOf(simplex); },
      .componentsInWhole =
          [&](const MeasuredArray& array) {
            return std::ranges::max(ranks.fromAll(array.blocks.empty() ? 0 : array.blocks[0].components));
          },
      .averageOntoPoints = [&](const Field& values) { return averageOverRanks(context, piece, shared, values); },
      .onDomain = [&](const Field& values) { return valuesOfKeptPoints(context, piece, shared, values); },
      .measure = measure};
  return tabulateFeatures(measured, request, context.monitor);
}

} // namespace lst::frontend
