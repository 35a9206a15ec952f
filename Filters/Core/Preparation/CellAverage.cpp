#include "Core/Preparation/CellAverage.h"

#include "Core/Support/Parallel.h"

#include <cmath>

namespace lst::internal {
namespace {

Buffer<double> meansOver(const Incidences& incidences, Index placesInCell, const CellMesh& mesh, Id pointCount,
                         const Field& cellValues, const Monitor& monitor) {
  const int cornerBits = std::countr_zero(placesInCell);
  Buffer<double> means(pointCount);
  cellValues.visit([&](const auto* values) {
    forEachIndex(pointCount, monitor, [&](std::size_t point) {
      Mean mean;
      Index last = noIndex;
      // A collapsed cell counts once.
      for (const Index place : incidences[mesh.representatives.empty() ? Index(point) : mesh.representatives[point]])
        if (std::exchange(last, place) != place)
          mean.add(floorToDouble(values[place >> cornerBits]));
      means[point] = mean.value();
    });
  });
  return means;
}

} // namespace

CellValues readCellValues(RawData& data, const FieldChoice& choice, const Monitor& monitor) {
  CellValues result{chosenValues(data.array, choice, data.hiddenCells, monitor)};
  const Field& values = result.numbers.values;
  std::atomic<Id> total = 0;
  forEachChunk(data.cellCount, 1 << 16, monitor, [&](Id begin, Id end) {
    total += values.visit([&](const auto* all) {
      return std::count_if(all + begin, all + end, [](auto value) { return !std::isfinite(value); });
    });
  });
  result.nonFiniteCount = total;
  if (result.nonFiniteCount > 0) {
    data.hiddenCells.resize(data.cellCount, 0);
    forEachIndex(data.cellCount, monitor, [&](Id cell) {
      if (!std::isfinite(values.value(cell)))
        data.hiddenCells[cell] = 1;
    });
  }
  return result;
}

// Each point looks up its own cells, in the order of their ids, so this needs no memory and runs in parallel.
Buffer<double> averageOnGrid(const std::array<Id, 3>& size, std::span<const std::uint8_t> hidden, const Field& values,
                             const Monitor& monitor) {
  Buffer<double> means(size[0] * size[1] * size[2]);
  const std::array<Id, 3> cells = {std::max<Id>(size[0] - 1, 1), std::max<Id>(size[1] - 1, 1),
                                   std::max<Id>(size[2] - 1, 1)};
  forEachIndex(means.size(), monitor, [&](std::size_t point) {
    const Id row = Id(point) / size[0];
    const std::array<Id, 3> at = {Id(point) - row * size[0], row % size[1], row / size[1]};
    Mean mean;
    for (Id z = std::max<Id>(at[2] - 1, 0); z <= std::min(at[2], cells[2] - 1); ++z)
      for (Id y = std::max<Id>(at[1] - 1, 0); y <= std::min(at[1], cells[1] - 1); ++y)
        for (Id x = std::max<Id>(at[0] - 1, 0); x <= std::min(at[0], cells[0] - 1); ++x)
          if (const Id cell = x + cells[0] * (y + cells[1] * z); hidden.empty() || hidden[cell] == 0)
            mean.add(values.value(cell));
    means[point] = mean.value();
  });
  return means;
}

Buffer<double> averageOntoPoints(const CellMesh& mesh, Id pointCount, const Field& cellValues, const Monitor& monitor) {
  if (mesh.blocks.size() == 1 && mesh.representatives.empty())
    if (const CellBlock& block = mesh.blocks[0]; block.gridSize && block.pointCount == pointCount)
      return averageOnGrid(*block.gridSize, mesh.hiddenCells, cellValues, monitor);

  if (std::max(pointCount, mesh.cellCount()) > Domain::maxSize)
    throw Error("The mesh has more points or cells than the limit of " + std::to_string(Domain::maxSize) +
                ". Use a part of it, or resample it.");
  const auto forEachPlace = [&](Id begin, Id end, auto visit) {
    std::vector<Index> points;
    forEachShownCell(mesh, begin, end, [&](const CellReader& reader, Id cell) {
      if (reader.read(cell, points) != CellType::Empty)
        for (const Index point : points)
          visit(point, Index(reader.block().firstCell + cell));
    });
  };
  try {
    return meansOver(Incidences(Index(pointCount), mesh.cellCount(), 1, monitor, forEachPlace), 1, mesh, pointCount,
                     cellValues, monitor);
  } catch (const Error&) {
    // Whatever the thread count, the user hears of the first broken cell.
    forEachCorner(mesh, monitor, [](const CellBlock&, Id, Index) {});
    throw;
  }
}

Buffer<double> averageOntoPoints(const CellTable& table, const CellMesh& mesh, Id pointCount, const Field& cellValues,
                                 const Monitor& monitor) {
  return meansOver(table.incidences, CellSplit::mostCorners, mesh, pointCount, cellValues, monitor);
}

} // namespace lst::internal
