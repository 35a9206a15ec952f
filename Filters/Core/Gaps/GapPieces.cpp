#include "Core/Gaps/GapPieces.h"

#include "Core/Gaps/TornLinks.h"
#include "Core/Support/Parallel.h"

#include <algorithm>

namespace lst::internal {
namespace {

constexpr int tetrahedraInCell = 6;
constexpr unsigned wholeCell = 63;

/// The order of the axes along each simplex of a cell, as GridComplex numbers them.
constexpr std::array<std::array<int, 3>, tetrahedraInCell> axisOrders = {
    {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}};
/// The simplex across the face that lacks the first corner. It is in the next cell along the first axis.
constexpr std::array<int, tetrahedraInCell> acrossFace = {3, 5, 1, 4, 0, 2};

constexpr unsigned cornersOf(int simplex) {
  return 1U | 1U << (1 << axisOrders[simplex][0]) | 1U << (7 ^ 1 << axisOrders[simplex][2]) | 1U << 7;
}

/// For a set of a cell's simplices, the part that each is in; and last the number of parts.
constexpr auto partsOfCell = [] {
  constexpr std::array ring = {0, 1, 4, 5, 3, 2};
  std::array<std::array<Index, tetrahedraInCell + 1>, wholeCell + 1> parts = {};
  for (unsigned lost = 0; lost < wholeCell; ++lost) {
    const auto has = [&](int place) { return (lost >> ring[place % tetrahedraInCell] & 1) != 0; };
    int start = 0;
    while (has(start))
      ++start;
    for (int place = start + 1; place <= start + tetrahedraInCell; ++place) {
      parts[lost].back() += Index(has(place) && !has(place - 1));
      parts[lost][ring[place % tetrahedraInCell]] = parts[lost].back() - 1;
    }
  }
  parts[wholeCell].back() = 1;
  return parts;
}();

void markLost(const std::uint8_t* isGone, std::uint8_t simplices, std::span<std::uint8_t> lost) {
  for (std::size_t x = 0; x < lost.size(); ++x)
    lost[x] |= isGone[x] != 0 ? simplices : 0;
}

} // namespace

GapPieces::GapPieces(const GridComplex& grid, const Monitor& monitor, unsigned innerSides)
    : grid_(grid), innerSides_(innerSides), rows_(std::size_t(grid.cells()[1]) * grid.cells()[2]) {
  findStretches(monitor);
  UnionFind sets(partCount_);
  for (Index z = 0; z < grid.cells()[2]; ++z) {
    monitor.check();
    for (Index y = 0; y < grid.cells()[1]; ++y)
      joinRow(y, z, sets);
  }
  pieceOfPart_.resize(partCount_);
  for (Index part = 0; part < partCount_; ++part)
    pieceOfPart_[part] = sets.find(part) == part ? count_++ : pieceOfPart_[sets.find(part)];
}

void GapPieces::findStretches(const Monitor& monitor) {
  const auto& cells = grid_.cells();
  const auto& offsets = grid_.cornerOffsets();
  forEachChunk(rows_.size(), (1 << 15) / cells[0] + 1, monitor, [&](std::size_t begin, std::size_t end) {
    std::vector<std::uint8_t> lost;
    std::vector<Stretch> stretches;
    for (std::size_t row = begin; row < end; ++row) {
      lost.assign(cells[0], 0);
      const Index first = grid_.pointAt({0, Index(row % cells[1]), Index(row / cells[1])});
      for (int corner = 0; corner < 8 && !grid_.missingPoints().empty(); ++corner) {
        std::uint8_t holders = 0;
        for (int simplex = 0; simplex < tetrahedraInCell; ++simplex)
          holders |= (cornersOf(simplex) >> corner & 1) << simplex;
        markLost(&grid_.missingPoints()[first + offsets[corner]], holders, lost);
      }
      if (!grid_.hiddenCells().empty())
        markLost(&grid_.hiddenCells()[row * cells[0]], wholeCell, lost);
      stretches.clear();
      for (Index x = 0, past = 0; x < lost.size(); x = past) {
        const unsigned bits = lost[x];
        for (past = x + 1; (bits == 0 || bits == wholeCell) && past < lost.size() && lost[past] == bits;)
          ++past;
        if (bits != 0)
          stretches.push_back({x, past, bits, 0});
      }
      rows_[row] = stretches;
    }
  });
  for (std::vector<Stretch>& row : rows_) {
    for (Stretch& stretch : row)
      stretch.firstPart = std::exchange(partCount_, partCount_ + partsOfCell[stretch.lost].back());
    if (partCount_ > noIndex / 2)
      throw Error("The grid's gaps have more than 2 billion parts. Use a part of the grid.");
  }
}

void GapPieces::joinRow(Index y, Index z, UnionFind& sets) const {
  const auto join = [&](const Stretch& near, const Stretch& far, int axis) {
    for (const int simplex : {2 * axis, 2 * axis + 1})
      if ((near.lost >> simplex & far.lost >> acrossFace[simplex] & 1) != 0)
        sets.unite(near.firstPart + partsOfCell[near.lost][simplex],
                   far.firstPart + partsOfCell[far.lost][acrossFace[simplex]]);
  };
  const auto& cells = grid_.cells();
  const Stretch outside = {0, cells[0], wholeCell, 0};
  const std::span<const Stretch> row = rowAt(y, z);
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (i > 0 && row[i - 1].end == row[i].begin)
      join(row[i - 1], row[i], 0);
    const std::array first = {row[i].begin, y, z};
    const std::array past = {row[i].end, y + 1, z + 1};
    for (int axis = 0; axis < 3; ++axis) {
      if (first[axis] == 0 && (innerSides_ >> 2 * axis & 1) == 0)
        join(outside, row[i], axis);
      if (past[axis] == cells[axis] && (innerSides_ >> 2 * axis & 2) == 0)
        join(row[i], outside, axis);
    }
  }
  for (const int axis : {1, 2}) {
    if ((axis == 1 ? y : z) + 1 == cells[axis])
      continue;
    const std::span<const Stretch> next = rowAt(y + Index(axis == 1), z + Index(axis == 2));
    for (auto near = row.begin(), far = next.begin(); near != row.end() && far != next.end();) {
      if (near->begin < far->end && far->begin < near->end)
        join(*near, *far, axis);
      ++(near->end < far->end ? near : far);
    }
  }
}

