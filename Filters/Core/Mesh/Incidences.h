// Internal. A list of the cells' points, turned inside out.
#pragma once

#include "Core/Support/Parallel.h"

#include <span>

namespace lst::internal {

/// For each point, the places at which cells hold it, in rising order. A place is cell * width + corner.
///
/// Chunks of cells deal their places into buckets of points, and each bucket is then sorted within the cache. So each
/// cell is read by one thread, and the time hardly depends on how the mesh is numbered.
class Incidences {
public:
  Incidences() = default;

  /// forEach(begin, end, visit) calls visit(point, place) for the cells from `begin` to `end`, by rising place. It is
  /// called twice for each range, from any thread. Places must fit in an Index.
  template <class ForEach>
  Incidences(Index pointCount, std::size_t cellCount, Index width, const Monitor& monitor, const ForEach& forEach) {
    Deal deal(pointCount, cellCount, width);
    const int bits = deal.bucketBits;
    forEachChunk(cellCount, deal.chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
      std::vector<Counts> counts(deal.buckets);
      forEach(begin, end, [bits, all = counts.data()](Index point, Index place) { ++all[point >> bits][place % 4]; });
      deal.setCounts(begin / deal.chunkSize, counts);
    });
    places_.resize(deal.sumUp(monitor));
    forEachChunk(cellCount, deal.chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
      std::vector<Index*> ends(deal.buckets);
      for (std::size_t bucket = 0; bucket < ends.size(); ++bucket)
        ends[bucket] = places_.data() + deal.start(bucket, begin / deal.chunkSize);
      forEach(begin, end, [bits, next = ends.data(), first = Index(begin * width)](Index point, Index place) {
        *next[point >> bits]++ = (place - first) << bits | (point & ((1U << bits) - 1));
      });
    });
    sortBuckets(deal, pointCount, monitor);
  }

  std::span<const Index> operator[](Index point) const {
    return {places_.data() + starts_[point], places_.data() + starts_[point + 1]};
  }

  /// The place that comes `distance` after this one in a loop over all points, for prefetching.
  Index after(const Index& place, std::ptrdiff_t distance) const {
    return (&place)[std::min(distance, &places_.back() - &place)];
  }

private:
  /// A bucket's count in parts, so that a cell's corners need not wait for each other.
  using Counts = std::array<std::size_t, 4>;

  /// Where each chunk's share of each bucket lies. An entry there is a place within the chunk, over a point within the
  /// bucket.
  struct Deal {
    Deal(Index pointCount, std::size_t cellCount, Index cellWidth);

    void setCounts(std::size_t chunk, std::span<const Counts> counts);
    /// Turns the counts into starts, and returns their total.
    std::size_t sumUp(const Monitor& monitor);
    Index start(std::size_t bucket, std::size_t chunk) const { return starts[bucket * chunks + chunk]; }

    Index width;
    int bucketBits;
    std::size_t buckets;
    std::size_t chunkSize;
    std::size_t chunks;
    Buffer<Index> starts;
    std::atomic<std::size_t> total = 0;
  };

  void sortBuckets(const Deal& deal, Index pointCount, const Monitor& monitor);

  Buffer<Index> starts_;
  Buffer<Index> places_;
};

} // namespace lst::internal
