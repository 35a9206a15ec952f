#include "Core/Ranks/FeaturePart.h"

#include "Core/Features/FeatureSums.h"
#include "Core/Walks/BandWalker.h"

namespace lst::internal {
namespace {

/// The features of some nodes and arcs, with all that they hang on. `wanted` has the whole graph's numbers of those.
Bytes featuresAround(const FeatureTree& whole, std::span<const Feature> features, const Bytes& wanted) {
  std::vector<FeatureIndex> ofNode;
  std::vector<FeatureIndex> ofArc;
  Unpacker(wanted).into(ofNode, ofArc);
  for (FeatureIndex& entry : ofNode)
    entry = whole.ofNode[entry];
  for (FeatureIndex& entry : ofArc)
    entry = whole.ofArc[entry];
  IdMap<Index> seen;
  std::vector<FeatureIndex> inWhole;
  for (const auto* list : {&ofNode, &ofArc})
    for (FeatureIndex feature : *list)
      for (; feature >= 0 && seen.insert(Index(feature)); feature = whole.branches[feature].parent)
        inWhole.push_back(feature);
  std::ranges::sort(inWhole);

  const auto renumber = [&](FeatureIndex& feature) {
    feature = feature < 0 ? -1 : FeatureIndex(std::ranges::lower_bound(inWhole, feature) - inWhole.begin());
  };
  std::ranges::for_each(ofNode, renumber);
  std::ranges::for_each(ofArc, renumber);
  std::vector<FeatureBranch> branches;
  std::vector<Positions::Point> tips;
  for (const FeatureIndex feature : inWhole) {
    FeatureBranch& branch = branches.emplace_back(whole.branches[feature]);
    renumber(branch.parent);
    branch.tip = branch.base = -1;
    tips.push_back(features.empty() ? Positions::Point() : features[feature].tipPosition);
  }
  return pack(inWhole, branches, ofNode, ofArc, tips);
}

} // namespace

Detours findDetours(const Domain& domain, const GraphPart& part, const Monitor& monitor) {
  Detours detours;
  BandWalker walker(domain.complex(), BandWalker::Repeats::Visit, monitor);
  for (const auto& [cap, saddle, start] : part.cuts) {
    monitor.check();
    walker.walk(part.bandAt(domain.field(), cap), start,
                [&, ends = std::array{NodeId(cap), NodeId(saddle)}](const BandSimplex& simplex) {
                  detours[simplex.id].push_back(ends);
                  return true;
                });
  }
  return detours;
}

FeaturePart::FeaturePart(const RunContext& context, const LocalPiece& piece, const SharedPoints& shared,
                         const GraphPart& part, const FeatureTree& whole, const Graph& graph,
                         std::span<const Feature> features)
    : context_(context), piece_(piece), shared_(shared), part_(part), wholeCount_(whole.branches.size()),
      hasLoops_(context.ranks.any(context.ranks.isFirst() && countLoops(graph) > 0)), labels_(part.labels.size()) {
  const std::vector<Bytes> wanted = context.ranks.gather(pack(part.wholeNodes, part.wholeArcs));
  std::vector<Positions::Point> tips;
  Unpacker(context.ranks.scatter([&](int rank) {
    return featuresAround(whole, features, wanted[rank]);
  })).into(inWhole_, tree_.branches, tree_.ofNode, tree_.ofArc, tips);
  for (std::size_t feature = 0; feature < tips.size(); ++feature)
    features_.push_back({.branch = tree_.branches[feature].id, .tipPosition = tips[feature]});

  labelFeatures(piece.domain().field(), part.graph, tree_, part.labels, labels_, context.monitor);
  // A node without arcs may be a feature of its own.
  for (std::size_t node = 0; node < part.graph.nodes.size(); ++node)
    if (const Id point = part.graph.nodes[node].vertex; point >= 0 && labels_[point] < 0)
      labels_[point] = tree_.ofNode[node];
  counted_ = labels_;
  for (const Index point : shared.points())
    counted_[point] = shared.countsElsewhere(point) ? -1 : counted_[point];
}

Partition FeaturePart::partitionBy(std::span<const FeatureIndex> labels) const {
  return {piece_.domain(), piece_.positions(), part_.graph, part_.labels, tree_, labels};
}

Buffer<BranchId> FeaturePart::branchLabels() const {
  Buffer<BranchId> labels(labels_.size());
  forEachIndex(labels.size(), context_.monitor,
               [&](std::size_t point) { labels[point] = labels_[point] < 0 ? -1 : tree_.branches[labels_[point]].id; });
  shared_.completeLabels(context_.ranks, labels);
  return labels;
}

std::vector<double> FeaturePart::integrate(std::span<const Quantity> quantities) const {
  std::vector<double> integrals;
  // A piece of a lower dimension than the whole has no volume.
  if (piece_.domain().dimension() == shared_.dimension() && !tree_.branches.empty()) {
    const Detours detours = findDetours(piece_.domain(), part_, context_.monitor);
    Partition partition = partitionBy(labels_);
    partition.detours = hasLoops_ ? &detours : nullptr;
    integrals = integrateFeatures(partition, quantities, context_.monitor);
  }
  return total(integrals, quantities.size() + 1);
}

std::vector<Id> FeaturePart::countPoints() const {
  std::vector<Id> counts(tree_.branches.size());
  forEachRun(counted_, 0, counted_.size(),
             [&](FeatureIndex feature, std::size_t begin, std::size_t end) { counts[feature] += Id(end - begin); });
  return total(counts, 1);
}

} // namespace lst::internal
