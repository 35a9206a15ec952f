// Internal. Which feature each arc, node and point belongs to, and how the features nest.
#pragma once

#include "lst/Domain.h"
#include "lst/Simplify.h"

namespace lst::internal {

/// A place in FeatureTree::branches, or -1 for none. A parent's is less than its children's.
using FeatureIndex = std::int32_t;

struct FeatureBranch {
  BranchId id = -1;
  BranchKind kind = BranchKind::Trunk;
  FeatureIndex parent = -1;
  NodeId tip = -1;
  NodeId base = -1;
  double persistence = 0;
  double baseValue = 0;
};

/// A plateau belongs whole to the most important branch that touches it, and a removed branch to what it hung on.
struct FeatureTree {
  FeatureTree() = default;
  FeatureTree(const Graph& graph, const BranchDecomposition& decomposition);
  /// From the branches that a simplified graph names. `graph` is either that graph or the whole one, and `positions`
  /// has for each of its arcs the simplified arc that it is part of, or -1.
  FeatureTree(const Graph& graph, const SimplifiedGraph& simplified, std::span<const ArcId> positions);

  /// Makes each node without arcs a trunk, with an id after those of all branches.
  void addLoneNodes();

  /// Calls add(parent, child) from the innermost features outward.
  template <class Add>
  void forEachChild(Add add) const {
    for (auto child = FeatureIndex(branches.size()); child-- > 0;)
      if (branches[child].parent >= 0)
        add(branches[child].parent, child);
  }

  /// By rising id.
  std::vector<FeatureBranch> branches;
  std::vector<FeatureIndex> ofArc;
  std::vector<FeatureIndex> ofNode;

private:
  void findEnds(const Graph& graph);
  void mergePlateaus(const Graph& graph);
  void adoptRemoved(const Graph& graph);
  void complete(const Graph& graph);
};

/// Writes each point's innermost feature. `labels` may be the memory of `segmentation`.
void labelFeatures(const Field& field, const Graph& graph, const FeatureTree& tree, std::span<const ArcId> segmentation,
                   std::span<FeatureIndex> labels, const Monitor& monitor);

} // namespace lst::internal
