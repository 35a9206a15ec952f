// Internal. One piece's share of the changes that give the contours' Betti numbers.
#pragma once

#include "Core/Parts/Surroundings.h"
#include "Core/Parts/WholeGraph.h"

namespace lst::internal {

class PieceChanges {
public:
  /// It borrows all.
  PieceChanges(const PiecePoints& piece, const Surroundings& around, const Monitor& monitor);

  /// The shares of the Euler characteristic at a cut come in twelfths.
  void addTo(const GraphPart& part, PartFacts& facts, const Monitor& monitor) const;
  /// Of the points that count in this piece.
  Id eulerCharacteristic() const;

  MeshSteps steps;
  /// The shared points at which a contour's topology changes, rising.
  std::vector<Index> sharedEvents;
  /// What the piece has of the whole mesh's boundary. Empty on a grid.
  BoundaryPart boundary;

private:
  void addSharedPoints(const Monitor& monitor);
  ContourCounts countAtCut(const GraphPart& part, const GraphPart::CutContour& cut, const Monitor& monitor) const;

  const PiecePoints& piece_;
  const Surroundings& around_;
  /// By rising point.
  Buffer<PointChange> changes_;
};

} // namespace lst::internal
