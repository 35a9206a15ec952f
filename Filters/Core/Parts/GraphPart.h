// Internal. What one piece knows of the whole graph: the arcs that it lies on.
#pragma once

#include "Core/Trees/Paths.h"
#include "Core/Walks/Band.h"
#include "lst/frontend/Piecewise.h"

namespace lst::internal {

struct GraphPart {
  /// The piece has this part of the contour at which a loop is cut.
  struct CutContour {
    Index cap;
    Index saddle;
    /// An edge across it.
    Crossing start;
  };

  /// A forest. A node's vertex is a point of the piece, or -1. Arcs have no seeds.
  Graph graph;
  /// By node, with the ties that the piece's own points have among themselves.
  Buffer<Height> heights;
  /// The same with the whole mesh's ids, where a cap has its saddle's.
  std::vector<Height> wholeHeights;
  /// For each point of the piece, an arc of `graph` or -1.
  Buffer<ArcId> labels;
  /// Sorted by cap.
  std::vector<CutContour> cuts;
  /// The numbers in the whole graph. A cap has that of its saddle.
  std::vector<NodeId> wholeNodes;
  std::vector<ArcId> wholeArcs;

  Band bandAt(const Field& field, Index cap) const {
    const Band::Bound level = {heights[cap].key, Id(heights[cap].tie / 2)};
    return Band::within(field, level, level);
  }
};

} // namespace lst::internal
