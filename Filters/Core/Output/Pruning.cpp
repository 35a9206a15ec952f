#include "lst/frontend/Pruning.h"

#include "Core/Support/Parallel.h"
#include "lst/Features.h"

namespace lst::frontend {

void GraphStyle::check() const {
  for (const auto& [name, value] :
       {std::pair("Threshold", threshold), std::pair("KeepBranches", double(keepBranches)),
        std::pair("MinimumPersistence", minimumPersistence), std::pair("MinimumVolume", minimumVolume),
        std::pair("MinimumPoints", double(minimumPoints))})
    if (!(value >= 0))
      throw Error(std::string(name) + " cannot be negative or NaN. Set it to 0 for no limit.");
}

std::vector<ArcId> PrunedGraph::newIds() const {
  std::vector<ArcId> ids = lineage_.heirs;
  for (ArcId& id : ids)
    id = id < 0 ? -1 : lineage_.ids[id];
  return ids;
}

void GraphPruner::measure(const PreparedData& data, std::span<const ArcId> segmentation, const GraphStyle& style,
                          const Monitor& monitor) {
  const Domain& domain = data.domain();
  measure({[&] { return measureArcs(domain, data.positions(), graph_, segmentation, monitor); },
           [&](const BranchDecomposition& branches) {
             return measureBranchVolumes(domain, data.positions(), graph_, segmentation, branches, monitor);
           },
           [&](const BranchDecomposition& branches) {
             return countBranchPoints(domain, graph_, segmentation, branches, monitor);
           }},
          style, monitor);
}

void GraphPruner::measure(const PruningMeasures& measures, const GraphStyle& style, const Monitor& monitor) {
  if (style.needsSizes() && sizes_.empty())
    sizes_ = measures.arcSizes();
  const BranchDecomposition& branches = branchesFor(style, monitor);
  if (style.minimumVolume != 0 && branchVolumes_.empty())
    branchVolumes_ = measures.branchVolumes(branches);
  if (style.minimumPoints != 0 && branchPoints_.empty())
    branchPoints_ = measures.branchPoints(branches);
}

const BranchDecomposition& GraphPruner::branchesFor(const GraphStyle& style, const Monitor& monitor) {
  const Measure measure = style.simplifyBy == SimplifyBy::Volume        ? Measure::Volume
                          : style.simplifyBy == SimplifyBy::Hypervolume ? Measure::Hypervolume
                                                                        : Measure::Persistence;
  if (branches_ && branches_->measure == measure && branches_->ranking == style.ranking)
    return *branches_;
  branchVolumes_.clear();
  branchPoints_.clear();
  branches_.reset();
  return branches_.emplace(decompose(graph_, measure, sizes_, monitor, style.ranking));
}

PrunedGraph GraphPruner::prune(const GraphStyle& style, const Monitor& monitor) {
  if (!style.simplifies())
    return {graph_, {}};
  const BranchDecomposition& branches = branchesFor(style, monitor);
  SimplifyOptions options = {.keepBranches = style.keepBranches,
                             .minimumPersistence = style.minimumPersistence,
                             .minimumVolume = style.minimumVolume,
                             .minimumPoints = style.minimumPoints,
                             .branchVolumes = branchVolumes_,
                             .branchPoints = branchPoints_};
  if (style.simplifyBy != SimplifyBy::None)
    options.threshold = style.threshold;
  return {graph_, simplify(graph_, branches, options, style.needsSizes() ? sizes_ : std::span<const ArcSize>())};
}

void relabel(std::span<const ArcId> segmentation, const std::vector<ArcId>& labels, ArcId* result,
             const Monitor& monitor) {
  forEachIndex(segmentation.size(), monitor, [from = segmentation.data(), to = labels.data(), result](auto i) {
    result[i] = from[i] < 0 ? -1 : to[from[i]];
  });
}

} // namespace lst::frontend
