#include "Core/Trees/GridPaths.h"

#include "Core/Links/GridMasks.h"
#include "Core/Support/Bits.h"
#include "Core/Support/ChunkLists.h"
#include "Core/Support/WideVectors.h"

namespace lst::internal {
namespace {

constexpr Index wordSize = 64;
constexpr Index largestChunk = 1 << 14;

/// Smooth data has long stretches of one link, which needs looking up only once: where it changes.
std::uint64_t findCritical(const LinkTable& links, const LinkMask* lower, const LinkMask* upper,
                           std::uint64_t changes) {
  std::uint64_t critical = 0;
  for (std::uint64_t starts = changes | 1; starts != 0; starts &= starts - 1) {
    const int bit = std::countr_zero(starts);
    const unsigned below = links.representatives[lower[bit]];
    const unsigned above = links.representatives[upper[bit]];
    // Each comparison holds for exactly one set bit.
    const bool isRegular = (below - 1 < (below ^ (below - 1))) & (above - 1 < (above ^ (above - 1)));
    critical |= starts & -starts & (std::uint64_t(isRegular) - 1);
  }
  // A carry runs from each critical start through its stretch.
  const std::uint64_t repeats = ~(changes | 1);
  return critical | (((repeats + (critical << 1 & repeats)) ^ repeats) & repeats);
}

/// The differences of ids, which wrap around, to each neighbour and then to the point itself.
std::array<Index, gridNeighbourCount + 1> offsetsWithOwn(const GridNeighbours& neighbours) {
  std::array<Index, gridNeighbourCount + 1> offsets = {};
  std::transform(neighbours.offsets().begin(), neighbours.offsets().end(), offsets.begin(),
                 [](Id offset) { return Index(offset); });
  return offsets;
}

} // namespace

/// By chunk.
struct GridPaths::Findings {
  /// Whole words.
  std::size_t chunkSize;
  ChunkLists<GridJunction> junctions;
  /// For each turn, the bit of the neighbour at which its path goes on; gridNeighbourCount for an extremum.
  ChunkLists<std::uint8_t> steps;
  /// The counts of minima and maxima, and later their first numbers.
  std::vector<std::array<Index, 2>> extrema;

  Findings(std::size_t size, std::size_t chunks) : chunkSize(size), junctions(chunks), steps(chunks), extrema(chunks) {}
};

GridPaths::GridPaths(const Domain& domain, const LinkTable& links, std::span<const Index> pinned,
                     const Monitor& monitor)
    : Paths(domain), links_(links), neighbours_(*domain.complex().asFullGrid()),
      words_(chunkCount(domain.pointCount(), wordSize)) {
  const std::size_t chunkSize = std::clamp<std::size_t>(words_.size() / 256 * wordSize, 1 << 11, largestChunk);
  Findings found(chunkSize, chunkCount(domain.pointCount(), chunkSize));
  forEachChunk(domain.pointCount(), chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    const auto first = std::lower_bound(pinned.begin(), pinned.end(), begin);
    scan(Index(begin), Index(end), {first, std::lower_bound(first, pinned.end(), end)}, found);
  });
  junctions_ = std::move(found.junctions).join(monitor);
  linkTurns(found, monitor);
}

void GridPaths::findLinks(Index begin, Index count, LinkMask* lower, LinkMask* upper) const {
  findUpperNeighbours(domain_.field(), neighbours_, begin, begin + count, upper);
  const auto& size = neighbours_.size();
  auto at = domain_.complex().asFullGrid()->coordinates(begin);
  for (Index from = 0; from < count;) {
    const Index to = Index(std::min<Id>(count, Id(from) + size[0] - at[0]));
    const LinkMask inRow =
        links_.neighbours & neighbours_.existingAlong(1, at[1]) & neighbours_.existingAlong(2, at[2]);
    for (std::size_t i = from; i < to; ++i) {
      lower[i] = ~upper[i] & inRow;
      upper[i] &= inRow;
    }
    for (const Index i : {from, to - 1}) {
      const LinkMask existing = neighbours_.existingAlong(0, at[0] + i - from);
      lower[i] &= existing;
      upper[i] &= existing;
    }
    from = to;
    at = at[1] + 1 < size[1] ? std::array<Index, 3>{0, at[1] + 1, at[2]} : std::array<Index, 3>{0, 0, at[2] + 1};
  }
}

