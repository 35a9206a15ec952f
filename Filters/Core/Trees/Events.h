// Internal. The junctions at which something may happen.
#pragma once

#include "Core/Trees/Paths.h"

namespace lst::internal {

using ExtremumPair = std::array<Index, 2>;

/// An event may merge two components on each side: 0 is that of the minima, and 1 that of the maxima. A junction that
/// may merge more makes several events in a row. They are listed by junction, which keeps neighbours close in memory.
struct Events {
  enum Flag : std::uint8_t { Minimum = 1, Maximum = 2, Pinned = 4 };
  static constexpr int extremumFlag(int side) { return Minimum << side; }

  std::array<Index, 2> extremumCounts = {};
  /// By side: where two of the junction's paths end.
  std::array<Buffer<ExtremumPair>, 2> ends;
  Buffer<Index> junctions;
  Buffer<std::uint8_t> flags;
  /// The events from the lowest to the highest.
  Buffer<Index> order;

  std::size_t size() const { return junctions.size(); }
  /// All but the order.
  void resize(std::size_t count);
  /// A copy that lists them from the lowest to the highest, and so has no `order`.
  Events sorted(const Monitor& monitor) const;
};

/// Of the junctions whose paths part ways, and of the pinned ones.
Events findEvents(const Paths& paths, const Monitor& monitor);

} // namespace lst::internal
