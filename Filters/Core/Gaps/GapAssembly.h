// Internal. The gaps of a grid, for its Betti curves, from those of its boxes.
#pragma once

#include "Core/Betti/Curves.h"
#include "lst/frontend/Box.h"

#include <map>

namespace lst::internal {

/// Plain data, to be sent between machines as it is.
struct GapFacts {
  /// So many triangles in a row of the side that is shared with another box bound this piece, or noIndex for none.
  struct Run {
    Index other;
    Index piece;
    Id length;
  };

  Index pieceCount = 1;
  /// By the other box.
  std::vector<Run> runs;
  /// Each node with each piece that it touches.
  std::vector<std::array<Index, 2>> touches;
};

/// The nodes that lie in a box of the whole grid, each with its point's number in the box.
std::vector<std::array<Index, 2>> nodesIn(const Graph& graph, const Box& whole, const Box& box);

/// `domain` is that of `box`. Among `others`, by their numbers, are all that share a side with it.
GapFacts findGapFacts(const Domain& domain, const Box& whole, const Box& box, const std::map<Index, Box>& others,
                      std::span<const std::array<Index, 2>> nodes, const Monitor& monitor);

DomainShape joinGaps(const std::vector<GapFacts>& boxes, int dimension, std::size_t nodeCount);

} // namespace lst::internal
