// Internal. The star of a point in its smallest form, which is enough to tell the components of its link.
#pragma once

#include "lst/frontend/Basics.h"

#include <algorithm>
#include <array>

namespace lst::internal {

/// Each neighbour has a bit for each simplex of the star that holds it, so two are joined in the link if they share a
/// bit. A set of neighbours is a mask too. Reuse it for many points.
class Neighbours {
public:
  using Mask = std::uint64_t;
  /// The most simplices of a star, and the most neighbours.
  static constexpr std::size_t limit = 64;

  /// forEach(add) calls add(point, simplices) with masks that are not zero, at most 8 * limit times. A point may come
  /// any number of times, and the centre is passed over.
  template <class ForEach>
  void gather(Index centre, const ForEach& forEach) {
    std::size_t count = 0;
    forEach([&](Index point, Mask simplices) {
      std::size_t slot = point * 0x9E3779B1U >> (32 - slotBits);
      // Whether a point is new cannot be predicted, so only a collision takes a branch.
      while (std::min<Mask>(slotMasks_[slot], slotPoints_[slot] ^ point) != 0)
        [[unlikely]] slot = (slot + 1) % slotMasks_.size();
      usedSlots_[count] = std::uint16_t(slot);
      count += std::size_t(slotMasks_[slot] == 0);
      slotMasks_[slot] |= simplices;
      slotPoints_[slot] = point;
    });
    std::size_t size = 0;
    for (const std::size_t slot : std::span(usedSlots_).first(count)) {
      if (slotPoints_[slot] != centre) {
        points_[size % limit] = slotPoints_[slot];
        simplices_[size++ % limit] = slotMasks_[slot];
      }
      slotMasks_[slot] = 0;
    }
    centre_ = centre;
    size_ = size <= limit ? size : 0;
    runLength_ = 1;
  }

  void clear() {
    size_ = 0;
    runLength_ = 1;
  }

  /// Also true for a star past the limits.
  bool empty() const { return size_ == 0; }
  /// For so many points from the centre on, each star is the one before with 1 added to all ids. That is the rule in a
  /// mesh of structured blocks.
  Index runLength() const { return runLength_; }
  void setRunLength(Index length) { runLength_ = length; }
  Index centre() const { return centre_; }
  std::span<const Index> points() const { return {points_.data(), size_}; }
  std::span<const Mask> simplices() const { return {simplices_.data(), size_}; }
  Mask all() const { return ~Mask(0) >> (limit - size_); }

  /// Those whose id passes the test.
  template <class Test>
  Mask select(Test test) const {
    Mask part = 0;
    for (std::size_t i = size_; i-- > 0;)
      part = 2 * part + Mask(test(points_[i]));
    return part;
  }

  /// Those that come after the centre by value, and then by id.
  template <class T>
  Mask above(const T* values) const {
    const T value = values[centre_];
    Mask greater = 0;
    Mask less = 0;
    for (std::size_t i = size_; i-- > 0;) {
      greater = 2 * greater + Mask(values[points_[i]] > value);
      less = 2 * less + Mask(values[points_[i]] < value);
    }
    const Mask equal = all() ^ greater ^ less;
    return equal == 0 ? greater : greater | (equal & select([&](Index point) { return point > centre_; }));
  }

  /// Takes one component out of `part`, which must not be empty, and returns its lowest point id.
  Index takeComponent(Mask& part) const {
    Mask reached = simplices_[std::countr_zero(part)];
    Index lowest = points_[std::countr_zero(part)];
    part &= part - 1;
    for (Mask before = 0; part != before && part != 0;) {
      before = part;
      for (Mask rest = part; rest != 0; rest &= rest - 1) {
        const int i = std::countr_zero(rest);
        const Mask joins = -Mask((reached & simplices_[i]) != 0);
        reached |= simplices_[i] & joins;
        lowest = std::min(lowest, points_[i] | ~Index(joins));
        part ^= rest & -rest & joins;
      }
    }
    return lowest;
  }

private:
  static constexpr int slotBits = 10;

  Index centre_ = 0;
  Index runLength_ = 1;
  std::size_t size_ = 0;
  std::array<Index, limit> points_ = {};
  std::array<Mask, limit> simplices_ = {};
  /// An open hash table, whose masks are zero between calls.
  std::array<Mask, 1 << slotBits> slotMasks_ = {};
  std::array<Index, 1 << slotBits> slotPoints_ = {};
  std::array<std::uint16_t, 8 * limit + 1> usedSlots_ = {};
};

} // namespace lst::internal
