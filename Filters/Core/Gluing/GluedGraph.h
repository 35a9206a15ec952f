// Internal. The Reeb graph of a mesh from those of its pieces in space.
#pragma once

#include "Core/Gluing/PieceGraph.h"
#include "Core/Gluing/StrandClasses.h"

namespace lst::internal {

/// It has an event for each point that is a node of some piece, whether or not it is one of the whole.
class GluedGraph {
public:
  struct Link {
    Index lower;
    Index upper;
    /// One of the strands that its highest contour is made of, and their number.
    Index strand;
    Index strandCount;
  };

  GluedGraph(std::span<const PieceSummary> pieces, const Monitor& monitor);

  /// By event, rising.
  const Buffer<Height>& heights() const { return heights_; }
  /// The arcs between events, sorted by their lower ends.
  const Buffer<Link>& links() const { return links_; }
  Index eventOf(std::size_t piece, Index node) const { return eventOfNode_[firstNode_[piece] + node]; }
  Index nodeCountOf(std::size_t piece) const { return firstNode_[piece + 1] - firstNode_[piece]; }
  /// Strands are numbered through the pieces. The last entry is their number.
  const std::vector<Index>& firstStrands() const { return firstStrand_; }

  /// One link of each loop, at the loop's top; by their upper ends. The contours with the most strands are spared.
  std::vector<Index> linksToCut(const Monitor& monitor) const;
  /// For each of those, all the strands of its highest contour.
  std::vector<std::vector<Index>> strandsOf(std::span<const Index> cuts, const Monitor& monitor) const;

private:
  void findEvents(std::span<const PieceSummary> pieces, const Monitor& monitor);
  void tieThreads(std::span<const PieceSummary> pieces, const Monitor& monitor);
  void link(const Monitor& monitor);

  std::vector<Index> firstNode_ = {0};
  std::vector<Index> firstStrand_ = {0};
  Buffer<Index> eventOfNode_;
  Buffer<Height> heights_;
  TiedStrands strands_;
  Buffer<Link> links_;
  /// For each touch that falls, the link that it comes along.
  Buffer<Index> linkBelow_;
};

} // namespace lst::internal
