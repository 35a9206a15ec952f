// Internal. Prunes the leaves of a merge tree in parallel rounds, which is Boruvka's method on the extrema.
#pragma once

#include "Core/Support/Intrinsics.h"
#include "Core/Support/Parallel.h"
#include "Core/Trees/Events.h"

namespace lst::internal {

/// Works on one side of the events, each of which bridges two extrema. A leaf ends at the first bridge that a sweep
/// from its extremum meets. Once it is pruned, the extremum across that bridge stands for it.
class Contraction {
public:
  struct Leaf {
    Index extremum;
    Index event;
  };

  /// `chosen` are the events to use, in rising order.
  Contraction(const Events& events, int side, std::span<const Index> chosen, const Monitor& monitor);

  /// The first half of a round: drops the bridges within one component, and finds where each leaf ends. Calls
  /// visit(event) for the bridges that are left, and returns their number.
  template <class Visit>
  std::size_t findLeaves(Visit visit) {
    std::atomic<std::size_t> total = 0;
    forEachBatch([&](std::span<Bridge> batch) {
      Index kept = 0;
      for (const Bridge bridge : batch) {
        const ExtremumPair ends = {heirs_[bridge.ends[0]], heirs_[bridge.ends[1]]};
        batch[kept] = {ends, bridge.event};
        kept += Index(ends[0] != ends[1]);
      }
      for (const Bridge& bridge : batch.first(kept)) {
        lowerShared(firstSteps_[bridge.ends[0]], stepOf(bridge.event));
        lowerShared(firstSteps_[bridge.ends[1]], stepOf(bridge.event));
        visit(bridge.event);
      }
      total += kept;
      return kept;
    });
    return total;
  }

  /// The second half: prunes each leaf that isFree(leaf) allows, but only one of two that end at the same bridge.
  /// Returns how many that were.
  template <class IsFree>
  std::size_t pruneLeaves(IsFree isFree) {
    const std::size_t before = prunedCount_;
    forEachBatch([&](std::span<Bridge> batch) {
      std::array<Index, batchSize> claimed;
      Index claimedCount = 0;
      for (Index i = 0; i < batch.size(); ++i) {
        claimed[claimedCount] = i;
        claimedCount += Index(endsLeaf(batch[i], 0)) | Index(endsLeaf(batch[i], 1));
      }
      std::array<Leaf, batchSize> leaves;
      Index leafCount = 0;
      for (const Index i : std::span(claimed).first(claimedCount)) {
        Bridge& bridge = batch[i];
        const bool first = claim(bridge, 0) && isFree(Leaf{bridge.ends[0], bridge.event});
        const bool second = claim(bridge, 1) && isFree(Leaf{bridge.ends[1], bridge.event});
        if (!first && !second)
          continue;
        heirs_[bridge.ends[second]] = bridge.ends[!second];
        leaves[leafCount++] = {bridge.ends[second], bridge.event};
      }
      std::copy_n(leaves.data(), leafCount, pruned_.data() + prunedCount_.fetch_add(leafCount));
      return Index(batch.size());
    });
    shortenHeirs(before);
    return prunedCount_ - before;
  }

  /// Round by round, and in no fixed order within one.
  std::span<const Leaf> pruned() const { return {pruned_.data(), prunedCount_}; }
  /// The extremum that stood for it after the round that pruned it; else itself.
  Index heirOf(Index extremum) const { return heirs_[extremum]; }
  bool isLeft(Index extremum) const { return heirs_[extremum] == extremum; }
  /// The extremum that stands for it now.
  Index find(Index extremum) const {
    while (!isLeft(extremum))
      extremum = heirs_[extremum];
    return extremum;
  }
  /// Orders the events as this side's sweep meets them, and is never noIndex. It is its own inverse.
  Index stepOf(Index event) const { return event ^ flip_; }

private:
  static constexpr std::size_t batchSize = 1 << 9;

  struct Bridge {
    ExtremumPair ends;
    Index event;
  };

  /// Each batch shrinks in its place, to the size that `body` returns.
  template <class Body>
  void forEachBatch(Body body) {
    forEachChunk(batchSizes_.size(), batchSizes_.size() / 256 + 1, monitor_, [&](std::size_t begin, std::size_t end) {
      for (std::size_t batch = begin; batch < end; ++batch)
        if (batchSizes_[batch] > 0)
          batchSizes_[batch] = body(std::span(&bridges_[batch * batchSize], batchSizes_[batch]));
    });
  }

  bool endsLeaf(const Bridge& bridge, int end) {
    return loadShared(firstSteps_[bridge.ends[end]]) == stepOf(bridge.event);
  }
  /// Like endsLeaf, but makes the extremum ready for the next round.
  bool claim(const Bridge& bridge, int end) {
    const bool ends = endsLeaf(bridge, end);
    if (ends)
      storeShared(firstSteps_[bridge.ends[end]], noIndex);
    return ends;
  }
  void shortenHeirs(std::size_t firstLeaf);

  const Monitor& monitor_;
  Index flip_;
  Buffer<Bridge> bridges_;
  std::vector<Index> batchSizes_;
  Buffer<Index> heirs_;
  Buffer<Index> firstSteps_;
  Buffer<Leaf> pruned_;
  std::atomic<std::size_t> prunedCount_ = 0;
};

/// For each event, whether two components of one side meet there.
Buffer<std::uint8_t> findMerges(const Events& events, int side, const Monitor& monitor);

} // namespace lst::internal
