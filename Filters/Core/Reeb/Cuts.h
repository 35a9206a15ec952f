// Internal. Symbolic cuts, shared by both ways to a Reeb graph.
#pragma once

#include "Core/Reeb/LoopSaddles.h"
#include "Core/Support/IdMap.h"

#include <mutex>

namespace lst::internal {

/// A contour that was cut just below a saddle. It crosses the edge from `saddle` down to `neighbour`.
struct Cut {
  Index saddle;
  Index neighbour;
};

/// A mesh on which no loop is left. Each cut arc ends in a cap: a new maximum just below its saddle.
struct CutMesh {
  MeshSteps steps;
  /// The caps' junctions, in rising order, and their cuts.
  std::vector<Index> caps;
  std::vector<Cut> cuts;
  /// Each watched edge with each cut that it crosses, in no order.
  std::vector<std::pair<std::uint64_t, Index>> crossings = {};
};

/// Each by edgeKey, from its lower point to its upper one.
using EdgeSet = std::vector<std::uint64_t>;

/// No simplex is changed. A cut only matters where it crosses the first edge of a monotone path, and there only the
/// cut nearest to the path's start, so all cuts together take two numbers a point and one a step.
class Cutter {
public:
  Cutter(const Domain& domain, MeshSteps mesh, const Monitor& monitor, EdgeSet watched = {});

  const MeshSteps& mesh() const { return mesh_; }
  const Suspects& suspects() const { return suspects_; }
  /// Each cut opens exactly one loop.
  Id cutCount() const { return cutCount_; }

  /// Of the contours below each chosen suspect, cuts all but one. No suspect may be chosen twice.
  void cut(const std::function<bool(Index saddle)>& isChosen);

  /// Redirects the paths: one that rises into a cut ends in its cap, and one that falls into it goes on from its
  /// saddle.
  CutMesh finish() &&;

private:
  template <class Flood>
  void cutWith(const std::function<bool(Index saddle)>& isChosen);
  /// A cut is named by the position in Suspects::steps of its first step, so higher cuts have higher names.
  void markEdge(Index upper, Index lower, Index cut, Index saddle);
  /// The step that goes from a point to its neighbour, on one side; noIndex if there is none.
  Index findStep(Index point, Index neighbour, bool upward) const;

  const Domain& domain_;
  const Monitor& monitor_;
  MeshSteps mesh_;
  Suspects suspects_;
  std::atomic<Id> cutCount_ = 0;
  /// For each of Suspects::steps, the cut through it, or noIndex.
  Buffer<Index> cutOfStep_;
  /// The rest is made at the first cut.
  std::vector<bool> isJunction_;
  /// The mark of the nearest cut on each path's first edge.
  Buffer<Index> cutBelow_;
  Buffer<Index> cutAbove_;
  Buffer<Index> cutOnStep_;
  std::once_flag marksMade_;
  /// Sorted at the first cut, when the points that its edges start at are marked.
  EdgeSet watched_;
  std::vector<bool> isWatched_;
  std::vector<std::pair<std::uint64_t, Index>> crossings_;
  std::mutex crossingsMutex_;
};

} // namespace lst::internal
