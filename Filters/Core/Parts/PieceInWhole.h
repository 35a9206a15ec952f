// Internal. One piece's side of gluing.
#pragma once

#include "Core/Parts/PieceChanges.h"

namespace lst::internal {

class PieceInWhole {
public:
  /// It computes the piece's own graph, and borrows all.
  PieceInWhole(const PiecePoints& piece, const Surroundings& around, GraphKind kind, const Monitor& monitor);

  const PieceMessage& message() const { return message_; }
  /// Once. Puts the piece's points on the arcs of its part.
  PartFacts join(const PartMessage& message);

  std::shared_ptr<GraphPart> part = std::make_shared<GraphPart>();
  /// For a Betti tree.
  std::optional<PieceChanges> changes;

private:
  void findSeeds(const PartMessage& message, const PartLocator& locator, PartFacts& facts) const;
  void describeNodes(PartFacts& facts) const;
  void countPoints(PartFacts& facts) const;

  const Monitor& monitor_;
  const PiecePoints& piece_;
  const Domain& domain_;
  const Surroundings& around_;
  std::vector<Threads> borders_;
  std::optional<PieceGraph> own_;
  std::vector<Index> strandOfArc_;
  PieceMessage message_;
};

} // namespace lst::internal