Index GapPieces::pieceOf(const std::array<Index, 3>& cell, int simplex) const {
  const std::span<const Stretch> row = rowAt(cell[1], cell[2]);
  const auto found = std::ranges::upper_bound(row, cell[0], {}, &Stretch::end);
  if (found == row.end() || found->begin > cell[0] || (found->lost >> simplex & 1) == 0)
    return noIndex;
  return pieceOfPart_[found->firstPart + partsOfCell[found->lost][simplex]];
}

std::vector<Index> GapPieces::around(Index point) const {
  std::vector<Index> pieces;
  const auto at = grid_.coordinates(point);
  for (int axis = 0; axis < 3; ++axis)
    if ((at[axis] == 0 && (innerSides_ >> 2 * axis & 1) == 0) ||
        (at[axis] == grid_.cells()[axis] && (innerSides_ >> 2 * axis & 2) == 0))
      pieces.push_back(0);
  for (Index corner = 0; corner < 8 && grid_.starState(point) != StarState::Whole; ++corner) {
    const std::array cell = {at[0] - (corner & 1), at[1] - (corner >> 1 & 1), at[2] - (corner >> 2)};
    if (!std::ranges::equal(cell, grid_.cells(), std::less<>()))
      continue;
    for (int simplex = 0; simplex < tetrahedraInCell; ++simplex)
      if ((cornersOf(simplex) >> corner & 1) != 0)
        pieces.push_back(pieceOf(cell, simplex));
  }
  std::ranges::sort(pieces);
  pieces.erase(std::unique(pieces.begin(), std::ranges::find(pieces, noIndex)), pieces.end());
  return pieces;
}

std::array<Index, 2> GapPieces::behindFace(const std::array<Index, 3>& cell, int axis, bool atEnd) const {
  return {pieceOf(cell, atEnd ? 2 * axis : acrossFace[2 * axis]),
          pieceOf(cell, atEnd ? 2 * axis + 1 : acrossFace[2 * axis + 1])};
}

bool hasCycles(const GridComplex& grid, Id components, const Monitor& monitor) {
  const TornLinks links(grid);
  std::atomic<Id> euler = 0;
  forEachChunk(grid.pointCount(), 1 << 16, monitor, [&](std::size_t begin, std::size_t end) {
    Id sum = 0;
    // Away from gaps, the neighbours with lower ids are a disc at all points but the first.
    for (auto point = Index(begin); point < end; ++point) {
      if (point > 0 && grid.starState(point) != StarState::Torn)
        continue;
      if (const TornLink link = links.linkOf(links.starOf(point, grid.coordinates(point))); link.simplices != 0)
        sum += 1 - links.eulerOf(link, link.neighbours() & (2 * previousInRow - 1));
    }
    euler += sum;
  });
  return components > euler || components + GapPieces(grid, monitor).count() - 1 > euler;
}

} // namespace lst::internal
