// Internal. Follows contours and regions through one piece, and says where they go on in others.
#pragma once

#include "Core/Regions/Clipper.h"
#include "Core/Trees/Paths.h"
#include "lst/frontend/PieceContours.h"

#include <set>

namespace lst::internal {

/// What is looked for, with the whole input's ids. The seeds are numbered first, and the slabs after them.
struct Quests {
  struct Slab {
    std::size_t region;
    RegionSlab points;
    /// Of its lower and its upper point.
    std::array<std::uint64_t, 2> keys;
    std::array<double, 2> values;
  };

  GraphKind kind = GraphKind::Contour;
  std::vector<ContourSeed> seeds;
  std::vector<Slab> slabs;
  std::size_t regionCount = 0;
};

/// A rising edge that crosses a contour, lies on the way up to it, or spans a slab; or twice a point that lies in a
/// slab, or in a merge tree's component.
struct Lead {
  std::size_t quest;
  Id low;
  Id high;

  auto operator<=>(const Lead&) const = default; // NOLINT(modernize-use-nullptr): no pointer is compared
};

/// What it keeps between calls grows with what it has found, and not with the piece.
class Follower {
public:
  /// It borrows both.
  Follower(const Quests& quests, const Monitor& monitor) : quests_(&quests), monitor_(&monitor) {}

  bool knows(const Lead& lead) const { return told_.contains(lead); }
  /// Appends the leads that others may need.
  void follow(const LocalPiece& piece, std::span<const Lead> leads, std::vector<Lead>& news);

  bool hasRegions() const { return !slabStarts_.empty(); }
  std::vector<Region> regions(const LocalPiece& piece) const;

  /// Each one's `seed` is its quest.
  std::vector<Contour> contours;

private:
  class Visit;

  const Quests* quests_;
  const Monitor* monitor_;
  /// The leads that it has been given or has given, and the shared edges of its contours.
  std::set<Lead> told_;
  std::set<Lead> traced_;
  std::set<std::size_t> foundSeeds_;
  /// By quest, a place in each part of the slab that the piece has.
  std::multimap<std::size_t, Crossing> slabStarts_;
};

} // namespace lst::internal
