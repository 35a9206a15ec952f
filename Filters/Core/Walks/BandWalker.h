// Internal. Visits the simplices that meet one connected part of a band, on any complex.
#pragma once

#include "Core/Walks/CrossingList.h"
#include "Core/Walks/Patches.h"

namespace lst::internal {

/// A simplex that meets the band. Its points are listed by side, each list in the order of ids.
struct BandSimplex {
  Id id = -1;
  std::span<const Index> low = {};
  std::span<const Index> inside = {};
  std::span<const Index> high = {};
  /// The index in BandWalker::crossings() of the edge from low[i] to high[j], at i * high.size() + j.
  std::span<const Index> edges = {};
};

/// The part hangs together through its inside points and through the edges that span the whole band. The work grows
/// with the part alone.
///
/// The walk goes breadth first, on the caller's thread. Where its front is long, others work out the patches ahead.
class BandWalker {
public:
  /// Returns false to end the walk.
  using Visit = std::function<bool(const BandSimplex&)>;
  using Repeats = internal::Repeats;

  BandWalker(const Complex& complex, Repeats repeats, const Monitor& monitor)
      : complex_(complex), repeats_(repeats), monitor_(monitor) {}

  void walk(const Band& band, Crossing start, const Visit& visit);

  /// All that the last walk met, in the order of discovery.
  std::span<const Crossing> crossings() const { return crossings_.all(); }

private:
  /// Works out the patches of some of the crossings from `begin` to `end`, and lists those in `chosen_`.
  void lookAhead(const Band& band, std::size_t begin, std::size_t end);
  /// Returns false if the walk is to end.
  bool follow(const Patches& list, std::size_t index, const Visit& visit);

  const Complex& complex_;
  Repeats repeats_;
  const Monitor& monitor_;

  CrossingList crossings_;
  std::vector<std::uint8_t> done_;
  /// Of the crossings of the patch at hand.
  std::vector<Index> numbers_;

  Patches single_;
  IdMap<Index> centres_;
  std::vector<Index> chosen_;
  std::vector<Patches> ahead_;
};

} // namespace lst::internal
