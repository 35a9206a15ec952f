// Internal. The steps of a walk through a band. Each depends on one star alone, so any thread can work it out.
#pragma once

#include "Core/Walks/Band.h"
#include "Core/Walks/LocalStar.h"

namespace lst::internal {

/// Repeats are the copies of a simplex but one, and the simplices that are faces of others.
enum class Repeats { Skip, Visit };

/// A patch is the simplices around a crossing's low point that hang together with it; or all around an inside point.
class Patches {
public:
  /// A simplex belongs to the patch of its first inside point, or else of its first low one.
  struct Simplex {
    Id id;
    /// In `points`: the low ones, the inside ones and the high ones, each in the order of ids.
    std::size_t firstPoint;
    std::array<Index, 3> counts;
    /// In `crossings`: those from each low point to each high one, and then the inside points.
    std::size_t firstCrossing;
  };

  /// Ranges of the lists below. The crossings up to `ownEnd` start at the centre, and need no other patch.
  struct Patch {
    std::size_t firstCrossing;
    std::size_t ownEnd;
    std::size_t endCrossing;
    std::size_t firstSimplex;
    std::size_t endSimplex;
  };

  void clear();
  void add(const Complex& complex, const Band& band, Repeats repeats, Crossing crossing);

  std::vector<Patch> patches;
  /// Where the walk goes on, in order and with repeats.
  std::vector<Crossing> crossings;
  std::vector<Simplex> simplices;
  std::vector<Index> points;

private:
  void loadStar(const Complex& complex, const Band& band, Crossing crossing);
  /// Lists in `rows_` those of the loaded star that hang together with the crossing.
  void gatherRows(Crossing crossing);
  /// Adds the row if it is the centre's, and else a crossing that leads to the patch whose it is.
  void claim(Index row, Index centre, Repeats repeats);
  void addSimplex(Index row);

  Star whole_;
  LocalStar star_;
  std::vector<Side> sides_;
  std::vector<std::uint8_t> pointSeen_;
  std::vector<std::uint8_t> rowSeen_;
  std::vector<Index> rows_;
};

} // namespace lst::internal
