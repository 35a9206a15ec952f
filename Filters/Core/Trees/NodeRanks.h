// Internal. Counts the nodes below a point.
#pragma once

#include "Core/Trees/Paths.h"

namespace lst::internal {

/// A table cuts the range of heights into buckets, most of which hold no node, so that one look-up gives the rank. The
/// range has bands of equal width, each with as many buckets as its nodes need. So skewed values and ties do no harm.
class NodeRanks {
public:
  /// The most points of one call to find: few enough for the fastest cache.
  static constexpr Index batchSize = 1 << 10;

  /// With few points to find, the table is smaller.
  NodeRanks(Buffer<Height> heights, const Monitor& monitor, std::size_t pointCount = -1);

  /// The ranks of `count` values, of points with ids from `firstId` on. A point that is a node gets noIndex. The rank
  /// of a value outside the nodes' range has no meaning.
  void find(const Field& field, Index begin, Index count, Id firstId, Index* ranks) const;

private:
  /// Turns a height into one number that never falls as the height rises.
  struct Scale {
    std::uint64_t lowestKey = 0;
    std::uint64_t keyRange = 0;
    /// Both are 0 if the keys alone are fine enough.
    std::uint64_t highestTie = 0;
    int tieBits = 0;
    int bandShift = 0;

    std::uint64_t levelOf(std::uint64_t key) const { return std::min(key - lowestKey, keyRange); }
    std::uint64_t levelOf(const Height& height) const {
      return levelOf(height.key) << tieBits | std::min(height.tie, highestTie);
    }
  };

  struct Band {
    /// This may wrap around, and adding a shifted level wraps it back.
    Index offset;
    int shift;

    Index bucketOf(std::uint64_t level) const { return offset + Index(level >> shift); }
  };

  void chooseScale(const Monitor& monitor);
  /// Returns the number of buckets.
  std::size_t divideBands(std::size_t bucketsPerNode, const Monitor& monitor);
  template <class T>
  void findTyped(const T* values, Index count, Id firstId, Index* ranks) const;

  Buffer<Height> heights_;
  Scale scale_;
  Buffer<Band> bands_;
  /// The number of nodes in the buckets before each.
  Buffer<Index> before_;
};

} // namespace lst::internal
