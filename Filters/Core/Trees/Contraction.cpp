#include "Core/Trees/Contraction.h"

namespace lst::internal {

Contraction::Contraction(const Events& events, std::span<const Index> positions, int side,
                         std::span<const Index> chosen, const Monitor& monitor)
    : monitor_(monitor), bridges_(chosen.size()), batchSizes_(chunkCount(chosen.size(), batchSize), batchSize),
      leftCount_(chosen.size()), heirs_(events.extremumCounts[side]), firstSteps_(heirs_.size()),
      pruned_(heirs_.size()) {
  if (chosen.size() % batchSize != 0)
    batchSizes_.back() = chosen.size() % batchSize;
  forEachIndex(chosen.size(), monitor, [&](std::size_t i) {
    bridges_[i] = {events.ends[side][chosen[i]], chosen[i], flip(side, positions[chosen[i]])};
  });
  forEachIndex(heirs_.size(), monitor, [&](std::size_t extremum) {
    heirs_[extremum] = Index(extremum);
    firstSteps_[extremum] = noIndex;
  });
}

void Contraction::shortenHeirs(std::size_t firstLeaf) {
  forEachIndex(prunedCount_ - firstLeaf, monitor_, [&](std::size_t i) {
    Index extremum = pruned_[firstLeaf + i].extremum;
    Index last = extremum;
    for (Index heir = loadShared(heirs_[last]); heir != last; heir = loadShared(heirs_[last]))
      last = heir;
    // Threads may race here, but all write the same end.
    for (Index heir = loadShared(heirs_[extremum]); heir != last; heir = loadShared(heirs_[extremum]))
      storeShared(heirs_[std::exchange(extremum, heir)], last);
  });
}

Buffer<std::uint8_t> findMerges(const Events& events, std::span<const Index> positions, int side,
                                const Monitor& monitor) {
  const ExtremumPair* ends = events.ends[side].data();
  Contraction contraction(
      events, positions, side,
      selectIndices(events.size(), monitor, [ends](std::size_t i) { return ends[i][0] != ends[i][1]; }), monitor);
  while (contraction.findLeaves([](Index, Index) {}) > 0)
    contraction.pruneLeaves([](Contraction::Leaf) { return true; });
  Buffer<std::uint8_t> merges = filledBuffer<std::uint8_t>(events.size(), 0, monitor);
  const auto leaves = contraction.pruned();
  forEachIndex(leaves.size(), monitor, [&](std::size_t i) { merges[leaves[i].event] = 1; });
  return merges;
}

} // namespace lst::internal
