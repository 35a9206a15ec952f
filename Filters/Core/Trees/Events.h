// Internal. The junctions at which something may happen, from the lowest to the highest.
#pragma once

#include "Core/Trees/Paths.h"

namespace lst::internal {

using ExtremumPair = std::array<Index, 2>;

/// An event may merge two components on each side: 0 is that of the minima, and 1 that of the maxima. A junction that
/// may merge more makes several events in a row.
struct Events {
  enum Flag : std::uint8_t { Minimum = 1, Maximum = 2, Pinned = 4 };
  static constexpr int extremumFlag(int side) { return Minimum << side; }

  std::array<Index, 2> extremumCounts = {};
  /// By side: where two of the junction's paths end.
  std::array<Buffer<ExtremumPair>, 2> ends;
  Buffer<Index> junctions;
  Buffer<std::uint8_t> flags;

  std::size_t size() const { return junctions.size(); }
  void resize(std::size_t count);
};

/// Of the junctions whose paths part ways, and of the pinned ones.
Events findEvents(const Paths& paths, const Monitor& monitor);

} // namespace lst::internal
