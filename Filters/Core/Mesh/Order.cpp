#include "Core/Mesh/Order.h"

#include "Core/Mesh/Voxels.h"
#include "Core/Support/Parallel.h"
#include "lst/frontend/Basics.h"

#include <hwy/contrib/sort/vqsort.h>
#include <hwy/targets.h>

namespace lst::internal {
namespace {

/// Highway aborts on 128-bit items where the processor has no vectors, and asking it is slow.
template <class Item>
bool suitsHighway(std::size_t count) {
  return count > 256 && (sizeof(Item) <= 8 || (hwy::SupportedTargets() & ~(HWY_SCALAR | HWY_EMU128)) != 0);
}

template <class Item>
void sortRange(Item* begin, std::size_t size, bool byHighway) {
  if (byHighway)
    hwy::Sorter()(begin, size, hwy::SortAscending());
  else
    std::sort(begin, begin + size);
}

/// Highway's sort is many times faster than a comparison sort, but serial and not to be interrupted. Big inputs are
/// first dealt into buckets, between splitters from a sample. Calls use(position, item) with the result.
template <class Item, class MakeItem, class Use>
void sortItems(std::size_t count, const Monitor& monitor, MakeItem makeItem, Use use) {
  constexpr std::size_t samplesPerBucket = 16;
  const bool byHighway = suitsHighway<Item>(count);
  const auto finish = [&](Item* items, std::size_t begin, std::size_t end) {
    sortRange(items + begin, end - begin, byHighway);
    for (std::size_t i = begin; i < end; ++i)
      use(i, items[i]);
  };
  Buffer<Item> items(count);
  const std::size_t buckets = std::bit_floor(std::min<std::size_t>(count >> 11, count < 1 << 22 ? 64 : 256));
  if (buckets < 4) {
    forEachIndex(count, monitor, [&](std::size_t i) { items[i] = makeItem(i); });
    return finish(items.data(), 0, count);
  }

  std::vector<Item> samples(buckets * samplesPerBucket);
  forEachChunk(samples.size(), 128, monitor, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      samples[i] = makeItem((i * 0x9E3779B97F4A7C15 >> 16) % count);
  });
  sortRange(samples.data(), samples.size(), byHighway);
  std::vector<Item> splitters(buckets);
  for (std::size_t bucket = 0; bucket < buckets; ++bucket)
    splitters[bucket] = samples[bucket * samplesPerBucket];

  const std::size_t chunkSize = std::min<std::size_t>(chunkCount(count, buckets), 1 << 18);
  const std::size_t chunks = chunkCount(count, chunkSize);
  std::vector<std::size_t> places(chunks * buckets);
  Buffer<std::uint8_t> bucketOf(count);
  forEachChunk(count, chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    std::size_t* counts = &places[begin / chunkSize * buckets];
    // A few searches take their steps in turn, so that none waits for its own loads.
    constexpr std::size_t width = 8;
    for (std::size_t first = begin; first < end; first += width) {
      const std::size_t size = std::min(width, end - first);
      std::array<Item, width> made = {};
      for (std::size_t i = 0; i < size; ++i)
        items[first + i] = made[i] = makeItem(first + i);
      std::array<std::size_t, width> found = {};
      for (std::size_t step = buckets / 2; step > 0; step /= 2)
        for (std::size_t i = 0; i < width; ++i)
          found[i] += step & -std::size_t(splitters[found[i] + step] < made[i]);
      for (std::size_t i = 0; i < size; ++i)
        ++counts[bucketOf[first + i] = std::uint8_t(found[i])];
    }
  });
  std::vector<std::size_t> starts(buckets + 1);
  for (std::size_t bucket = 0, total = 0; bucket < buckets; starts[++bucket] = total)
    for (std::size_t chunk = 0; chunk < chunks; ++chunk)
      total += std::exchange(places[chunk * buckets + bucket], total);
  Buffer<Item> sorted(count);
  touchInParallel(sorted.data(), count * sizeof(Item));
  forEachChunk(count, chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    std::size_t* next = &places[begin / chunkSize * buckets];
    for (std::size_t i = begin; i < end; ++i)
      sorted[next[bucketOf[i]]++] = items[i];
  });
  items = Buffer<Item>();
  forEachChunk(buckets, 1, monitor,
               [&](std::size_t bucket, std::size_t next) { finish(sorted.data(), starts[bucket], starts[next]); });
}

constexpr int fewKeysBits = 12;

/// A few wide keys are sorted as narrow items, twice as fast, by all but their last bits. Those then settle the rest.
void sortFewKeys(const std::function<std::uint64_t(std::size_t)>& key, std::span<Index> order) {
  Buffer<std::uint64_t> keys(order.size());
  Buffer<std::uint64_t> items(order.size());
  std::uint64_t differences = 0;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    keys[i] = key(i);
    differences |= keys[i] ^ keys[0];
  }
  const int dropped = std::max(fewKeysBits - std::countl_zero(differences), 0);
  for (std::size_t i = 0; i < keys.size(); ++i)
    items[i] = keys[i] >> dropped << fewKeysBits | i;
  sortRange(items.data(), items.size(), suitsHighway<std::uint64_t>(items.size()));
  for (std::size_t i = 0; i < items.size(); ++i)
    order[i] = Index(items[i] % (1 << fewKeysBits));
  const auto below = [&](Index a, Index b) { return std::pair(keys[a], a) < std::pair(keys[b], b); };
  if (!std::is_sorted(order.begin(), order.end(), below))
    std::sort(order.begin(), order.end(), below);
}

} // namespace

Buffer<Index> sortByKey(std::size_t count, bool narrow, const Monitor& monitor,
                        const std::function<std::uint64_t(std::size_t)>& key) {
  Buffer<Index> order(count);
  if (narrow) {
    sortItems<std::uint64_t>(
        count, monitor, [&](std::size_t i) { return key(i) << 32 | i; },
        [&](std::size_t i, std::uint64_t item) { order[i] = Index(item); });
  } else if (count <= 1 << fewKeysBits) {
    sortFewKeys(key, order);
  } else {
    sortItems<hwy::uint128_t>(
        count, monitor, [&](std::size_t i) { return hwy::uint128_t{.lo = i, .hi = key(i)}; },
        [&](std::size_t i, const hwy::uint128_t& item) { order[i] = Index(item.lo); });
  }
  return order;
}

Buffer<Index> sortByValue(const Field& field, std::span<const Index> points, const Monitor& monitor) {
  const bool narrow = sizeOf(field.type()) <= 4;
  return sortByKey(points.size(), narrow, monitor, [&](std::size_t i) { return field.key(points[i]); });
}

Buffer<Index> sortUsedPoints(const Domain& domain, const Monitor& monitor) {
  Buffer<Index> points;
  points.reserve(domain.pointCount());
  for (Index point = 0; point < domain.pointCount(); ++point) {
    checkSometimes(monitor, point);
    if (hasVoxels(domain) ? !domain.complex().asGrid()->isMissing(point)
                          : domain.complex().asFullGrid() || domain.complex().starSize(point) > 0)
      points.push_back(point);
  }
  Buffer<Index> order = sortByValue(domain.field(), points, monitor);
  forEachIndex(order.size(), monitor, [&](std::size_t i) { order[i] = points[order[i]]; });
  return order;
}

} // namespace lst::internal
