// Internal. The Reeb graph of one piece of a mesh, and what other pieces need to know of it.
#pragma once

#include "Core/Gluing/Threads.h"
#include "Core/Reeb/Cuts.h"

namespace lst::internal {

/// The graph as strands, which are rising chains of arcs. Plain data, to be sent between machines as it is.
struct PieceSummary {
  /// A strand comes to a node from below, goes on from it, or both. A node without arcs has one that does neither.
  struct Touch {
    Index node;
    Index strand : 30;
    Index falls : 1;
    Index rises : 1;
  };
  /// A thread keeps to a strand up to a node. Its first leg has only the node that it starts at, and in place of the
  /// strand the other piece, with startFlag.
  struct Leg {
    Index strand;
    Index node;
  };
  static constexpr Index startFlag = Index(1) << 31;

  /// With the whole mesh's ids.
  std::vector<Height> heights;
  /// By node.
  std::vector<Touch> touches;
  /// By the other piece, and then by thread.
  std::vector<Leg> legs;
  Index strandCount = 0;
};

class PieceGraph {
public:
  /// `borders` are sorted by the other piece. The threads' ends become nodes, and so do the `pinned` points.
  /// `segmentation` is empty, or gets each point's arc.
  PieceGraph(const Domain& domain, MeshSteps steps, std::span<const Threads> borders, std::vector<Index> pinned,
             std::span<ArcId> segmentation, const Monitor& monitor);

  const Graph& graph() const { return graph_; }
  /// noIndex if the point is no node.
  Index nodeAt(Index point) const;

  enum class Detail {
    /// The summary has all nodes.
    Whole,
    /// It has what a loop can pass.
    Loops
  };
  /// `strandOfArc` gets noIndex for the arcs that are left out.
  PieceSummary summarise(Detail detail, const std::function<Id(Index)>& idOf, std::vector<Index>& strandOfArc) const;

private:
  const Domain& domain_;
  std::span<const Threads> borders_;
  Graph graph_;
  /// Without these the graph is a forest.
  std::vector<ArcId> cutArcs_;
  /// The edges of threads that cross those arcs' highest contours, each with its arc. Sorted, and rising on each edge.
  std::vector<std::pair<std::uint64_t, ArcId>> crossings_;
};

} // namespace lst::internal
