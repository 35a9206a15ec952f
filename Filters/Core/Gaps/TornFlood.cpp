#include "Core/Gaps/TornFlood.h"

#include "Core/Support/Bits.h"

#include <algorithm>

namespace lst::internal {
namespace {

/// For each neighbour, and each half of a set of the others, those of them that it is joined to, by its own bits.
constexpr auto seenFromNeighbour = [] {
  std::array<std::array<std::array<LinkMask, 128>, 2>, gridNeighbourCount> table = {};
  for (int near = 0; near < gridNeighbourCount; ++near) {
    for (int far = 0; far < gridNeighbourCount; ++far) {
      const auto &from = gridSteps[near], &to = gridSteps[far];
      const auto bit = std::ranges::find(gridSteps, std::array{to[0] - from[0], to[1] - from[1], to[2] - from[2]});
      for (int part = 0; part < 128 && bit != gridSteps.end(); ++part)
        table[near][far / 7][part] |= LinkMask((part >> far % 7 & 1) << (bit - gridSteps.begin()));
    }
  }
  return table;
}();

} // namespace

TornFlood::Pivot TornFlood::pivotAt(Index point) const {
  const auto at = grid_.coordinates(point);
  const auto& offsets = links_.neighbours().offsets();
  const unsigned existing = links_.neighbours().existing(at);
  const unsigned below = field_.visit([&](const auto* values) {
    const auto level = values[level_];
    const auto isBelow = [&](Id other) {
      return unsigned(values[other] < level) | (unsigned(values[other] == level) & unsigned(other < Id(level_)));
    };
    unsigned bits = 0;
    if (existing == allNeighbours) {
#pragma GCC unroll 14
      for (int bit = 0; bit < gridNeighbourCount; ++bit)
        bits |= isBelow(point + offsets[bit]) << bit;
    } else {
      for (unsigned rest = existing; rest != 0; rest &= rest - 1)
        bits |= isBelow(point + offsets[std::countr_zero(rest)]) << std::countr_zero(rest);
    }
    return bits;
  });
  return {point, links_.starOf(point, at), below, noIndex};
}

void TornFlood::reach(Index point, unsigned lower, Index front) {
  const Index number = numbers_.numberOf(point);
  if (number == pivots_.size())
    pivots_.push_back(pivotAt(point));
  Pivot& pivot = pivots_[number];
  for (Index patch = pivot.latestPatch; patch != noIndex; patch = patches_[patch].earlier)
    if ((patches_[patch].neighbours & lower) != 0)
      meet(front, patches_[patch].front);
  if ((lower &= pivot.unreached) == 0)
    return;
  const TornLink link = links_.linkOf(pivot.star);
  for (; lower != 0; lower &= pivot.unreached) {
    const unsigned neighbours = link.componentOf(lower & -lower, pivot.unreached);
    pivot.unreached ^= neighbours;
    queue(front, Index(patches_.size()));
    patches_.push_back({number, neighbours, front, std::exchange(pivot.latestPatch, Index(patches_.size()))});
  }
}

void TornFlood::advance(Index front, Index patch) {
  const unsigned lower = patches_[patch].neighbours;
  const Pivot pivot = pivots_[patches_[patch].pivot];
  const TornLink link = links_.linkOf(pivot.star);
  unsigned beside = 0;
  for (int bit = 0; bit < gridNeighbourCount; ++bit)
    beside |= unsigned((link.adjacent[bit] & lower) != 0) << bit;
  for (beside &= ~lower; beside != 0; beside &= beside - 1) {
    const int near = std::countr_zero(beside);
    const unsigned shared = link.adjacent[near] & lower;
    reach(links_.neighbours().first(pivot.point, beside),
          seenFromNeighbour[near][0][shared & 127] | seenFromNeighbour[near][1][shared >> 7], front);
  }
}

void TornFlood::flood(Index level, Index upper, std::span<const Index> starts, Index enough) {
  level_ = level;
  numbers_.clear(128);
  pivots_.clear();
  patches_.clear();
  start(Index(starts.size()));
  const unsigned existing = links_.neighbours().existing(grid_.coordinates(upper));
  for (Index front = 0; front < starts.size(); ++front)
    for (unsigned rest = existing; rest != 0; rest &= rest - 1)
      if (links_.neighbours().first(upper, rest) == starts[front])
        reach(upper, rest & -rest, front);
  spread(enough, [&](Index front, Index patch) { advance(front, patch); });
}

ContourCounts TornFlood::count() const {
  ContourCounts counts;
  for (const Patch& patch : patches_) {
    const TornLink link = links_.linkOf(pivots_[patch.pivot].star);
    const EdgeKinds kinds = link.simplices == links_.whole().simplices ? EdgeKinds() : links_.edgeKinds(link);
    counts += {links_.eulerShare(link, patch.neighbours), countBits(kinds.open & patch.neighbours),
               countBits(kinds.singular & patch.neighbours)};
  }
  counts.euler /= 6;
  return counts;
}

} // namespace lst::internal
