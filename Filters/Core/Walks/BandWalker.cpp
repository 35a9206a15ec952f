#include "Core/Walks/BandWalker.h"

#include "Core/Support/Parallel.h"

namespace lst::internal {
namespace {

constexpr std::size_t patchesInChunk = 16;
constexpr std::size_t longestFront = 1 << 13;

} // namespace

void BandWalker::lookAhead(const Band& band, std::size_t begin, std::size_t end) {
  chosen_.clear();
  if (end - begin < 2 * patchesInChunk)
    return;
  // The crossings from one point nearly always share a patch.
  centres_.clear(end - begin);
  for (std::size_t i = begin; i < end; ++i)
    if (done_[i] == 0 && centres_.insert(crossings()[i].low))
      chosen_.push_back(Index(i));
  ahead_.resize(std::max(ahead_.size(), chunkCount(chosen_.size(), patchesInChunk)));
  forEachChunk(chosen_.size(), patchesInChunk, monitor_, [&](std::size_t first, std::size_t last) {
    Patches& list = ahead_[first / patchesInChunk];
    list.clear();
    std::array<Index, patchesInChunk> centres = {};
    for (std::size_t i = first; i < last; ++i)
      centres[i - first] = crossings()[chosen_[i]].low;
    complex_.prefetchStars(std::span(centres).first(last - first));
    for (std::size_t i = first; i < last; ++i)
      list.add(complex_, band, repeats_, crossings()[chosen_[i]]);
  });
}

bool BandWalker::follow(const Patches& list, std::size_t index, const Visit& visit) {
  const Patches::Patch& patch = list.patches[index];
  if (numbers_.size() < patch.endCrossing)
    numbers_.resize(patch.endCrossing);
  std::size_t next = patch.firstCrossing;
  const auto reachUpTo = [&](std::size_t end) {
    for (; next < end; ++next) {
      crossings_.prepare(list.crossings[std::min(next + 24, list.crossings.size() - 1)]);
      numbers_[next] = crossings_.numberOf(list.crossings[next]);
    }
  };
  if (const std::size_t most = crossings().size() + patch.endCrossing - patch.firstCrossing; done_.size() < most)
    done_.resize(2 * most);

  reachUpTo(patch.ownEnd);
  for (std::size_t own = patch.firstCrossing; own < patch.ownEnd; ++own)
    done_[numbers_[own]] = 1;
  for (std::size_t i = patch.firstSimplex; i < patch.endSimplex; ++i) {
    const Patches::Simplex& simplex = list.simplices[i];
    const auto [low, inside, high] = simplex.counts;
    const std::size_t edges = std::size_t(low) * high;
    reachUpTo(simplex.firstCrossing + edges + inside);
    const std::span points = std::span(list.points).subspan(simplex.firstPoint, low + inside + high);
    if (!visit({simplex.id, points.first(low), points.subspan(low, inside), points.last(high),
                std::span(numbers_).subspan(simplex.firstCrossing, edges)}))
      return false;
  }
  reachUpTo(patch.endCrossing);
  return true;
}

void BandWalker::walk(const Band& band, Crossing start, const Visit& visit) {
  crossings_.clear();
  crossings_.numberOf(start);
  done_.assign(1, 0);
  for (std::size_t next = 0; next < crossings().size();) {
    const std::size_t end = std::min(crossings().size(), next + longestFront);
    lookAhead(band, next, end);
    for (std::size_t ready = 0; next < end; ++next) {
      checkSometimes(monitor_, 4 * (next + 1));
      bool goesOn = true;
      if (ready < chosen_.size() && chosen_[ready] == next) {
        goesOn = follow(ahead_[ready / patchesInChunk], ready % patchesInChunk, visit);
        ++ready;
      } else if (done_[next] == 0) {
        single_.clear();
        single_.add(complex_, band, repeats_, crossings()[next]);
        goesOn = follow(single_, 0, visit);
      }
      if (!goesOn)
        return;
    }
  }
}

} // namespace lst::internal
