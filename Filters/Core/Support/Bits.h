// Internal. Bit operations for hot loops, in plain arithmetic: the baseline instruction set has none for them.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace lst::internal {

inline std::uint32_t countBits(std::uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return std::uint32_t(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

/// Bit i of the result is flags[i], which is 0 or 1.
inline std::uint64_t packBits(const std::array<std::uint8_t, 64>& flags) {
  constexpr std::uint64_t gather = std::endian::native == std::endian::little ? 0x0102040810204080 : 0x8040201008040201;
  const auto groups = std::bit_cast<std::array<std::uint64_t, 8>>(flags);
  std::uint64_t bits = 0;
  for (int group = 0; group < 8; ++group)
    bits |= groups[group] * gather >> 56 << (8 * group);
  return bits;
}

/// Calls visit(i) for each i below `count` whose flagOf(i) is 1, not 0. The flags are found many at a time.
template <class FlagOf, class Visit>
void forEachSetFlag(std::size_t count, FlagOf flagOf, Visit visit) {
  for (std::size_t first = 0; first < count; first += 64) {
    std::array<std::uint8_t, 64> flags = {};
    for (std::size_t bit = 0, size = std::min<std::size_t>(count - first, 64); bit < size; ++bit)
      flags[bit] = std::uint8_t(flagOf(first + bit));
    for (std::uint64_t bits = packBits(flags); bits != 0; bits &= bits - 1)
      visit(first + std::countr_zero(bits));
  }
}

} // namespace lst::internal
