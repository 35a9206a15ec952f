// Internal. From the user's options to the graph that is shown, without computing the whole graph again.
#pragma once

#include "lst/Contours.h"
#include "lst/frontend/PreparedData.h"

namespace lst::frontend {

/// The numbers are those of the filters' properties.
enum class SimplifyBy { None, Persistence, Volume, Hypervolume };
enum class Embedding { Straight, Skeleton, Planar };

/// The options that can change without the graph being computed again.
struct GraphStyle {
  SimplifyBy simplifyBy = SimplifyBy::None;
  double threshold = 0;
  Id keepBranches = 0;
  Embedding embedding = Embedding::Straight;
  /// ComputeSegmentation: whether to give the array PointCount and a segmentation.
  bool segment = true;
  double minimumPersistence = 0;
  double minimumVolume = 0;
  Id minimumPoints = 0;
  Ranking ranking = Ranking::ExtremaLast;

  bool operator==(const GraphStyle&) const = default;
  /// Throws an Error that names the property, if one is negative or NaN.
  void check() const;
  bool simplifies() const {
    return simplifyBy != SimplifyBy::None || keepBranches != 0 || minimumPersistence != 0 || minimumVolume != 0 ||
           minimumPoints != 0;
  }
  bool needsSizes() const {
    return simplifyBy == SimplifyBy::Volume || simplifyBy == SimplifyBy::Hypervolume || minimumVolume != 0;
  }
  /// Whether pruning must look at the whole data, through GraphPruner::measure.
  bool needsMeasuring() const { return needsSizes() || minimumPoints != 0; }
  bool needsSegmentation() const { return segment || needsMeasuring() || embedding == Embedding::Skeleton; }
};

/// A graph as a style leaves it. It borrows the whole graph, which is not copied if nothing is pruned.
class PrunedGraph {
public:
  PrunedGraph(const Graph& whole, SimplifiedGraph lineage) : whole_(&whole), lineage_(std::move(lineage)) {}

  bool isSimplified() const { return !lineage_.chainStarts.empty(); }
  const Graph& graph() const { return isSimplified() ? lineage_.graph : *whole_; }
  const Graph& whole() const { return *whole_; }
  /// All empty unless isSimplified.
  const SimplifiedGraph& lineage() const { return lineage_; }
  /// By arc of the whole graph, the ArcId that its points get. Empty unless isSimplified.
  std::vector<ArcId> newIds() const;

private:
  const Graph* whole_;
  SimplifiedGraph lineage_;
};

/// What pruning may have to ask of the data.
struct PruningMeasures {
  std::function<std::vector<ArcSize>()> arcSizes;
  std::function<std::vector<double>(const BranchDecomposition&)> branchVolumes;
  std::function<std::vector<Id>(const BranchDecomposition&)> branchPoints;
};

/// Owns a graph, and keeps its arcs' sizes and its branches from one style to the next.
class GraphPruner {
public:
  explicit GraphPruner(Graph graph) : graph_(std::move(graph)) {}

  const Graph& graph() const { return graph_; }
  /// Must come before prune, if the style needs measuring. `segmentation` is the graph's own. Nothing is done twice.
  void measure(const PreparedData& data, std::span<const ArcId> segmentation, const GraphStyle& style,
               const Monitor& monitor);
  void measure(const PruningMeasures& measures, const GraphStyle& style, const Monitor& monitor);
  PrunedGraph prune(const GraphStyle& style, const Monitor& monitor);

private:
  const BranchDecomposition& branchesFor(const GraphStyle& style, const Monitor& monitor);

  Graph graph_;
  std::vector<ArcSize> sizes_;
  std::optional<BranchDecomposition> branches_;
  std::vector<double> branchVolumes_;
  std::vector<Id> branchPoints_;
};

/// Writes labels[arc] for each point's arc, and keeps -1.
void relabel(std::span<const ArcId> segmentation, const std::vector<ArcId>& labels, ArcId* result,
             const Monitor& monitor);

} // namespace lst::frontend
