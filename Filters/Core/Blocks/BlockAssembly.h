// Internal. From the merge trees of all blocks to the finished graph, by a second visit to each block.
#pragma once

#include "Core/Betti/Shapes.h"
#include "Core/Blocks/BlockTrees.h"
#include "Core/Gluing/Subforest.h"
#include "Core/Trees/Segmentation.h"
#include "lst/Topology.h"

#include <tbb/enumerable_thread_specific.h>

#include <optional>

namespace lst::internal {

/// What only the owner of a point knows. Plain data, to be sent between machines as it is.
struct BlockFacts {
  struct OfNode {
    NodeId node;
    CriticalType type;
    PointChange change;
    /// For a point, only the corner is set: to that point.
    Saddle saddle;
  };
  struct Seed {
    ArcId arc;
    Id seed;
  };
  struct OfArc {
    ArcId arc;
    Id pointCount;
    ContourCounts change;
  };

  std::vector<OfNode> nodes;
  std::vector<Seed> seeds;
  std::vector<OfArc> arcs;
};

/// The nodes next below and above an extremum of a block, or twice the node that it is.
struct BlockAnchor {
  Id point;
  Index low;
  Index high;
};

/// The part of the tree that some blocks lie on. Plain data; nodes and arcs are numbered within the part.
struct BlockPart {
  Subforest whole;
  std::vector<Place> places;
  std::vector<Arc> arcs;
  std::vector<BlockAnchor> anchors;
};

class BlockAssembly {
public:
  /// `trees` covers all blocks. With `countPoints`, the graph gets its pointCounts.
  BlockAssembly(const GridTask& task, BlockTrees trees, bool countPoints, const Monitor& monitor);
  /// It can only visit the part's blocks, and numbers all within the part.
  BlockAssembly(const GridTask& task, const BlockPart& part, bool countPoints, const Monitor& monitor);

  /// For the blocks that have these extrema, by their ids.
  BlockPart partFor(std::span<const Id> extrema);

  std::size_t nodeCount() const { return graph_.nodes.size(); }
  /// Whether visit labels a block's points even if it is given no room for that.
  bool tallies() const { return countPoints_ || task_.kind == GraphKind::Betti; }
  /// Whether visit would find anything in this block, other than labels.
  bool needs(const Block& block) const;
  /// `labels` is empty, or gets the arc of each point that the block holds. Any thread may call this.
  BlockFacts visit(const BlockPaths& local, std::span<ArcId> labels) const;
  /// One thread at a time.
  void add(const BlockFacts& facts);
  /// Once the facts of all blocks are added. There are curves only on a Betti tree.
  BettiTree finish(const std::array<Id, 3>& size) &&;

private:
  using Anchor = BlockAnchor;

  /// From places_.
  void listNodes();
  const Anchor& anchorAt(Id point) const { return *std::ranges::lower_bound(anchors_, point, {}, &Anchor::point); }
  /// noIndex if there is none.
  Index nodeAt(const Place& place) const;
  void label(const Block& block, const ArcFinder& finder, const Paths& paths, std::span<ArcId> labels) const;
  void tally(const Block& block, const BlockPaths& local, std::span<const ArcId> labels, BlockFacts& facts) const;

  GridTask task_;
  bool countPoints_;
  const Monitor& monitor_;
  Graph graph_;
  Buffer<Place> places_;
  /// Sorted by point.
  Buffer<Anchor> anchors_;
  /// The nodes' points, sorted.
  Buffer<Id> nodePoints_;
  Buffer<ArcId> nodeArcs_;
  std::optional<Locator> locator_;
  std::optional<NodeRanks> ranks_;
  std::optional<GraphChanges> changes_;
  std::optional<SubforestFinder> parts_;
  /// A number for each arc; all 0 between blocks.
  mutable tbb::enumerable_thread_specific<std::vector<Index>> scratch_;
};

} // namespace lst::internal
