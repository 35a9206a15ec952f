// Internal. ContourFlood for a grid with gaps, on bit masks.
#pragma once

#include "Core/Gaps/TornLinks.h"
#include "Core/Reeb/FloodFronts.h"
#include "Core/Support/IdMap.h"

namespace lst::internal {

class TornFlood : public FloodFronts {
public:
  /// TornLinks must apply.
  TornFlood(const Domain& domain, const Monitor& monitor)
      : FloodFronts(monitor), grid_(*domain.complex().asGrid()), field_(domain.field()), links_(grid_) {}

  /// As in ContourFlood.
  void run(Index level, std::span<const Index> starts) { flood(level, level, starts, 1); }
  void walk(Index level, Index upper, Index lower) { flood(level, upper, {&lower, 1}, 0); }

  /// Calls visit(upper point, lower point, contour) for each edge of the contours that were walked to their ends.
  template <class Visit>
  void forEachFinishedEdge(Visit visit) {
    for (const Patch& patch : patches_) {
      const Index upper = pivots_[patch.pivot].point;
      if (const Index contour = contourOf(patch.front); contour != remainingContour())
        for (unsigned rest = patch.neighbours; rest != 0; rest &= rest - 1)
          visit(upper, links_.neighbours().first(upper, rest), contour);
    }
  }

  /// Of the contour that was walked.
  ContourCounts count() const;

private:
  /// A point above the level, with an edge across it.
  struct Pivot {
    Index point;
    StarMask star;
    /// The neighbours below the level that are in no patch yet.
    unsigned unreached;
    Index latestPatch;
  };
  /// A component of a pivot's neighbours below the level: a piece of one contour.
  struct Patch {
    Index pivot;
    unsigned neighbours;
    Index front;
    /// The pivot's patch before this one.
    Index earlier;
  };

  void flood(Index level, Index upper, std::span<const Index> starts, Index enough);
  Pivot pivotAt(Index point) const;
  /// The front has come to the edges from a point to some of its neighbours.
  void reach(Index point, unsigned lower, Index front);
  void advance(Index front, Index patch);

  const GridComplex& grid_;
  const Field& field_;
  TornLinks links_;
  Index level_ = 0;
  IdMap<Index> numbers_;
  std::vector<Pivot> pivots_;
  std::vector<Patch> patches_;
};

} // namespace lst::internal
