// Internal. Tells which components of a saddle's lower link lie on the same contour.
#pragma once

#include "Core/Links/Link.h"
#include "Core/Reeb/FloodFronts.h"
#include "Core/Support/IdMap.h"

namespace lst::internal {

/// Floods the level set just below a point, from several edges at once.
class ContourFlood : public FloodFronts {
public:
  ContourFlood(const Domain& domain, const Monitor& monitor)
      : FloodFronts(monitor), domain_(domain), link_(domain.complex()) {}

  /// Front i starts at the edge from `level` down to starts[i].
  void run(Index level, std::span<const Index> starts) { flood(level, level, starts, 1); }
  /// Walks the whole contour just below `level` that crosses the edge from `upper` down to `lower`.
  void walk(Index level, Index upper, Index lower) { flood(level, upper, {&lower, 1}, 0); }

  /// Calls visit(upper point, lower point, contour) for each edge that was reached.
  template <class Visit>
  void forEachEdge(Visit visit) {
    for (const Edge& edge : edges_)
      visit(edge.upper, edge.lower, contourOf(edge.front & ~doneFlag));
  }

  /// The same for the contours that were walked to their ends.
  template <class Visit>
  void forEachFinishedEdge(Visit visit) {
    forEachEdge([&](Index upper, Index lower, Index contour) {
      if (contour != remainingContour())
        visit(upper, lower, contour);
    });
  }

  /// Which end of an edge to look at. Keeping to the upper ends visits the fewest points, but one of huge valence must
  /// not be looked at again and again.
  bool worksFromAbove(Index upper, Index lower) const {
    if (domain_.complex().asGrid())
      return true;
    const std::size_t size = domain_.complex().starSize(upper);
    return size <= 64 || size <= domain_.complex().starSize(lower);
  }

private:
  static constexpr Index doneFlag = Index(1) << 31;

  struct Edge {
    Index upper;
    Index lower;
    /// The one that reached it, with doneFlag.
    Index front;
  };

  /// Goes on until at most `enough` contours still move.
  void flood(Index level, Index upper, std::span<const Index> starts, Index enough);
  void reach(Index upper, Index lower, Index front, bool done);
  void advance(Index front, Edge edge);

  const Domain& domain_;
  Link link_;
  Index level_ = 0;
  IdMap<std::uint64_t> positions_;
  std::vector<Edge> edges_;
};

} // namespace lst::internal
