// Internal. The comparison of grid points with their neighbours, vectorised.
#pragma once

#include "Core/Links/GridLinks.h"

namespace lst::internal {

/// For each point from `begin` to `end`, writes which neighbours are above it. The bits of neighbours that do not exist
/// hold no meaning.
void findUpperNeighbours(const Field& field, const GridNeighbours& neighbours, Index begin, Index end, LinkMask* upper);
/// The same for any neighbours, given by the differences of their ids. The first half must have the lower ids.
void findUpperNeighbours(const Field& field, const std::array<Id, gridNeighbourCount>& neighbours, Index begin,
                         Index end, LinkMask* upper);

/// For 64 points in a row, a bit each.
struct RowBits {
  /// No neighbour in the row is below the point, or none is above it.
  std::uint64_t bottoms;
  std::uint64_t tops;
  /// The next point in the row is above it, or below.
  std::uint64_t risesNext;
  std::uint64_t fallsNext;
  /// Its link differs from that of the point before.
  std::uint64_t changes;
};

/// Reads 64 links for each entry of `bits`, and the one before them all.
void findRowBits(const LinkMask* lower, const LinkMask* upper, std::span<RowBits> bits);

} // namespace lst::internal
