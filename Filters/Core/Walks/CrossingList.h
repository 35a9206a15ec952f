// Internal. Numbers the crossings of a walk in the order in which they first come.
#pragma once

#include "Core/Support/IdMap.h"
#include "Core/Support/Intrinsics.h"
#include "Core/Walks/Band.h"

namespace lst::internal {

/// Its hash table holds only numbers, and so takes a quarter of the room of an IdMap.
class CrossingList {
public:
  CrossingList() { clear(); }

  void clear() {
    list_.clear();
    allot(64);
  }

  std::span<const Crossing> all() const { return list_; }

  /// Says that the crossing will be asked for soon.
  void prepare(Crossing crossing) const { prefetch(&slots_[homeOf(crossing)]); }

  Index numberOf(Crossing crossing) {
    const std::size_t home = homeOf(crossing);
    std::size_t slot = home;
    for (; slots_[slot] != noIndex; slot = (slot + 1) & (slots_.size() - 1))
      if (keyOf(list_[slots_[slot]]) == keyOf(crossing))
        return slots_[slot];
    // A walk asks for the latest crossings, so an older one makes way.
    slots_[slot] = slots_[home];
    slots_[home] = Index(list_.size());
    list_.push_back(crossing);
    if (3 * list_.size() > slots_.size())
      grow();
    return Index(list_.size() - 1);
  }

private:
  static std::uint64_t keyOf(Crossing crossing) { return edgeKey(crossing.high, crossing.low); }

  std::size_t homeOf(Crossing crossing) const {
    const std::uint64_t hash = keyOf(crossing) * 0x9E3779B97F4A7C15;
    return (hash ^ hash >> 32) * 0x9E3779B97F4A7C15 >> shift_;
  }

  void allot(std::size_t capacity) {
    slots_.assign(capacity, noIndex);
    shift_ = 64 - std::countr_zero(capacity);
  }

  void grow() {
    if (list_.size() >= noIndex / 2)
      throw Error("A contour or region has more than 2 billion points. Use a part of the input.");
    allot(4 * slots_.size());
    for (Index number = 0; number < list_.size(); ++number) {
      prepare(list_[std::min<std::size_t>(number + 16, list_.size() - 1)]);
      std::size_t slot = homeOf(list_[number]);
      while (slots_[slot] != noIndex)
        slot = (slot + 1) & (slots_.size() - 1);
      slots_[slot] = number;
    }
  }

  Buffer<Crossing> list_;
  Buffer<Index> slots_;
  int shift_ = 0;
};

} // namespace lst::internal
