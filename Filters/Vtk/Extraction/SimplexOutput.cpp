#include "Extraction/SimplexOutput.h"

#include "Extraction/ArcLabels.h"
#include "lst/frontend/Embedding.h"
#include "lst/frontend/GridOptions.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

namespace lst::plugin {
namespace {

void writeSimplices(const Input& input, std::vector<Region>& regions, vtkUnstructuredGrid* output,
                    const Monitor& monitor) {
  std::size_t pointCount = 0;
  for (Region& region : regions) {
    cutAtWraps(input.positions(), region);
    pointCount += region.points.size();
  }
  double* xyz = addPoints(output, pointCount);
  Buffer<EdgePoint> points;
  for (const Region& region : regions) {
    placePoints(input.positions(), region.points, xyz + 3 * points.size(), monitor);
    placeWrappedPoints(input.positions(), region.points, region.wraps, xyz + 3 * points.size());
    std::ranges::copy(valuePlacesOf(region), std::back_inserter(points));
  }
  input.interpolatePointArrays(points, output->GetPointData(), monitor);
  writeRegionCells(
      regions, [&](Id simplex) { return input.prepared().cellOf(simplex); }, output, monitor);
}

} // namespace

void writeRegionCells(const std::vector<Region>& regions, const std::function<Id(Id)>& cellOf,
                      vtkUnstructuredGrid* output, const Monitor& monitor) {
  std::size_t cellCount = 0;
  std::size_t cornerCount = 0;
  for (const Region& region : regions) {
    cellCount += region.simplices.size();
    cornerCount += region.corners.size();
  }
  const NewCells cells(cellCount, cornerCount);
  const auto types = newArray<vtkUnsignedCharArray>("types", cellCount);
  unsigned char* typeOfCell = types->GetPointer(0);
  vtkIdType* cellIds = addColumn<vtkIdTypeArray>(output->GetCellData(), "CellId", cellCount);
  std::size_t pointCount = cellCount = cornerCount = 0;
  for (const Region& region : regions) {
    forEachIndex(region.simplices.size(), monitor, [&](std::size_t i) {
      constexpr std::array<unsigned char, 4> typeOfSize = {VTK_VERTEX, VTK_LINE, VTK_TRIANGLE, VTK_TETRA};
      typeOfCell[cellCount + i] = typeOfSize[region.starts[i + 1] - region.starts[i] - 1];
      cellIds[cellCount + i] = cellOf(region.simplices[i]);
      cells.starts[cellCount + i] = std::int32_t(cornerCount + region.starts[i]);
      for (std::size_t corner = region.starts[i]; corner < region.starts[i + 1]; ++corner)
        cells.corners[cornerCount + corner] = std::int32_t(pointCount + region.corners[corner]);
    });
    cellCount += region.simplices.size();
    cornerCount += region.corners.size();
    pointCount += region.points.size();
  }
  output->SetCells(types, cells.array);
}

void labelRegions(const SimplifiedGraph& simplified, const std::vector<ArcId>& positions,
                  const std::vector<Region>& regions, vtkUnstructuredGrid* output, const Monitor& monitor) {
  CellRuns runs;
  for (std::size_t i = 0; i < regions.size(); ++i)
    runs.add(i, regions[i].simplices.size());
  addArcLabels(
      simplified, runs, [&](std::size_t i) { return positions[i]; }, output->GetCellData(), monitor);
}

void writeRegions(const GraphOnData& graph, const std::vector<ArcId>& positions, vtkUnstructuredGrid* output,
                  const Monitor& monitor) {
  const Input& input = graph.input();
  std::vector<Region> regions(positions.size());
  forEachChunk(regions.size(), 1, monitor, [&](std::size_t i, std::size_t /*end*/) {
    regions[i] = sweepRegion(input.domain(), input.positions(), graph.simplified(), positions[i], monitor);
  });
  writeSimplices(input, regions, output, monitor);
  labelRegions(graph.simplified(), positions, regions, output, monitor);
}

void writeSeeds(const Input& input, const SeedSet& seeds, vtkUnstructuredGrid* output, const Monitor& monitor) {
  std::vector<Region> regions;
  regions.push_back(simplicesOf(seeds, input.positions()));
  writeSimplices(input, regions, output, monitor);
  const std::size_t count = seeds.cells.size();
  fillColumn<vtkDoubleArray>(output->GetCellData(), "LowerValue", count, monitor,
                             [&](std::size_t i) { return seeds.cells[i].lowerValue; });
  fillColumn<vtkDoubleArray>(output->GetCellData(), "UpperValue", count, monitor,
                             [&](std::size_t i) { return seeds.cells[i].upperValue; });
  copyColumn<vtkIdTypeArray>(output->GetFieldData(), "SeedCount", std::array{Id(count)});
  copyColumn<vtkIdTypeArray>(output->GetFieldData(), "MostContours", std::array{seeds.lowerBound});
}

} // namespace lst::plugin
