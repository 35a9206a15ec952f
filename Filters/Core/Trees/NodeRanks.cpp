#include "Core/Trees/NodeRanks.h"

#include "Core/Support/Bits.h"
#include "Core/Support/Parallel.h"

namespace lst::internal {

NodeRanks::NodeRanks(Buffer<Height> heights, const Monitor& monitor, std::size_t pointCount)
    : heights_(std::move(heights)) {
  const std::size_t count = heights_.size();
  if (count > 0)
    chooseScale(monitor);
  // Most buckets should be empty, as long as the table stays in the cache.
  const std::size_t buckets =
      divideBands(std::clamp<std::size_t>(std::min<std::size_t>(1 << 17, pointCount) / (count + 1), 1, 64), monitor);
  before_.resize(buckets + 1);
  const auto bucketOf = [&](std::size_t node) {
    const Index level = scale_.levelOf(heights_[node]);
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
    for (std::size_t node = begin; node < std::min(end, count); ++node)
      if (Index* own = &before_[bucketOf(node)]; own >= first)
        *own |= holdsNodes;
  });
}

void NodeRanks::chooseScale(const Monitor& monitor) {
  constexpr int mostBandBits = 12;
  scale_.lowestKey = heights_.front().key;
  scale_.keyRange = heights_.back().key - scale_.lowestKey;
  const int keyBits = int(std::bit_width(scale_.keyRange));
  scale_.droppedKeyBits = std::max(keyBits - 32, 0);
  if (keyBits <= 20) {
    std::atomic<std::uint64_t> allTies = 0;
    forEachChunk(heights_.size(), chunkSizeFor(heights_.size()), monitor, [&](std::size_t begin, std::size_t end) {
      std::uint64_t ties = 0;
      for (std::size_t node = begin; node < end; ++node)
        ties |= heights_[node].tie;
      allTies |= ties;
    });
    const int bits = int(std::bit_width(allTies.load()));
    scale_.tieBits = std::min(bits, 31 - keyBits);
    scale_.droppedTieBits = bits - scale_.tieBits;
  }
  const int bandBits = std::min(int(std::bit_width(heights_.size())), mostBandBits);
  scale_.bandShift = std::max(keyBits - scale_.droppedKeyBits + scale_.tieBits - bandBits, 0);
}

std::size_t NodeRanks::divideBands(std::size_t bucketsPerNode, const Monitor& monitor) {
  const Height highest{scale_.lowestKey + scale_.keyRange, ~std::uint64_t(0)};
  bands_.resize((scale_.levelOf(highest) >> scale_.bandShift) + 1);
  std::vector<std::size_t> nodesBelow(bands_.size() + 1);
  forEachChunk(bands_.size(), 128, monitor, [&](std::size_t begin, std::size_t end) {
    for (std::size_t band = begin; band < end; ++band) {
      const auto isPassed = [&](const Height& node) { return scale_.levelOf(node) >> scale_.bandShift <= band; };
      nodesBelow[band + 1] = std::partition_point(heights_.begin(), heights_.end(), isPassed) - heights_.begin();
    }
  });
  std::uint64_t buckets = 0;
  for (std::uint64_t band = 0; band < bands_.size(); ++band) {
    const std::uint64_t own = 1 + bucketsPerNode * (nodesBelow[band + 1] - nodesBelow[band]);
    bands_[band] = {(buckets - band * own) << 32, own << (32 - scale_.bandShift)};
    buckets += own;
  }
  return buckets;
}

template <class T>
LST_WIDE_VECTORS void NodeRanks::findTyped(const T* values, Index count, Id firstId, Index* ranks) const {
  using Key = std::conditional_t<sizeof(T) == 8, std::uint64_t, std::uint32_t>;
  const auto heightOf = [=](Index i) { return Height{orderKey(values[i]), 2 * std::uint64_t(firstId + i) + 1}; };
  const Scale scale = scale_;
  const Band* bands = bands_.data();
  const Index* before = before_.data();
  const auto bucketAt = [=](Index level) { return before + bands[level >> scale.bandShift].bucketOf(level); };
  std::array<Index, batchSize> levels;
  for (std::size_t i = 0; i < count; ++i)
    levels[i] = scale.levelOf(Key(orderKey(values[i])));
  for (Index i = 0; scale.tieBits > 0 && i < count; ++i)
    levels[i] = scale.withTie(levels[i], heightOf(i).tie);
#pragma GCC unroll 4
  for (std::size_t i = 0; i < count; ++i)
    ranks[i] = *bucketAt(levels[i]);

  // Points whose bucket holds nodes are set aside, so that no loop waits on a branch for its memory.
  struct Search {
    Index point;
    Index count;
  };
  std::array<std::array<Search, batchSize>, 2> lists;
  Search* searches = lists[0].data();
  Search* next = lists[1].data();
  Index searchCount = 0;
  forEachSetFlag(
      count, [=](std::size_t i) { return ranks[i] >> 31; },
      [&](Index i) {
        ranks[i] &= ~holdsNodes;
        searches[searchCount++] = {i, (bucketAt(levels[i])[1] & ~holdsNodes) - ranks[i]};
      });
  // All searches take one step in turn, for the same reason.
  for (; searchCount > 0; std::swap(searches, next)) {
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
      next[unfinished] = {i, (rest - isBelow) / 2};
      unfinished += Index(rest - isBelow > 1) & ~isPoint;
    }
    searchCount = unfinished;
  }
}

void NodeRanks::find(const Field& field, Index begin, Index count, Id firstId, Index* ranks) const {
  field.visit([&](const auto* values) {
    findTyped(values + begin, count, firstId, ranks);
    // The processor's own prefetching stops at each page.
    const Id end = std::min(Id(begin) + 2 * Id(count), field.size());
    for (Id next = Id(begin) + count; next < end; next += 64 / sizeof(*values))
      prefetch(values + next);
  });
}

} // namespace lst::internal
