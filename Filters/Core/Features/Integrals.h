// Internal. Volumes and integrals by feature: each simplex is cut at the saddles' values where it leaves a feature.
#pragma once

#include "Core/Features/FeatureTree.h"
#include "Core/Walks/BranchPaths.h"
#include "lst/Features.h"

namespace lst::internal {

/// A domain, divided into features.
struct Partition {
  const Domain& domain;
  const Positions& positions;
  /// Never simplified.
  const Graph& graph;
  /// The graph's own. It may be empty unless the graph has loops.
  std::span<const ArcId> segmentation;
  const FeatureTree& tree;
  /// From labelFeatures.
  std::span<const FeatureIndex> labels;
  /// For a piece of a mesh whose whole graph has loops.
  const Detours* detours = nullptr;
};

/// For each feature in turn, without its children: its volume, and then the integral of each quantity.
std::vector<double> integrateFeatures(const Partition& partition, std::span<const Quantity> quantities,
                                      const Monitor& monitor);

} // namespace lst::internal