void GridPaths::scan(Index begin, Index end, std::span<const Index> pinned, Findings& found) {
  // There is room before the first link, and the last word is filled with regular points that are no turns.
  const Index count = end - begin;
  alignas(64) std::array<std::array<LinkMask, wordSize + largestChunk>, 2> links;
  LinkMask* lower = links[0].data() + wordSize;
  LinkMask* upper = links[1].data() + wordSize;
  lower[-1] = upper[-1] = 0;
  findLinks(begin, count, lower, upper);
  std::fill(lower + count, lower + chunkCount(count, wordSize) * wordSize, previousInRow);
  std::fill(upper + count, upper + chunkCount(count, wordSize) * wordSize, nextInRow);
  std::array<RowBits, largestChunk / wordSize> rows;
  findRowBits(lower, upper, std::span(rows).first(chunkCount(count, wordSize)));

  std::array<GridJunction, largestChunk> junctions;
  std::array<std::uint8_t, largestChunk> steps;
  Index junctionCount = 0;
  Index turnCount = 0;
  std::array<Index, 2> extrema = {};
  auto nextPinned = pinned.begin();
  for (Index first = begin; first - begin < count; first += wordSize, lower += wordSize, upper += wordSize) {
    const auto [bottoms, tops, risesNext, fallsNext, changes] = rows[(first - begin) / wordSize];
    words_[first / wordSize] = {bottoms | tops, bottoms | risesNext, ~(risesNext | fallsNext), turnCount};

    for (std::uint64_t turns = bottoms | tops; turns != 0; turns &= turns - 1) {
      const int bit = std::countr_zero(turns);
      const Index isTop = tops >> bit & 1;
      const unsigned onward = (isTop ? upper : lower)[bit];
      steps[turnCount++] = std::uint8_t(std::countr_zero(onward | 1U << gridNeighbourCount));
      extrema[0] += Index(onward == 0) & ~isTop;
      extrema[1] += Index(onward == 0) & isTop;
    }

    std::uint64_t critical = findCritical(links_, lower, upper, changes);
    for (; nextPinned != pinned.end() && *nextPinned - first < wordSize; ++nextPinned) {
      lower[*nextPinned - first] |= pinFlag;
      critical |= std::uint64_t(1) << (*nextPinned - first);
    }
    for (; critical != 0; critical &= critical - 1) {
      const Index bit = std::countr_zero(critical);
      junctions[junctionCount++] = {first + bit, lower[bit], upper[bit]};
    }
  }
  found.junctions.set(begin / found.chunkSize, {junctions.data(), junctionCount});
  found.steps.set(begin / found.chunkSize, {steps.data(), turnCount});
  found.extrema[begin / found.chunkSize] = extrema;
}

Index GridPaths::turnFrom(Index point, bool upward) const {
  const Word& word = words_[point / wordSize];
  const Index bit = point % wordSize;
  const Index latestTurn = word.turnsBefore + countBits(word.isTurn << (wordSize - 1 - bit)) - 1;
  const Index onward = Index((word.rises >> bit & 1) == Index(upward));
  // From a turn, the next turn and the one before serve equally; at the end of a row there is only the one before.
  return latestTurn + onward - 2 * (onward & Index(word.endsRow >> bit));
}

LST_WIDE_VECTORS void GridPaths::linkWords(std::size_t begin, std::size_t end, const std::uint8_t* step,
                                           std::array<Index, 2> extrema) {
  const auto offsets = offsetsWithOwn(neighbours_);
  Index* entry = ends_.entries().data() + words_[begin].turnsBefore;
  for (std::size_t w = begin; w < end; ++w) {
    for (std::uint64_t turns = words_[w].isTurn; turns != 0; turns &= turns - 1, ++step) {
      const int bit = std::countr_zero(turns);
      const Index isTop = ~words_[w].rises >> bit & 1;
      const Index isEnd = Index(*step == gridNeighbourCount);
      const Index onward = turnFrom(Index(w * wordSize + bit) + offsets[*step], isTop != 0);
      *entry++ = onward ^ ((onward ^ PathEnds::endAt(isTop != 0 ? extrema[1] : extrema[0])) & -isEnd);
      extrema = {extrema[0] + (isEnd & ~isTop), extrema[1] + (isEnd & isTop)};
    }
  }
}

void GridPaths::linkTurns(Findings& found, const Monitor& monitor) {
  std::vector<std::size_t> firstTurn(found.extrema.size() + 1);
  for (std::size_t c = 0; c < found.extrema.size(); ++c) {
    firstTurn[c + 1] = firstTurn[c] + found.steps[c].size();
    minimumCount_ += std::exchange(found.extrema[c][0], minimumCount_);
    maximumCount_ += std::exchange(found.extrema[c][1], maximumCount_);
  }
  PathEnds::checkSize(firstTurn.back());
  const std::size_t wordsPerChunk = found.chunkSize / wordSize;
  forEachChunk(words_.size(), wordsPerChunk, monitor, [&](std::size_t begin, std::size_t end) {
    for (std::size_t w = begin; w < end; ++w)
      words_[w].turnsBefore += firstTurn[begin / wordsPerChunk];
  });

  ends_.entries().resize(firstTurn.back());
  forEachChunk(words_.size(), wordsPerChunk, monitor, [&](std::size_t begin, std::size_t end) {
    linkWords(begin, end, found.steps[begin / wordsPerChunk].data(), found.extrema[begin / wordsPerChunk]);
  });
  ends_.followAll(monitor);
}

