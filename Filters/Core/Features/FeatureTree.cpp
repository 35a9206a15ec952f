#include "Core/Features/FeatureTree.h"

#include "Core/Support/Parallel.h"
#include "Core/Support/UnionFind.h"
#include "Core/Walks/BranchPaths.h"

#include <algorithm>

namespace lst::internal {
namespace {

/// The lesser index, where -1 is the greatest.
FeatureIndex moreImportant(FeatureIndex a, FeatureIndex b) {
  return std::uint32_t(a) < std::uint32_t(b) ? a : b;
}

bool isFlat(const Graph& graph, const Arc& arc) {
  return graph.nodes[arc.lower].value == graph.nodes[arc.upper].value;
}

} // namespace

FeatureTree::FeatureTree(const Graph& graph, const BranchDecomposition& decomposition)
    : ofArc(decomposition.branchOfArc) {
  if (ofArc.size() != graph.arcs.size())
    throw Error("The branches are those of another graph. Compute them from this one.");
  branches.reserve(decomposition.branches.size());
  for (const Branch& branch : decomposition.branches)
    branches.push_back({.id = BranchId(branches.size()), .persistence = branch.persistence});
  complete(graph);
}

FeatureTree::FeatureTree(const Graph& graph, const SimplifiedGraph& simplified, std::span<const ArcId> positions)
    : ofArc(graph.arcs.size(), -1) {
  std::vector<BranchId> ids = simplified.branchIds;
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  branches.resize(ids.size());
  for (std::size_t arc = 0; arc < ofArc.size(); ++arc) {
    if (const ArcId position = positions[arc]; position >= 0) {
      const BranchId id = simplified.branchIds[position];
      ofArc[arc] = FeatureIndex(std::ranges::lower_bound(ids, id) - ids.begin());
      branches[ofArc[arc]] = {.id = id, .persistence = simplified.persistence[position]};
    }
  }
  complete(graph);
}

void FeatureTree::complete(const Graph& graph) {
  findEnds(graph);
  mergePlateaus(graph);
  adoptRemoved(graph);
  for (FeatureBranch& branch : branches) {
    branch.baseValue = graph.nodes[branch.base].value;
    if (branch.kind != BranchKind::Trunk)
      branch.parent = ofNode[branch.base];
  }
}

void FeatureTree::findEnds(const Graph& graph) {
  ofNode.assign(graph.nodes.size(), -1);
  for (std::size_t arc = 0; arc < ofArc.size(); ++arc) {
    if (ofArc[arc] < 0)
      continue;
    const auto [lower, upper, seed] = graph.arcs[arc];
    FeatureBranch& branch = branches[ofArc[arc]];
    branch.base = branch.base < 0 ? lower : branch.base;
    branch.tip = std::max(branch.tip, upper);
    for (const NodeId node : {lower, upper})
      ofNode[node] = moreImportant(ofNode[node], ofArc[arc]);
  }
  for (FeatureIndex index = 0; index < FeatureIndex(branches.size()); ++index) {
    FeatureBranch& branch = branches[index];
    if (branch.base < 0)
      throwForeignSegmentation();
    const bool heldBelow = ofNode[branch.base] != index;
    const bool heldAbove = ofNode[branch.tip] != index;
    branch.kind = heldBelow ? (heldAbove ? BranchKind::Loop : BranchKind::Rising)
                            : (heldAbove ? BranchKind::Falling : BranchKind::Trunk);
    if (!heldBelow && (heldAbove || graph.kind == GraphKind::Join))
      std::swap(branch.base, branch.tip);
  }
}

void FeatureTree::mergePlateaus(const Graph& graph) {
  UnionFind plateaus(graph.nodes.size());
  for (std::size_t arc = 0; arc < ofArc.size(); ++arc) {
    if (isFlat(graph, graph.arcs[arc])) {
      plateaus.unite(graph.arcs[arc].lower, graph.arcs[arc].upper);
      ofArc[arc] = -1;
    }
  }
  for (NodeId node = 0; node < NodeId(ofNode.size()); ++node)
    ofNode[plateaus.find(node)] = moreImportant(ofNode[plateaus.find(node)], ofNode[node]);
  for (NodeId node = 0; node < NodeId(ofNode.size()); ++node)
    ofNode[node] = ofNode[plateaus.find(node)];
}

void FeatureTree::adoptRemoved(const Graph& graph) {
  UnionFind removed(graph.nodes.size());
  for (const Arc& arc : graph.arcs)
    if (ofNode[arc.lower] < 0 && ofNode[arc.upper] < 0)
      removed.unite(arc.lower, arc.upper);
  // Only a removed loop hangs on two nodes. It goes to the one that is met first.
  std::vector<FeatureIndex> heirs(graph.nodes.size(), -1);
  for (const Arc& arc : graph.arcs)
    for (const auto& [near, far] : {std::pair(arc.lower, arc.upper), std::pair(arc.upper, arc.lower)})
      if (ofNode[near] < 0 && heirs[removed.find(near)] < 0)
        heirs[removed.find(near)] = ofNode[far];
  for (NodeId node = 0; node < NodeId(ofNode.size()); ++node)
    if (ofNode[node] < 0)
      ofNode[node] = heirs[removed.find(node)];
  for (std::size_t arc = 0; arc < ofArc.size(); ++arc)
    if (ofArc[arc] < 0)
      ofArc[arc] = ofNode[graph.arcs[arc].lower];
}

void FeatureTree::addLoneNodes() {
  for (NodeId node = 0; node < NodeId(ofNode.size()); ++node) {
    if (ofNode[node] < 0) {
      ofNode[node] = FeatureIndex(branches.size());
      branches.push_back({.id = ofNode[node], .tip = node, .base = node});
    }
  }
}

void labelFeatures(const Field& field, const Graph& graph, const FeatureTree& tree, std::span<const ArcId> segmentation,
                   std::span<FeatureIndex> labels, const Monitor& monitor) {
  if (Id(segmentation.size()) != field.size() || labels.size() != segmentation.size())
    throwForeignSegmentation();
  // By arc plus one. Only on an arc that ends in another feature does the point's value matter.
  constexpr FeatureIndex byValue = -2;
  std::vector<FeatureIndex> quick(graph.arcs.size() + 1, -1);
  for (std::size_t arc = 0; arc < graph.arcs.size(); ++arc) {
    const FeatureIndex feature = tree.ofArc[arc];
    const bool isInner = tree.ofNode[graph.arcs[arc].lower] == feature && tree.ofNode[graph.arcs[arc].upper] == feature;
    quick[arc + 1] = isInner ? feature : byValue;
  }
  const auto featureAt = [&](ArcId arc, double value) {
    const auto [lower, upper, seed] = graph.arcs[arc];
    return value == graph.nodes[lower].value   ? tree.ofNode[lower]
           : value == graph.nodes[upper].value ? tree.ofNode[upper]
                                               : tree.ofArc[arc];
  };
  forEachIndex(labels.size(), monitor, [&](std::size_t point) {
    const ArcId arc = segmentation[point];
    const std::uint32_t place = std::uint32_t(arc) + 1;
    if (place >= quick.size())
      throwForeignSegmentation();
    labels[point] = quick[place] == byValue ? featureAt(arc, field.value(Id(point))) : quick[place];
  });
  for (const FeatureBranch& branch : tree.branches)
    if (branch.tip == branch.base && branch.tip >= 0)
      labels[graph.nodes[branch.tip].vertex] = tree.ofNode[branch.tip];
}

} // namespace lst::internal
