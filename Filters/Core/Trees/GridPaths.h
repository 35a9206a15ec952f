// Internal. Monotone paths on a full grid.
#pragma once

#include "Core/Links/GridLinks.h"
#include "Core/Trees/Paths.h"

namespace lst::internal {

/// Paths run along a row as far as they can, and change rows only where the row turns. So only the turns, which are
/// the ends of a row and its extrema, need a pointer: on smooth data that is a fraction of a byte a point.
class GridPaths : public Paths {
public:
  /// The grid must have a dimension. `pinned`, in rising order, are points that become nodes even if they are regular.
  GridPaths(const Domain& domain, const LinkTable& links, std::span<const Index> pinned, const Monitor& monitor);

  Index junctionCount() const override { return Index(junctions_.size()); }
  Index vertexOf(Index junction) const override { return junctions_[junction].vertex; }
  void read(Index junction, Junction& result) const override;
  void readBriefly(std::span<const Index> junctions, BriefJunction* results) const override;
  void findRuns(Index begin, Index end, std::vector<Run>& runs) const override;

  Index minimumBelow(Index point) const { return ends_.endOf(turnFrom(point, false)); }
  Index maximumAbove(Index point) const { return ends_.endOf(turnFrom(point, true)); }
  LinkHalves linkOf(Index junction) const {
    return {LinkMask(junctions_[junction].lower & allNeighbours), junctions_[junction].upper};
  }
  /// The Euler characteristics of the lower and the upper link.
  virtual std::array<int, 2> linkEuler(Index junction) const {
    return {links_.euler[linkOf(junction).lower], links_.euler[linkOf(junction).upper]};
  }
  const GridNeighbours& neighbours() const { return neighbours_; }
  /// Makes every critical point a node, also those at which no contours meet.
  void pinAll() { allPinned_ = true; }

protected:
  bool allPinned_ = false;

private:
  static constexpr LinkMask pinFlag = 1 << 15;

  struct GridJunction {
    Index vertex;
    /// With pinFlag.
    LinkMask lower;
    LinkMask upper;
  };

  /// Sixty-four points, a bit each.
  struct Word {
    std::uint64_t isTurn;
    /// For a turn, that it is a bottom. For another point, that the row rises there.
    std::uint64_t rises;
    std::uint64_t endsRow;
    Index turnsBefore;
  };

  struct Findings;
  void findLinks(Index begin, Index count, LinkMask* lower, LinkMask* upper) const;
  void scan(Index begin, Index end, std::span<const Index> pinned, Findings& found);
  void linkTurns(Findings& found, const Monitor& monitor);
  /// Writes the entries of the turns in some words. `extrema` are the next numbers of a minimum and a maximum.
  void linkWords(std::size_t begin, std::size_t end, const std::uint8_t* step, std::array<Index, 2> extrema);
  /// Like readBriefly, but gives turns in place of extrema.
  void readTurns(std::span<const Index> junctions, BriefJunction* results) const;
  /// The turn at which the row stops rising, or falling, from a point.
  Index turnFrom(Index point, bool upward) const;

  const LinkTable& links_;
  GridNeighbours neighbours_;
  Buffer<GridJunction> junctions_;
  Buffer<Word> words_;
  /// An entry a turn: a top leads to a higher top, and a bottom to a lower bottom.
  PathEnds ends_;
};

/// Whether GridPaths applies.
inline bool hasGridPaths(const Domain& domain) {
  return domain.complex().asFullGrid() && domain.dimension() > 0;
}

} // namespace lst::internal