void GridPaths::read(Index junction, Junction& result) const {
  const Index vertex = junctions_[junction].vertex;
  const auto [lower, upper] = linkOf(junction);
  result.minima.clear();
  result.maxima.clear();
  result.upperNeighbours.clear();
  for (unsigned rest = links_.representatives[lower]; rest != 0; rest &= rest - 1)
    result.minima.push_back(minimumBelow(neighbours_.first(vertex, rest)));
  for (unsigned rest = links_.representatives[upper]; rest != 0; rest &= rest - 1) {
    result.upperNeighbours.push_back(neighbours_.first(vertex, rest));
    result.maxima.push_back(maximumAbove(result.upperNeighbours.back()));
  }
  result.lowerCount = int(result.minima.size());
  result.upperCount = int(result.maxima.size());
  result.pinned = allPinned_ || (junctions_[junction].lower & pinFlag) != 0 || lower == 0 || upper == 0;
  if (lower == 0)
    result.minima.push_back(minimumBelow(vertex));
  if (upper == 0)
    result.maxima.push_back(maximumAbove(vertex));
}

LST_WIDE_VECTORS void GridPaths::readTurns(std::span<const Index> junctions, BriefJunction* results) const {
  const auto offsets = offsetsWithOwn(neighbours_);
  for (const Index junction : junctions) {
    const GridJunction source = junctions_[junction];
    const unsigned lower = links_.representatives[source.lower & allNeighbours];
    const unsigned upper = links_.representatives[source.upper];
    const auto firstTwo = [&](unsigned bits) {
      const unsigned rest = bits & (bits - 1);
      const auto at = [&](unsigned mask) {
        return source.vertex + offsets[std::countr_zero(mask | (allNeighbours + 1))];
      };
      return std::array{at(bits), at(rest | (bits & -unsigned(rest == 0)))};
    };
    const auto down = firstTwo(lower);
    const auto up = firstTwo(upper);
    const int pinned = int(allPinned_) | (source.lower & pinFlag) | int(lower == 0) | int(upper == 0);
    *results++ = {{turnFrom(down[0], false), turnFrom(down[1], false)},
                  {turnFrom(up[0], true), turnFrom(up[1], true)},
                  up,
                  std::uint8_t(std::min(countBits(lower), 3U)),
                  std::uint8_t(std::min(countBits(upper), 3U)),
                  pinned != 0};
  }
}

void GridPaths::readBriefly(std::span<const Index> junctions, BriefJunction* results) const {
  readTurns(junctions, results);
  for (BriefJunction& result : std::span(results, junctions.size()))
    for (Index* turn : {&result.minima[0], &result.minima[1], &result.maxima[0], &result.maxima[1]})
      *turn = ends_.endOf(*turn);
}

void GridPaths::findRuns(Index begin, Index end, std::vector<Run>& runs) const {
  // A run goes from a turn up to the next turn. The last point of a row is a run of its own.
  const auto turnsUpTo = [&](Index point) {
    const Word& word = words_[point / wordSize];
    return word.turnsBefore + countBits(word.isTurn << (wordSize - 1 - point % wordSize));
  };
  Index turn = turnsUpTo(begin);
  runs.resize(turnsUpTo(end - 1) - turn + 1);
  Run* run = runs.data();
  *run = {end, minimumBelow(begin), maximumAbove(begin)};
  std::uint64_t wanted = ~std::uint64_t(1) << (begin % wordSize);
  for (std::size_t w = begin / wordSize; w * wordSize < end; ++w, wanted = ~std::uint64_t(0)) {
    if (end - w * wordSize < wordSize)
      wanted &= (std::uint64_t(1) << end % wordSize) - 1;
    const Word word = words_[w];
    for (std::uint64_t turns = word.isTurn & wanted; turns != 0; turns &= turns - 1, ++turn) {
      const int bit = std::countr_zero(turns);
      const Index toOther = 1 - 2 * Index(word.endsRow >> bit & 1);
      const Index ifBottom = -Index(word.rises >> bit & 1);
      run->end = Index(w * wordSize + bit);
      *++run = {end, ends_.endOf(turn + (toOther & ~ifBottom)), ends_.endOf(turn + (toOther & ifBottom))};
    }
  }
}

} // namespace lst::internal
