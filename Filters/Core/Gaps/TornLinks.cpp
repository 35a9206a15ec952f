#include "Core/Gaps/TornLinks.h"

#include "Core/Support/Bits.h"

#include <algorithm>

namespace lst::internal {
namespace {

/// The neighbour that one corner of a cell is of another; none if they are the same.
unsigned neighbourBetween(int from, int to) {
  const std::array step = {(to & 1) - (from & 1), (to >> 1 & 1) - (from >> 1 & 1), (to >> 2) - (from >> 2)};
  return 1U << (std::ranges::find(gridSteps, step) - gridSteps.begin()) & allNeighbours;
}

} // namespace

TornLinks::Tables::Tables(int dimension) {
  std::vector<unsigned> members;
  std::array<int, 3> axes = {0, 1, 2};
  do {
    std::vector<int> corners = {0};
    for (int step = 0; step < dimension; ++step)
      corners.push_back(corners.back() | 1 << axes[step]);
    for (const int centre : corners) {
      ofCorner[centre] |= StarMask(1) << members.size();
      members.push_back(0);
      for (const int corner : corners)
        members.back() |= neighbourBetween(centre, corner);
    }
  } while (std::next_permutation(axes.begin(), axes.begin() + std::min(dimension, 3)));

  for (std::size_t simplex = 0; simplex < members.size(); ++simplex) {
    const unsigned own = members[simplex];
    for (int half = 0; half < 2; ++half)
      for (unsigned part = 0; part < 128; ++part)
        within[half][part] |= StarMask((own >> 7 * half & 127 & ~part) == 0) << simplex;
    for (unsigned rest = own | 1U << gridNeighbourCount; rest != 0; rest &= rest - 1)
      for (unsigned byte = 0; byte < 256; ++byte)
        adjacent[simplex / 8][byte][std::countr_zero(rest)] |= (byte >> simplex % 8 & 1) != 0 ? own : 0;
    for (int bit = 0; bit < gridNeighbourCount; ++bit)
      ofNeighbour[bit] |= (own >> bit & 1) << simplex;
  }
}

const TornLinks::Tables& TornLinks::tablesOf(int dimension) {
  static const std::array<Tables, 3> tables = {Tables(1), Tables(2), Tables(3)};
  return tables[dimension - 1];
}

TornLinks::TornLinks(const GridComplex& grid)
    : grid_(grid), tables_(tablesOf(grid.width() - 1)), neighbours_(grid), whole_(linkOf(within(allNeighbours))) {}

StarMask TornLinks::starOf(Index point, const std::array<Index, 3>& at) const {
  unsigned present = neighbours_.existing(at);
  if (const StarState state = grid_.starState(point); state != StarState::Torn)
    return state == StarState::Whole ? within(present) : 0;
  if (const std::uint8_t* missing = grid_.missingPoints().data(); !grid_.missingPoints().empty()) {
    const auto& offsets = neighbours_.offsets();
    unsigned gone = 0;
    if (present == allNeighbours) {
#pragma GCC unroll 14
      for (int bit = 0; bit < gridNeighbourCount; ++bit)
        gone |= unsigned(missing[point + offsets[bit]] != 0) << bit;
    } else {
      for (unsigned rest = present; rest != 0; rest &= rest - 1)
        gone |= missing[neighbours_.first(point, rest)] != 0 ? rest & -rest : 0;
    }
    present ^= gone;
  }
  StarMask simplices = within(present);
  const auto& cells = grid_.cells();
  for (Index corner = 0; corner < 8 && !grid_.hiddenCells().empty(); ++corner)
    if ((simplices & tables_.ofCorner[corner]) != 0 &&
        grid_.hiddenCells()[at[0] - (corner & 1) +
                            cells[0] * (at[1] - (corner >> 1 & 1) + cells[1] * (at[2] - (corner >> 2)))] != 0)
      simplices &= ~tables_.ofCorner[corner];
  return simplices;
}

EdgeKinds TornLinks::edgeKinds(const TornLink& link) const {
  EdgeKinds kinds;
  for (unsigned rest = grid_.width() == 4 ? link.neighbours() : 0; rest != 0; rest &= rest - 1) {
    // Each fan around the edge has one triangle more than it has tetrahedra, unless it closes.
    const int bit = std::countr_zero(rest);
    const Index fans = countBits(link.adjacent[bit]) - 1 - countBits(link.simplices & tables_.ofNeighbour[bit]);
    kinds.open |= LinkMask(fans == 1) << bit;
    kinds.singular |= LinkMask(fans > 1) << bit;
  }
  return kinds;
}

Id TornLinks::eulerOf(const TornLink& link, unsigned part) const {
  Id twice = grid_.width() == 4 ? 2 * countBits(link.simplices & within(part)) : 0;
  for (unsigned rest = part; rest != 0; rest &= rest - 1)
    twice += 3 - Id(countBits(link.adjacent[std::countr_zero(rest)] & part));
  return twice / 2;
}

Id TornLinks::eulerShare(const TornLink& link, unsigned patch) const {
  // A triangle holds a segment, and a tetrahedron a polygon. Each is shared among its points on the centre's side.
  Id share = 0;
  StarMask once = 0;
  StarMask twice = 0;
  for (unsigned rest = patch; rest != 0; rest &= rest - 1) {
    const int bit = std::countr_zero(rest);
    share += 9 - 3 * Id(countBits(link.adjacent[bit]));
    twice |= once & tables_.ofNeighbour[bit];
    once |= tables_.ofNeighbour[bit] & link.simplices;
  }
  if (grid_.width() == 4)
    share += 2 * countBits(once) + countBits(twice) + 3 * countBits(once & within(patch));
  return share;
}

} // namespace lst::internal
