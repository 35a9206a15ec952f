// Internal. Finds the places of a piece's own graph in its part of the whole one.
#pragma once

#include "Core/Gluing/PieceGraph.h"
#include "Core/Parts/GraphPart.h"
#include "Core/Trees/Locator.h"

namespace lst::internal {

/// What a piece is told after gluing. Plain data; all nodes and arcs are numbered within the part.
struct PartMessage {
  struct PartNode {
    /// With the whole mesh's id. A cap has its saddle's.
    Height height;
    double value;
    ArcId arc;
    bool isCap;
  };

  std::vector<PartNode> nodes;
  std::vector<Arc> arcs;
  /// As in CutGraph, for the piece's own nodes and strands.
  std::vector<std::array<Index, 2>> placeOfNode;
  std::vector<std::array<Index, 2>> capsOfStrands;
};

class PartLocator {
public:
  /// It fills in the part's graph and heights, and borrows all.
  PartLocator(const PiecePoints& piece, const PieceGraph& own, std::span<const Index> strandOfArc,
              const PartMessage& message, GraphPart& part, const Monitor& monitor);

  /// The arc of the part that one of the piece's own lies on, at a rank among the part's nodes.
  ArcId arcAt(ArcId ownArc, Index rank) const {
    const auto [low, high] = endsAround(ownArc, rank);
    return ArcId(locator_.find(low, high, rank));
  }
  /// Turns the part's labels from the piece's own arcs into the part's.
  void relabel() const;
  void findCuts() const;

private:
  /// Two nodes of the part, between which the arc crosses no cut.
  std::array<Index, 2> endsAround(ArcId ownArc, Index rank) const;
  Index saddleOf(Index cap) const;

  const Domain& domain_;
  const Graph& own_;
  std::span<const Index> strandOfArc_;
  const PartMessage& message_;
  GraphPart& part_;
  const Monitor& monitor_;
  Locator locator_;
};

} // namespace lst::internal
