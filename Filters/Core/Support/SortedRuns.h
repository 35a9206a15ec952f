// Internal. Finds the items of a sorted list that share a key.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace lst::internal {

/// In place of std::ranges::equal_range, whose result Clang 14 cannot compile with GCC's library.
template <class Item, class Key>
std::span<const Item> runOf(const std::vector<Item>& sorted, Key Item::*key, std::type_identity_t<Key> value) {
  return {std::ranges::lower_bound(sorted, value, {}, key), std::ranges::upper_bound(sorted, value, {}, key)};
}

} // namespace lst::internal
