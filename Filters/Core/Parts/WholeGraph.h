// Internal. The side of gluing that holds the whole graph: on several ranks, the first.
#pragma once

#include "Core/Betti/Curves.h"
#include "Core/Gluing/CutGraph.h"
#include "Core/Gluing/Subforest.h"
#include "Core/Parts/PartLocator.h"

namespace lst::internal {

/// What a piece tells of its own graph.
struct PieceMessage {
  PieceSummary summary;
  /// By node.
  std::vector<double> values;
  /// For a Betti tree: not zero where a contour's topology changes.
  std::vector<std::uint8_t> isEvent;

  Bytes packed() const;
  static PieceMessage from(const Bytes& bytes);
};

/// What only the pieces know of the nodes and arcs of their parts.
struct PartFacts {
  /// From the piece that the point counts in.
  struct OfNode {
    Index node;
    CriticalType type;
    Positions::Point position;
    PointChange change;
  };
  struct OfArc {
    /// -1 if the piece has no edge from the lower node into the arc.
    Id seed = -1;
    /// Without the nodes.
    Id pointCount = 0;
    ContourCounts change;
    /// Of the highest contour, if the arc is cut.
    ContourCounts atCut;
  };

  std::vector<OfNode> nodes;
  std::vector<OfArc> arcs;
};

class WholeGraph {
public:
  WholeGraph(std::vector<PieceMessage> pieces, GraphKind kind, const Monitor& monitor);

  /// Once for each piece.
  PartMessage partOf(int piece);
  void add(int piece, const PartFacts& facts);
  /// Once the facts of all pieces are added.
  void finish();
  /// Then the whole graph's numbers for a part's nodes and arcs, and the arc that each node's point is given.
  Bytes numbersOf(int piece) const;
  /// For a Betti tree, which `graph` has been moved into.
  void addBettiNumbers(const DomainShape& shape, BettiTree& tree) const;

  Graph graph;
  std::vector<Positions::Point> nodePositions;

private:
  const Monitor& monitor_;
  std::optional<GluedGraph> glued_;
  std::optional<CutGraph> cut_;
  std::optional<SubforestFinder> finder_;
  std::vector<Subforest> parts_;
  /// By node and by arc of the forest.
  std::vector<PartFacts::OfNode> ofNodes_;
  std::vector<PartFacts::OfArc> ofArcs_;
  std::vector<NodeId> nodeIds_;
  std::vector<ArcId> arcIds_;
  Buffer<ArcId> arcOfNode_;
};

} // namespace lst::internal
