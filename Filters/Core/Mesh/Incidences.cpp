#include "Core/Mesh/Incidences.h"

#include "lst/Domain.h"

#include <tbb/enumerable_thread_specific.h>

#include <numeric>
#include <string>

namespace lst::internal {

// A few hundred buckets and chunks keep any number of threads busy, and the end of each bucket in the cache.
Incidences::Deal::Deal(Index pointCount, std::size_t cellCount, Index cellWidth)
    : width(cellWidth),
      bucketBits(std::min(std::clamp(int(std::bit_width(pointCount)) - 8, 8, 15), std::countl_zero(width))),
      buckets(chunkCount(pointCount, std::size_t(1) << bucketBits)),
      chunkSize(
          std::min(std::max<std::size_t>(cellCount / 256, 1 << 11), (std::size_t(1) << (32 - bucketBits)) / width)),
      chunks(chunkCount(cellCount, chunkSize)), starts(buckets * chunks + 1) {}

void Incidences::Deal::setCounts(std::size_t chunk, std::span<const Counts> counts) {
  std::size_t sum = 0;
  for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
    const std::size_t count = std::reduce(counts[bucket].begin(), counts[bucket].end());
    starts[bucket * chunks + chunk] = Index(count);
    sum += count;
  }
  total += sum;
}

std::size_t Incidences::Deal::sumUp(const Monitor& monitor) {
  if (total > std::size_t(Domain::maxSize))
    throw Error("The cells have " + std::to_string(total) + " point ids, past the limit of " +
                std::to_string(Domain::maxSize) + ". Use a part of the mesh.");
  Index sum = 0;
  for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
    checkSometimes(monitor, i + 1);
    sum += std::exchange(starts[i], sum);
  }
  return starts.back() = sum;
}

Index Incidences::countEvenSteps(Index point, Index most, Index step) const {
  const std::size_t size = (*this)[point].size();
  for (Index count = 0; count < most; ++count) {
    const std::span<const Index> places = (*this)[point + count + 1];
    if (places.size() != size)
      return count;
    const Index* before = places.data() - size;
    Index difference = 0;
    for (std::size_t i = 0; i < size; ++i)
      difference |= (places[i] - before[i]) ^ step;
    if (difference != 0)
      return count;
  }
  return most;
}

void Incidences::sortBuckets(const Deal& deal, Index pointCount, const Monitor& monitor) {
  starts_.resize(std::size_t(pointCount) + 1);
  starts_[0] = 0;
  tbb::enumerable_thread_specific<Buffer<Index>> copies;
  forEachChunk(pointCount, std::size_t(1) << deal.bucketBits, monitor, [&](std::size_t begin, std::size_t end) {
    const int bits = deal.bucketBits;
    const Index mask = (1U << bits) - 1;
    const std::size_t bucket = begin >> bits;
    const Index first = deal.start(bucket, 0);
    Index* places = places_.data();
    Buffer<Index>& entries = copies.local();
    entries.resize(deal.start(bucket + 1, 0) - first);
    std::copy_n(places + first, entries.size(), entries.data());

    // Entry point + 1 is first the point's count, then its write position, and ends as the next point's start.
    Index* next = starts_.data() + begin + 1;
    std::fill_n(next, end - begin, 0);
    for (const Index entry : entries)
      ++next[entry & mask];
    Index sum = first;
    for (Index& count : std::span(next, end - begin))
      sum += std::exchange(count, sum);
    const Index* entry = entries.data();
    for (std::size_t chunk = 0; chunk < deal.chunks; ++chunk) {
      const auto base = Index(chunk * deal.chunkSize * deal.width);
      for (const Index* last = entries.data() + (deal.start(bucket, chunk + 1) - first); entry != last; ++entry) {
        const Index item = *entry;
        places[next[item & mask]++] = base + (item >> bits);
      }
    }
  });
}

} // namespace lst::internal
