#include "Core/Walks/Patches.h"

#include <algorithm>
#include <numeric>

namespace lst::internal {

void Patches::clear() {
  patches.clear();
  crossings.clear();
  simplices.clear();
  points.clear();
}

void Patches::loadStar(const Complex& complex, const Band& band, Crossing crossing) {
  complex.star(crossing.low, whole_);
  const std::size_t width = complex.width();
  rows_.resize(whole_.simplices.size());
  if (crossing.low == crossing.high) {
    std::iota(rows_.begin(), rows_.end(), 0);
  } else {
    // Most rows have no high point, and need not be numbered.
    band.findSides(whole_.points, sides_);
    std::size_t count = 0;
    for (Index row = 0; row < rows_.size(); ++row) {
      unsigned met = 0;
      for (const Side side : std::span(sides_).subspan(row * width, width))
        met |= unsigned(side);
      rows_[count] = row;
      count += met / unsigned(Side::High);
    }
    rows_.resize(count);
  }
  star_.load(whole_, width, rows_);
  band.findSides(star_.points(), sides_);
}

void Patches::gatherRows(Crossing crossing) {
  // One star serves all the edges from its centre that are in this part, which saves loading it for each.
  rowSeen_.assign(star_.rowCount(), 0);
  pointSeen_.assign(star_.points().size(), 0);
  rows_.resize(star_.rowCount() + 1);
  std::size_t count = 0;
  const auto spread = [&](Index local) {
    pointSeen_[local] = 1;
    crossings.push_back({crossing.low, star_.points()[local]});
    star_.forEachRowAt(local, [&](Index row) {
      rows_[count] = row;
      count += 1 - std::exchange(rowSeen_[row], 1);
    });
  };
  spread(star_.localOf(crossing.high));
  for (std::size_t next = 0; next < count;)
    for (const Index local : star_.corners(rows_[next++]))
      if ((int(sides_[local] == Side::High) & int(pointSeen_[local] == 0)) != 0)
        spread(local);
  rows_.resize(count);
}

void Patches::claim(Index row, Index centre, Repeats repeats) {
  const std::span<const Index> corners = star_.corners(row);
  Index low = noIndex;
  Index inside = noIndex;
  Index high = noIndex;
  for (const Index local : corners) {
    const auto ifOn = [&](Side side) { return star_.points()[local] | -Index(sides_[local] != side); };
    low = std::min(low, ifOn(Side::Low));
    inside = std::min(inside, ifOn(Side::Inside));
    high = std::min(high, ifOn(Side::High));
  }
  if (inside != noIndex ? inside != centre : low != centre)
    return crossings.push_back(inside != noIndex ? Crossing{inside, inside} : Crossing{low, high});
  if (repeats == Repeats::Skip && star_.isRedundant(row))
    return;

  addSimplex(row);
}

void Patches::addSimplex(Index row) {
  const std::span<const Index> corners = star_.corners(row);
  const auto keyOf = [&](Index local) { return std::uint64_t(sides_[local]) << 32 | star_.points()[local]; };
  const std::size_t first = points.size();
  points.resize(first + corners.size());
  Index low = 0;
  Index high = 0;
  for (const Index local : corners) {
    // Sorts by counting, without branches, which on so few points would be most of the work.
    std::size_t rank = 0;
    for (const Index other : corners)
      rank += std::size_t(keyOf(other) < keyOf(local));
    points[first + rank] = star_.points()[local];
    low += Index(sides_[local] == Side::Low);
    high += Index(sides_[local] == Side::High);
  }
  const std::span sorted = std::span(points).subspan(first);
  const Index inside = Index(sorted.size()) - low - high;
  simplices.push_back({star_.simplex(row), first, {low, inside, high}, crossings.size()});
  for (const Index from : sorted.first(low))
    for (const Index to : sorted.last(high))
      crossings.push_back({from, to});
  for (const Index point : sorted.subspan(low, inside))
    crossings.push_back({point, point});
}

void Patches::add(const Complex& complex, const Band& band, Repeats repeats, Crossing crossing) {
  const std::size_t firstCrossing = crossings.size();
  const std::size_t firstSimplex = simplices.size();
  loadStar(complex, band, crossing);
  if (crossing.low != crossing.high)
    gatherRows(crossing);
  const std::size_t ownEnd = crossings.size();
  for (const Index row : rows_)
    claim(row, crossing.low, repeats);
  patches.push_back({firstCrossing, ownEnd, crossings.size(), firstSimplex, simplices.size()});
}

} // namespace lst::internal
