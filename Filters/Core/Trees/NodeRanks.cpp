#include "Core/Trees/NodeRanks.h"

#include "Core/Support/Parallel.h"

namespace lst::internal {

NodeRanks::NodeRanks(Buffer<Height> heights, const Monitor& monitor, std::size_t pointCount)
    : heights_(std::move(heights)) {
  const std::size_t count = heights_.size();
  if (count > 0)
    chooseScale(monitor);
  // Most buckets should be empty, as long as the table stays in the cache.
  const std::size_t buckets =
      divideBands(std::clamp<std::size_t>(std::min<std::size_t>(1 << 16, pointCount) / (count + 1), 1, 64), monitor);
  before_.resize(buckets + 1);
  const auto bucketOf = [&](std::size_t node) {
    const std::uint64_t level = scale_.levelOf(heights_[node]);
    return bands_[level >> scale_.bandShift].bucketOf(level);
  };
  // Each chunk marks where its buckets end, and carries the marks through the empty ones.
  forEachChunk(count + 1, chunkSizeFor(count), monitor, [&](std::size_t begin, std::size_t end) {
    Index* first = before_.data() + (begin == 0 ? 0 : bucketOf(begin - 1) + 1);
    Index* last = before_.data() + (end > count ? buckets : bucketOf(end - 1)) + 1;
    std::fill(first, last, Index(begin));
    for (std::size_t node = begin; node + 1 < end; ++node)
      if (Index* next = &before_[bucketOf(node) + 1]; next < last)
        *next = Index(node + 1);
    std::partial_sum(first, last, first, [](Index a, Index b) { return std::max(a, b); });
  });
}

void NodeRanks::chooseScale(const Monitor& monitor) {
  constexpr int mostBandBits = 12;
  scale_.lowestKey = heights_.front().key;
  scale_.keyRange = heights_.back().key - scale_.lowestKey;
  if (scale_.keyRange < 1 << 20) {
    std::atomic<std::uint64_t> allTies = 0;
    forEachChunk(heights_.size(), chunkSizeFor(heights_.size()), monitor, [&](std::size_t begin, std::size_t end) {
      std::uint64_t ties = 0;
      for (std::size_t node = begin; node < end; ++node)
        ties |= heights_[node].tie;
      allTies |= ties;
    });
    scale_.tieBits = std::min(int(std::bit_width(allTies.load())), 40);
    scale_.highestTie = (std::uint64_t(1) << scale_.tieBits) - 1;
  }
  const int bandBits = std::min(int(std::bit_width(heights_.size())), mostBandBits);
  scale_.bandShift = std::max(int(std::bit_width(scale_.keyRange)) + scale_.tieBits - bandBits, 0);
}

std::size_t NodeRanks::divideBands(std::size_t bucketsPerNode, const Monitor& monitor) {
  constexpr int mostBucketBits = 18;
  bands_.resize(((scale_.keyRange << scale_.tieBits | scale_.highestTie) >> scale_.bandShift) + 1);
  forEachChunk(bands_.size(), 256, monitor, [&](std::size_t begin, std::size_t end) {
    const auto startOf = [&](std::size_t band) {
      return std::partition_point(heights_.begin(), heights_.end(),
                                  [&](const Height& node) { return scale_.levelOf(node) >> scale_.bandShift < band; });
    };
    auto start = startOf(begin);
    for (std::size_t band = begin; band < end; ++band) {
      const auto next = startOf(band + 1);
      const std::size_t wanted = std::bit_ceil(bucketsPerNode * (next - std::exchange(start, next)));
      bands_[band].shift = std::max(scale_.bandShift - std::min(std::countr_zero(wanted), mostBucketBits), 0);
    }
  });
  Index buckets = 0;
  for (std::size_t band = 0; band < bands_.size(); ++band) {
    const int bits = scale_.bandShift - bands_[band].shift;
    bands_[band].offset = buckets - Index(band << bits);
    buckets += Index(1) << bits;
  }
  return buckets;
}

template <class T>
void NodeRanks::findTyped(const T* values, Index count, Id firstId, Index* ranks) const {
  const auto heightOf = [=](Index i) { return Height{orderKey(values[i]), 2 * std::uint64_t(firstId + i) + 1}; };
  const Scale scale = scale_;
  const auto findBuckets = [&, bands = bands_.data()](auto placeOf) {
    for (Index i = 0; i < count; ++i) {
      const std::uint64_t level = scale.levelOf(placeOf(i));
      ranks[i] = bands[level >> scale.bandShift].bucketOf(level);
    }
  };
  if (scale.tieBits > 0)
    findBuckets(heightOf);
  else
    findBuckets([=](Index i) { return orderKey(values[i]); });

  // Points whose bucket holds nodes are set aside, so that neither loop waits on a branch for its memory.
  struct Search {
    Index point;
    Index count;
  };
  std::array<Search, batchSize> searches;
  Index searchCount = 0;
  for (Index i = 0; i < count; ++i) {
    const Index* bucket = &before_[ranks[i]];
    const Index nodes = bucket[1] - bucket[0];
    ranks[i] = bucket[0];
    searches[searchCount] = {i, nodes};
    searchCount += Index(nodes != 0);
  }
  // All searches take one step in turn, for the same reason.
  while (searchCount > 0) {
    for (Index s = 0; s < searchCount; ++s)
      prefetch(&heights_[ranks[searches[s].point] + searches[s].count / 2]);
    Index unfinished = 0;
    for (Index s = 0; s < searchCount; ++s) {
      const auto [i, rest] = searches[s];
      const Height height = heightOf(i);
      const Height& middle = heights_[ranks[i] + rest / 2];
      const Index isPoint = middle.tie == height.tie;
      const Index isBelow =
          Index(middle.key < height.key) | (Index(middle.key == height.key) & Index(middle.tie < height.tie));
      ranks[i] = (ranks[i] + isBelow * (rest / 2 + 1)) | -isPoint;
      searches[unfinished] = {i, (rest - isBelow) / 2};
      unfinished += Index(rest - isBelow > 1) & ~isPoint;
    }
    searchCount = unfinished;
  }
}

void NodeRanks::find(const Field& field, Index begin, Index count, Id firstId, Index* ranks) const {
  field.visit([&](const auto* values) { findTyped(values + begin, count, firstId, ranks); });
}

} // namespace lst::internal
