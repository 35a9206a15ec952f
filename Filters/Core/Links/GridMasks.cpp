#include "Core/Links/GridMasks.h"

#include <algorithm>

// Highway compiles this file once for each instruction set, and picks one at run time.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Links/GridMasks.cpp"
#include <hwy/foreach_target.h> // Must come before highway.h.

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lst::internal::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Eight-bit values are widened, since a lane must hold 14 bits of answers.
template <class Tag, class T>
HWY_INLINE auto loadLanes(Tag tag, const T* values) {
  if constexpr (sizeof(T) == 1)
    return hn::PromoteTo(tag, hn::LoadU(hn::Rebind<T, Tag>(), values));
  else
    return hn::LoadU(tag, values);
}

/// Compares whole vectors of points, and returns where it stopped.
template <class Tag, class T>
HWY_INLINE Id compareVectors(Tag tag, const T* values, const Id* offsets, Id begin, Id end, LinkMask* upper) {
  const hn::RebindToUnsigned<Tag> bitsTag;
  const hn::Rebind<LinkMask, Tag> maskTag;
  constexpr int half = gridNeighbourCount / 2;
  const auto lanes = Id(hn::Lanes(tag));
  for (; begin + lanes <= end; begin += lanes) {
    const auto centre = loadLanes(tag, values + begin);
    // Ties go to the higher id: the second half starts as above, and a strict comparison flips a bit.
    auto bits = hn::Set(bitsTag, allNeighbours >> half << half);
    for (int bit = 0; bit < half; ++bit) {
      const auto above = hn::RebindMask(bitsTag, hn::Lt(centre, loadLanes(tag, values + begin + offsets[bit])));
      const auto below = hn::RebindMask(bitsTag, hn::Lt(loadLanes(tag, values + begin + offsets[half + bit]), centre));
      bits = hn::Xor(bits, hn::Or(hn::IfThenElseZero(above, hn::Set(bitsTag, 1 << bit)),
                                  hn::IfThenElseZero(below, hn::Set(bitsTag, 1 << (half + bit)))));
    }
    if constexpr (sizeof(T) <= 2)
      hn::StoreU(bits, maskTag, upper + begin);
    else
      hn::StoreU(hn::TruncateTo(maskTag, bits), maskTag, upper + begin);
  }
  return begin;
}

template <class T>
void compareTyped(const T* values, const Id* offsets, Id count, LinkMask* upper) {
  using Lane = std::conditional_t<sizeof(T) == 1, std::int16_t, T>;
  const Id done = compareVectors(hn::ScalableTag<Lane>(), values, offsets, 0, count, upper);
  compareVectors(hn::CappedTag<Lane, 1>(), values, offsets, done, count, upper);
}

void compareRange(const Field& field, const Id* offsets, Id begin, Id count, LinkMask* upper) {
  field.visit([&](const auto* values) { compareTyped(values + begin, offsets, count, upper); });
}

template <class Tag, class Mask>
HWY_INLINE std::uint64_t bitsOf(Tag tag, Mask mask) {
  std::array<std::uint8_t, 8> bytes = {};
  hn::StoreMaskBits(tag, mask, bytes.data());
  return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | std::uint64_t(bytes[3]) << 24;
}

void packRows(const LinkMask* lower, const LinkMask* upper, std::span<RowBits> bits) {
  const hn::CappedTag<LinkMask, 32> tag;
  const auto zero = hn::Zero(tag);
  const auto next = hn::Set(tag, nextInRow);
  const auto both = hn::Set(tag, previousInRow | nextInRow);
  for (RowBits& result : bits) {
    RowBits word = {};
    for (std::size_t bit = 0; bit < 64; bit += hn::Lanes(tag), lower += hn::Lanes(tag), upper += hn::Lanes(tag)) {
      const auto below = hn::LoadU(tag, lower);
      const auto above = hn::LoadU(tag, upper);
      word.bottoms |= bitsOf(tag, hn::Eq(hn::And(below, both), zero)) << bit;
      word.tops |= bitsOf(tag, hn::Eq(hn::And(above, both), zero)) << bit;
      word.risesNext |= bitsOf(tag, hn::TestBit(above, next)) << bit;
      word.fallsNext |= bitsOf(tag, hn::TestBit(below, next)) << bit;
      word.changes |=
          bitsOf(tag, hn::Or(hn::Ne(below, hn::LoadU(tag, lower - 1)), hn::Ne(above, hn::LoadU(tag, upper - 1))))
          << bit;
    }
    result = word;
  }
}

} // namespace lst::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lst::internal {

HWY_EXPORT(compareRange);
HWY_EXPORT(packRows);

void findRowBits(const LinkMask* lower, const LinkMask* upper, std::span<RowBits> bits) {
  HWY_DYNAMIC_DISPATCH(packRows)(lower, upper, bits);
}

void findUpperNeighbours(const Field& field, const GridNeighbours& neighbours, Index begin, Index end,
                         LinkMask* upper) {
  findUpperNeighbours(field, neighbours.offsets(), begin, end, upper);
}

void findUpperNeighbours(const Field& field, const std::array<Id, gridNeighbourCount>& neighbours, Index begin,
                         Index end, LinkMask* upper) {
  // Rows are ignored. The range is only split where a neighbour enters or leaves the array; outside, a point stands in
  // for its own neighbour.
  for (Id from = begin; from < end;) {
    Id to = end;
    auto offsets = neighbours;
    for (Id& offset : offsets) {
      if (from + offset < 0)
        to = std::min(to, -std::exchange(offset, 0));
      else if (from + offset >= field.size())
        offset = 0;
      else
        to = std::min(to, field.size() - offset);
    }
    HWY_DYNAMIC_DISPATCH(compareRange)(field, offsets.data(), from, to - from, upper + (from - begin));
    from = to;
  }
}

} // namespace lst::internal
#endif
