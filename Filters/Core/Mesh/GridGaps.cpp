#include "Core/Mesh/GridGaps.h"

#include "Core/Support/Parallel.h"

namespace lst::internal {
namespace {

constexpr std::uint8_t sawGap = 1;
constexpr std::uint8_t sawData = 2;

/// For each point of the row (y, z), notes what lies in `marks` from one step before it to `reach` steps after it.
/// `columns` is room for the work.
void lookAround(std::span<const std::uint8_t> marks, const std::array<Id, 3>& size, Id y, Id z, int reach,
                std::vector<std::uint8_t>& columns, std::span<std::uint8_t> seen) {
  columns.assign(seen.size() + 2, 0);
  std::uint8_t* inner = columns.data() + 1;
  for (Id k = std::max<Id>(z - 1, 0); k <= std::min(z + reach, size[2] - 1); ++k)
    for (Id j = std::max<Id>(y - 1, 0); j <= std::min(y + reach, size[1] - 1); ++j)
      std::transform(inner, inner + size[0], &marks[size[0] * (j + size[1] * k)], inner,
                     [](std::uint8_t saw, std::uint8_t mark) { return saw | (mark != 0 ? sawGap : sawData); });
  const std::uint8_t* before = columns.data();
  for (std::size_t x = 0; x < seen.size(); ++x)
    seen[x] = before[x] | before[x + 1] | before[x + 1 + reach];
}

void writeStates(const std::uint8_t* isMissing, const std::uint8_t* ofPoints, const std::uint8_t* ofCells,
                 std::span<StarState> states) {
  for (std::size_t x = 0; x < states.size(); ++x) {
    const StarState ofPresent = ((ofPoints[x] | ofCells[x]) & sawGap) != 0 ? StarState::Torn : StarState::Whole;
    states[x] = (int(ofCells[x] == sawGap) | int(isMissing[x] != 0)) != 0 ? StarState::Empty : ofPresent;
  }
}

} // namespace

Buffer<StarState> findStarStates(const std::array<Index, 3>& size, std::span<const std::uint8_t> missingPoints,
                                 std::span<const std::uint8_t> hiddenCells, const Monitor& monitor) {
  const std::array<Id, 3> points = {size[0], size[1], size[2]};
  std::array<Id, 3> cells = {};
  for (int axis = 0; axis < 3; ++axis)
    cells[axis] = std::max<Id>(points[axis] - 1, 1);
  Buffer<StarState> states(points[0] * points[1] * points[2]);
  forEachChunk(points[1] * points[2], (1 << 16) / size[0] + 1, monitor, [&](std::size_t begin, std::size_t end) {
    std::vector<std::uint8_t> ofPoints(size[0]);
    std::vector<std::uint8_t> ofCells(size[0]);
    std::vector<std::uint8_t> columns;
    for (auto row = Id(begin); row < Id(end); ++row) {
      if (!missingPoints.empty())
        lookAround(missingPoints, points, row % points[1], row / points[1], 1, columns, ofPoints);
      if (!hiddenCells.empty())
        lookAround(hiddenCells, cells, row % points[1], row / points[1], 0, columns, ofCells);
      // Without missing points, ofPoints stays all zero.
      writeStates(missingPoints.empty() ? ofPoints.data() : &missingPoints[row * points[0]], ofPoints.data(),
                  ofCells.data(), {&states[row * points[0]], size[0]});
    }
  });
  return states;
}

Buffer<std::uint8_t> addWrappingCells(const std::array<Index, 3>& size, const std::array<Index, 3>& cells,
                                      std::span<const std::uint8_t> hiddenCells, const Monitor& monitor) {
  Buffer<std::uint8_t> hidden(std::size_t(cells[0]) * cells[1] * cells[2]);
  forEachIndex(hidden.size(), monitor, [&](std::size_t cell) {
    const std::array at = {cell % cells[0], cell / cells[0] % cells[1], cell / cells[0] / cells[1]};
    hidden[cell] = 0;
    for (int ends = 0; ends < 8; ++ends) {
      std::size_t given = 0;
      for (int axis = 3; axis-- > 0;) {
        const std::size_t count = std::max<Index>(size[axis] - 1, 1);
        given = given * count + (at[axis] < count ? at[axis] : (ends >> axis & 1) * (count - 1));
      }
      hidden[cell] |= hiddenCells[given];
    }
  });
  return hidden;
}

} // namespace lst::internal
