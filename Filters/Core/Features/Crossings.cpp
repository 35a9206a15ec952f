#include "Core/Features/Crossings.h"

namespace lst::internal {

FeatureCrossings::FeatureCrossings(const Partition& partition, const Monitor& monitor) : partition_(partition) {
  const FeatureTree& tree = partition.tree;
  for (const FeatureBranch& branch : tree.branches)
    joints_.push_back({branch.parent, branch.baseValue});
  if (!partition.detours && (partition.segmentation.empty() || countLoops(partition.graph) == 0))
    return;
  const std::vector<ArcId>& arcs =
      paths_.emplace(partition.domain, partition.graph, partition.segmentation, monitor, partition.detours)
          .branches()
          .arcs;
  runEnds_.resize(arcs.size());
  for (std::size_t i = arcs.size(); i-- > 0;)
    runEnds_[i] =
        i + 1 < arcs.size() && tree.ofArc[arcs[i]] == tree.ofArc[arcs[i + 1]] ? runEnds_[i + 1] : std::int32_t(i);
}

void FeatureCrossings::find(Id simplex, Index lowest, Index highest, std::vector<Passage>& passages) const {
  passages.clear();
  if (paths_)
    return findAmongLoops(simplex, lowest, highest, passages);
  // Both ends move outward until they meet.
  FeatureIndex low = partition_.labels[lowest];
  FeatureIndex high = partition_.labels[highest];
  FeatureIndex meeting = high;
  std::size_t entered = 0;
  while (low != meeting) {
    if (low < 0 || meeting < 0)
      throwForeignSegmentation();
    if (low > meeting) {
      passages.push_back({low, joints_[low].exit});
      low = joints_[low].feature;
    } else {
      meeting = joints_[meeting].feature;
      ++entered;
    }
  }
  std::size_t place = passages.size() + entered;
  passages.resize(place + 1);
  passages[place] = {high, 0};
  for (; high != meeting; high = joints_[high].feature)
    passages[--place] = joints_[high];
}

void FeatureCrossings::findAmongLoops(Id simplex, Index lowest, Index highest, std::vector<Passage>& passages) const {
  thread_local std::vector<BranchPaths::Stretch> path;
  paths_->find(simplex, lowest, highest, path);
  const Graph& graph = partition_.graph;
  for (const BranchPaths::Stretch& stretch : path) {
    for (std::int32_t i = stretch.first; i <= stretch.last; i = runEnds_[i] + 1) {
      const ArcId last = paths_->branches().arcs[std::min(runEnds_[i], stretch.last)];
      if (!passages.empty() && passages.back().feature == partition_.tree.ofArc[last])
        passages.pop_back();
      passages.push_back({partition_.tree.ofArc[last], graph.nodes[graph.arcs[last].upper].value});
    }
  }
}

} // namespace lst::internal
