// Internal. Disjoint sets of the numbers below a size.
#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace lst::internal {

class UnionFind {
public:
  explicit UnionFind(std::size_t size = 0) { reset(size); }

  void reset(std::size_t size) {
    parent_.resize(size);
    std::iota(parent_.begin(), parent_.end(), 0U);
  }

  /// The smallest member of the set.
  std::uint32_t find(std::uint32_t member) {
    while (parent_[member] != member)
      member = parent_[member] = parent_[parent_[member]];
    return member;
  }

  /// Returns false if they were in one set already.
  bool unite(std::uint32_t a, std::uint32_t b) {
    a = find(a);
    b = find(b);
    if (a < b)
      parent_[b] = a;
    else
      parent_[a] = b;
    return a != b;
  }

private:
  std::vector<std::uint32_t> parent_;
};

} // namespace lst::internal
