// Internal. Counts the nodes below a point.
#pragma once

#include "Core/Support/WideVectors.h"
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
  /// Turns a height into 32 bits that never fall as the height rises.
  struct Scale {
    std::uint64_t lowestKey = 0;
    std::uint64_t keyRange = 0;
    int droppedKeyBits = 0;
    /// 0 if the keys alone are fine enough.
    int tieBits = 0;
    int droppedTieBits = 0;
    int bandShift = 0;

    template <class Key>
    Index levelOf(Key key) const {
      return Index(std::min<Key>(key - Key(lowestKey), Key(keyRange)) >> droppedKeyBits);
    }
    Index withTie(Index level, std::uint64_t tie) const {
      return level << tieBits | Index(std::min(tie >> droppedTieBits, (std::uint64_t(1) << tieBits) - 1));
    }
    Index levelOf(const Height& height) const { return withTie(levelOf(height.key), height.tie); }
  };

  /// A straight line from levels to buckets, with 32 bits after the point.
  struct Band {
    /// This may wrap around, and the product wraps it back.
    std::uint64_t offset;
    std::uint64_t slope;

    Index bucketOf(Index level) const { return Index((offset + level * slope) >> 32); }
  };

  static constexpr Index holdsNodes = Index(1) << 31;

  void chooseScale(const Monitor& monitor);
  /// Returns the number of buckets.
  std::size_t divideBands(std::size_t bucketsPerNode, const Monitor& monitor);
  template <class T>
  LST_WIDE_VECTORS void findTyped(const T* values, Index count, Id firstId, Index* ranks) const;

  Buffer<Height> heights_;
  Scale scale_;
  Buffer<Band> bands_;
  /// The number of nodes in the buckets before each, with holdsNodes.
  Buffer<Index> before_;
};

} // namespace lst::internal
