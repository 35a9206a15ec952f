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
    Index step;
  };

  /// `chosen` are the events to use, and `positions` has each event's place in their order.
  Contraction(const Events& events, std::span<const Index> positions, int side, std::span<const Index> chosen,
              const Monitor& monitor);

  /// The first half of a round: drops the bridges within one component, and finds where each leaf ends. Calls
  /// visit(event, step) for the bridges that are left, and returns their number.
  template <class Visit>
  std::size_t findLeaves(Visit visit) {
    std::atomic<std::size_t> total = 0;
    forEachBatch([&](std::span<Bridge> batch) {
      // Three loops, so that none makes its loads wait for a branch, or for the place of a store.
      for (Bridge& bridge : batch)
        bridge.ends = {heirs_[bridge.ends[0]], heirs_[bridge.ends[1]]};
      std::array<Bridge, batchSize> left;
      Index kept = 0;
      for (const Bridge& bridge : batch) {
        left[kept] = bridge;
        kept += Index(bridge.ends[0] != bridge.ends[1]);
      }
      for (Index i = 0; i < kept; ++i) {
        const Bridge& bridge = batch[i] = left[i];
        lowerShared(firstSteps_[bridge.ends[0]], bridge.step);
        lowerShared(firstSteps_[bridge.ends[1]], bridge.step);
        visit(bridge.event, bridge.step);
      }
      total += kept;
      return kept;
    });
    return leftCount_ = total;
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
        const Bridge& bridge = batch[i];
        // Mostly it ends one leaf. Else the one at its second end is tried first.
        const int last = int(!endsLeaf(bridge, 0));
        bool isPruned = false;
        for (int end = int(endsLeaf(bridge, 1)); end >= last; --end) {
          const Leaf leaf{bridge.ends[end], bridge.event, bridge.step};
          storeShared(firstSteps_[leaf.extremum], noIndex);
          if (isFree(leaf) && !std::exchange(isPruned, true)) {
            heirs_[leaf.extremum] = bridge.ends[1 - end];
            leaves[leafCount++] = leaf;
          }
        }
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
  /// Steps order the events as a side's sweep meets them. This turns a position into a step, and back.
  static Index flip(int side, Index number) { return side == 0 ? number : PathEnds::endFlag - 1 - number; }

private:
  static constexpr std::size_t batchSize = 1 << 9;

  struct Bridge {
    ExtremumPair ends;
    Index event;
    Index step;
  };

  /// Each batch shrinks in its place, to the size that `body` returns.
  template <class Body>
  void forEachBatch(Body body) {
    const std::size_t tasks = std::clamp<std::size_t>(chunkCount(leftCount_, batchSize), 1, 1024);
    const std::size_t chunkSize = std::max<std::size_t>(chunkCount(batchSizes_.size(), tasks), 1);
    forEachChunk(batchSizes_.size(), chunkSize, monitor_, [&](std::size_t begin, std::size_t end) {
      for (std::size_t batch = begin; batch < end; ++batch)
        if (batchSizes_[batch] > 0)
          batchSizes_[batch] = body(std::span(&bridges_[batch * batchSize], batchSizes_[batch]));
    });
  }

  bool endsLeaf(const Bridge& bridge, int end) { return loadShared(firstSteps_[bridge.ends[end]]) == bridge.step; }
  void shortenHeirs(std::size_t firstLeaf);

  const Monitor& monitor_;
  Buffer<Bridge> bridges_;
  std::vector<Index> batchSizes_;
  std::size_t leftCount_;
  Buffer<Index> heirs_;
  Buffer<Index> firstSteps_;
  Buffer<Leaf> pruned_;
  std::atomic<std::size_t> prunedCount_ = 0;
};

/// For each event, whether two components of one side meet there.
Buffer<std::uint8_t> findMerges(const Events& events, std::span<const Index> positions, int side,
                                const Monitor& monitor);

} // namespace lst::internal
