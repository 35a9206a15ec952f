// Internal. Disjoint sets that all threads may join at once.
#pragma once

#include "Core/Support/Intrinsics.h"
#include "Core/Support/Parallel.h"

namespace lst::internal {

class SharedUnionFind {
public:
  SharedUnionFind(std::size_t size, const Monitor& monitor) : parents_(size) {
    forEachIndex(size, monitor, [parents = parents_.data()](std::size_t member) { parents[member] = Index(member); });
  }

  /// Returns false if they were in one set already. How often it does so does not depend on the order of the calls.
  bool unite(Index a, Index b) {
    while ((a = find(a)) != (b = find(b)))
      if (Index root = std::max(a, b);
          AtomicRef<Index>(parents_[root]).compare_exchange_weak(root, std::min(a, b), std::memory_order_relaxed))
        return true;
    return false;
  }

private:
  Index find(Index member) {
    for (Index parent = loadShared(parents_[member]); parent != member;) {
      const Index next = loadShared(parents_[parent]);
      // Any ancestor will do, so threads may race here.
      if (next != parent)
        storeShared(parents_[member], next);
      member = std::exchange(parent, next);
    }
    return member;
  }

  Buffer<Index> parents_;
};

} // namespace lst::internal
