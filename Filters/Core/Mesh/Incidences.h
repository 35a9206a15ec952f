// Internal. A list of the cells' points, turned inside out.
#pragma once

#include "Core/Support/Intrinsics.h"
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
    const std::size_t count = deal.sumUp(monitor);
    places_.resize(count + lead);
    std::fill_n(&places_[count], lead, 0);
    forEachChunk(cellCount, deal.chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
      std::vector<Index*> ends(deal.buckets);
      for (std::size_t bucket = 0; bucket < ends.size(); ++bucket)
        ends[bucket] = places_.data() + deal.start(bucket, begin / deal.chunkSize);
      forEach(begin, end, [bits, next = ends.data(), first = Index(begin * width)](Index point, Index place) {
        Index* entry = next[point >> bits]++;
        prefetch<true>(entry + lead);
        *entry = (place - first) << bits | (point & ((1U << bits) - 1));
      });
    });
    sortBuckets(deal, pointCount, monitor);
  }

  std::span<const Index> operator[](Index point) const {
    return {places_.data() + starts_[point], places_.data() + starts_[point + 1]};
  }

  /// How many points from this one on, at most `longest`, each have the cells of the one before with 1 added to all
  /// ids. firstUnshifted(begin, end, step) is the first of those cells that is not so to the cell `step` before it.
  template <class FirstUnshifted>
  Index runLength(Index point, Index longest, Index width, const FirstUnshifted& firstUnshifted) const {
    const std::span<const Index> own = (*this)[point];
    if (longest < 2 || own.empty() || (*this)[point + 1].size() != own.size())
      return 1;
    const Index probe = (*this)[point + 1][0] / width;
    const Index step = probe - own[0] / width;
    // Cells far apart would have too many others between them.
    if (step == 0 || step > 64 || firstUnshifted(probe, probe + 1, step) == probe)
      return 1;
    Index more = countEvenSteps(point, longest - 1, step * width);
    // The cells that follow each of the point's own mostly overlap, and are compared once.
    Index checked = 0;
    for (const Index place : own) {
      const Index cell = place / width;
      if (const Index end = cell + more * step + 1; more > 0 && checked < end) {
        checked = firstUnshifted(std::max(checked, cell + step), end, step);
        more = (checked - 1 - cell) / step;
      }
    }
    return 1 + more;
  }

  /// Calls prefetchAt(place) for all places of a few points, without waiting for memory at each point.
  template <class Prefetch>
  void prefetchAround(std::span<const Index> points, const Prefetch& prefetchAt) const {
    for (const Index point : points) {
      prefetchSurely(places_.data() + starts_[point]);
      prefetchSurely(places_.data() + starts_[point + 1]);
    }
    for (const Index point : points)
      for (const Index place : (*this)[point])
        prefetchAt(place);
  }

  /// For prefetching: the place that comes `Distance` after one of the lists' own in a loop over all points, or 0.
  template <std::size_t Distance>
  static Index after(const Index& place) {
    static_assert(Distance <= lead);
    return (&place)[Distance];
  }

private:
  /// So many zeros follow the last place.
  static constexpr std::size_t lead = 128;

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

  /// How many of the points after this one, at most `most`, have the places of the one before plus `step`.
  Index countEvenSteps(Index point, Index most, Index step) const;
  void sortBuckets(const Deal& deal, Index pointCount, const Monitor& monitor);

  Buffer<Index> starts_;
  Buffer<Index> places_;
};

/// The first id from `begin` to `end` that is not 1 more than the one `distance` before it; else `end`.
template <class PointId>
const PointId* findUnshifted(const PointId* begin, const PointId* end, std::size_t distance) {
  using Bits = std::make_unsigned_t<PointId>;
  const auto excess = [distance](const PointId* id) { return Bits(*id) - Bits(*(id - distance)) - 1; };
  // Whole blocks first, which vectorises.
  for (constexpr int block = 32; end - begin >= block; begin += block) {
    Bits any = 0;
    for (int i = 0; i < block; ++i)
      any |= excess(begin + i);
    if (any != 0)
      break;
  }
  while (begin != end && excess(begin) == 0)
    ++begin;
  return begin;
}

} // namespace lst::internal
