#include "Core/Preparation/GridSamples.h"

#include "Core/Mesh/Voxels.h"
#include "Core/Support/Geometry.h"
#include "Core/Support/Parallel.h"
#include "lst/frontend/Box.h"
#include "lst/frontend/GridOptions.h"

namespace lst::internal {
namespace {

Box cellsOfGrid(const std::array<Id, 3>& size) {
  return {{}, {std::max<Id>(size[0] - 1, 1), std::max<Id>(size[1] - 1, 1), std::max<Id>(size[2] - 1, 1)}};
}

/// Along an axis of one point, each corner comes twice.
std::array<Id, 8> cornersOfGridCell(const std::array<Id, 3>& size, Id cell) {
  const std::array<Id, 3> first = cellsOfGrid(size).pointAt(cell);
  std::array<Id, 8> corners = {};
  for (int corner = 0; corner < 8; ++corner) {
    std::array<Id, 3> at = first;
    for (int axis = 0; axis < 3; ++axis)
      at[axis] += (corner >> axis & 1) * Id(size[axis] > 1);
    corners[corner] = Box{{}, size}.indexOf(at);
  }
  return corners;
}

Vector centreOfGridCell(const Positions& positions, const std::array<Id, 8>& corners) {
  std::array<Vector, 8> places;
  for (int corner = 0; corner < 8; ++corner)
    places[corner] = positions[corners[corner]];
  // In pairs, so that a coordinate which the corners share stays exact.
  for (int half = 4; half > 0; half /= 2)
    for (int i = 0; i < half; ++i)
      places[i] = between(places[i], places[half + i], 0.5);
  return places[0];
}

double volumeOfGridCell(const Positions& positions, const std::array<Id, 3>& size, const std::array<Id, 8>& corners) {
  std::array<int, 3> steps = {};
  int dimension = 0;
  for (int axis = 0; axis < 3; ++axis)
    if (size[axis] > 1)
      steps[dimension++] = 1 << axis;
  double volume = 0;
  do {
    std::array<Id, 4> simplex = {corners[0]};
    for (int i = 0, corner = 0; i < dimension; ++i)
      simplex[i + 1] = corners[corner |= steps[i]];
    volume += simplexSize(positions, simplex.data(), dimension + 1);
  } while (std::next_permutation(steps.begin(), steps.begin() + std::min(dimension, 3)));
  return std::isfinite(volume) ? volume : 0;
}

Positions centresOfGridCells(RawData& data, const std::array<Id, 3>& size, const Monitor& monitor) {
  const Positions& points = data.positions;
  const auto keep = [&](Buffer<double> numbers) {
    const Field kept = data.storage.emplace_back(std::move(numbers)).values;
    return std::span(static_cast<const double*>(kept.data()), std::size_t(kept.size()));
  };
  Buffer<double> volumes(points.isUniformGrid() ? 1 : data.cellCount);
  Buffer<double> xyz(3 * volumes.size());
  forEachIndex(volumes.size(), monitor, [&](std::size_t cell) {
    const std::array<Id, 8> corners = cornersOfGridCell(size, Id(cell));
    volumes[cell] = volumeOfGridCell(points, size, corners);
    std::copy_n(centreOfGridCell(points, corners).data(), 3, &xyz[3 * cell]);
  });
  if (!points.isUniformGrid())
    return Positions(keep(std::move(xyz)).data()).withVolumes(keep(std::move(volumes)));
  const std::array<Id, 8> corners = cornersOfGridCell(size, 0);
  const auto step = [&](int axis) { return points[corners[1 << axis]] - points[0]; };
  return Positions(cellsOfGrid(size).size(), {xyz[0], xyz[1], xyz[2]}, {step(0), step(1), step(2)})
      .withVolumes(keep(std::move(volumes)));
}

void turnCellsIntoPoints(RawData& data, const Monitor& monitor) {
  CellBlock& block = data.cells[0];
  const std::array<Id, 3> size = *block.gridSize;
  if (!data.hiddenPoints.empty()) {
    data.hiddenCells.resize(data.cellCount, 0);
    forEachIndex(data.cellCount, monitor, [&](std::size_t cell) {
      for (const Id corner : cornersOfGridCell(size, Id(cell)))
        data.hiddenCells[cell] |= data.hiddenPoints[corner];
    });
  }
  data.positions = centresOfGridCells(data, size, monitor);
  data.exactPosition = {};
  data.hiddenPoints = std::exchange(data.hiddenCells, {});
  block.gridSize = cellsOfGrid(size).size();
  block.pointCount = data.pointCount = data.cellCount;
  block.cellCount = data.cellCount = cellsOfGrid(*block.gridSize).pointCount();
}

} // namespace

void applyGridOptions(RawData& data, const FieldChoice& choice, const Monitor& monitor) {
  if (wholeGridOption(choice).empty() || data.pointCount == 0)
    return;
  if (data.cells.size() != 1 || !data.cells[0].gridSize || data.cells[0].pointCount != data.pointCount)
    refuseAsGrid(choice);
  const bool hasVoxels = choice.connectivity != Connectivity::Simplices;
  if (hasVoxels && choice.onCells)
    turnCellsIntoPoints(data, monitor);
  data.positions = data.positions.withWraps({*data.cells[0].gridSize, {}, choice.periodic});
  // Every voxel counts, wherever it lies.
  data.pointsAreDistinct |= hasVoxels;
}

void averageAcrossWraps(const RawData& data, const FieldChoice& choice, const Field& cellValues,
                        std::span<double> means, const Monitor& monitor) {
  if (data.positions.wraps() == 0)
    return;
  const Box points{{}, *data.cells[0].gridSize};
  const Box cells = cellsOfGrid(points.size());
  forEachIndex(means.size(), monitor, [&](std::size_t point) {
    const std::array<Id, 3> at = points.pointAt(Id(point));
    std::array<std::array<Id, 2>, 3> around = {};
    bool onSeam = false;
    for (int axis = 0; axis < 3; ++axis) {
      const bool wraps = choice.periodic[axis] && at[axis] % cells.end[axis] == 0;
      around[axis] = wraps ? std::array<Id, 2>{0, cells.end[axis] - 1} : std::array{at[axis] - 1, at[axis]};
      onSeam |= wraps;
    }
    std::array<double, 8> values = {};
    int count = 0;
    for (int corner = 0; corner < 8 && onSeam; ++corner) {
      const std::array cell = {around[0][corner & 1], around[1][corner >> 1 & 1], around[2][corner >> 2]};
      if (cells.holds(cell) && (data.hiddenCells.empty() || data.hiddenCells[cells.indexOf(cell)] == 0))
        values[count++] = cellValues.value(cells.indexOf(cell));
    }
    if (count == 0)
      return;
    // Eighths cannot overflow. Equal values keep theirs to the last bit.
    double sum = 0;
    for (int i = 0; i < count; ++i)
      sum += values[i] / 8;
    means[point] = std::count(values.begin(), values.begin() + count, values[0]) == count ? values[0] : sum / count * 8;
  });
}

MergedWrappedGrid::MergedWrappedGrid(const Grid& grid, const Field& field, std::span<const Index> representatives,
                                     const Monitor& monitor) {
  const Domain unmerged(grid, field, {}, monitor);
  const Complex& complex = unmerged.complex();
  width_ = complex.width();
  std::array<Index, 4> row = {};
  for (Id simplex = 0; simplex < complex.simplexCount(); ++simplex) {
    checkSometimes(monitor, simplex);
    if (!complex.simplex(simplex, row.data()))
      continue;
    for (const Index point : std::span(row).first(width_))
      rows_.push_back(representatives[point]);
    cells_.push_back(complex.cellOf(simplex));
  }
}

Id cellAtVoxel(const Domain& domain, bool samplesAreCells, Id voxel) {
  if (samplesAreCells)
    return voxel;
  const Box cells = cellsOfGrid(domain.grid()->size);
  std::array<Id, 3> at = Box{{}, domain.grid()->size}.pointAt(voxel);
  for (int axis = 0; axis < 3; ++axis)
    at[axis] = std::min(at[axis], cells.end[axis] - 1);
  return cells.indexOf(at);
}

Id countDroppedPoints(const Domain& domain, const Monitor& monitor, const std::function<bool(Index)>& counts) {
  const GridComplex* grid = domain.complex().asGrid();
  if (!grid || hasVoxels(domain) || grid->missingPoints().empty())
    return 0;
  std::atomic<Id> count = 0;
  forEachIndex(domain.pointCount(), monitor, [&](std::size_t point) {
    if (grid->starState(Index(point)) == StarState::Torn && grid->starSize(Index(point)) == 0 &&
        (!counts || counts(Index(point))))
      ++count;
  });
  return count;
}

void warnOfDroppedPoints(Id count, bool goesOn, std::vector<std::string>& warnings) {
  if (count == 0)
    return;
  std::string& warning = goesOn ? warnings.back() += " " : warnings.emplace_back();
  warning += std::to_string(count) + (count == 1 ? " valid point is" : " valid points are") +
             " left out, because each simplex there also has a missing point. A join or split tree keeps all valid "
             "points with Connectivity 'Faces' or 'Corners'.";
}

} // namespace lst::internal
