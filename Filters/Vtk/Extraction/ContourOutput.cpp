#include "Extraction/ContourOutput.h"

#include "lst/frontend/GridOptions.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace lst::plugin {
namespace {

/// Calls body(i) for each contour. They differ hugely in size, so the chunks are small.
void forEachContour(std::size_t count, const Monitor& monitor, const std::function<void(std::size_t)>& body) {
  forEachChunk(count, 1 + count / 512, monitor, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      body(i);
  });
}

/// Where each contour's points start, then the end.
std::vector<std::size_t> startsOfPoints(const std::vector<Contour>& contours) {
  std::vector<std::size_t> starts = {0};
  for (const Contour& contour : contours)
    starts.push_back(starts.back() + contour.points.size());
  return starts;
}

/// The cells of one size, contour after contour. Appends a run for each contour that has any.
vtkSmartPointer<vtkCellArray> gatherCells(const std::vector<Contour>& contours,
                                          std::vector<std::uint32_t> Contour::*list, int size,
                                          const std::vector<std::size_t>& pointStarts, CellRuns& runs,
                                          const Monitor& monitor) {
  std::vector<std::size_t> starts = {0};
  for (std::size_t i = 0; i < contours.size(); ++i) {
    starts.push_back(starts.back() + (contours[i].*list).size());
    runs.add(i, (contours[i].*list).size() / size);
  }
  const NewCells cells = NewCells::ofSize(starts.back() / size, size, monitor);
  forEachContour(contours.size(), monitor, [&](std::size_t i) {
    const auto& corners = contours[i].*list;
    std::transform(corners.begin(), corners.end(), cells.corners + starts[i],
                   [first = std::uint32_t(pointStarts[i])](std::uint32_t point) { return first + point; });
  });
  return cells.array;
}

CellRuns addContourCells(const std::vector<Contour>& contours, vtkPolyData* output, const Monitor& monitor) {
  const std::vector<std::size_t> pointStarts = startsOfPoints(contours);
  CellRuns runs;
  output->SetVerts(gatherCells(contours, &Contour::vertices, 1, pointStarts, runs, monitor));
  output->SetLines(gatherCells(contours, &Contour::lines, 2, pointStarts, runs, monitor));
  output->SetPolys(gatherCells(contours, &Contour::triangles, 3, pointStarts, runs, monitor));
  // Lit by normals in their own plane, lines would be black.
  output->GetPointData()->SetActiveNormals(output->GetNumberOfPolys() > 0 ? "Normals" : nullptr);
  return runs;
}

/// Cuts the contours at the input's wraps, after which they lie in this space.
ContourSpace cutToFit(const Input& input, std::vector<Contour>& contours, const Monitor& monitor) {
  forEachContour(contours.size(), monitor, [&](std::size_t i) { cutAtWraps(input.positions(), contours[i]); });
  return {input.domain(), input.positions(),
          [&](auto points, double* xyz) { placePoints(input.positions(), points, xyz, monitor); },
          [&](auto points, vtkPointData* arrays, auto inner) {
            input.interpolatePointArrays(points, arrays, monitor, inner);
          }};
}

} // namespace

void writeContourPoints(const ContourSpace& space, const std::vector<Contour>& contours, vtkPolyData* output,
                        const Monitor& monitor) {
  const std::vector<std::size_t> starts = startsOfPoints(contours);
  double* xyz = addPoints(output, starts.back());
  float* normals = addColumn<vtkFloatArray>(output->GetPointData(), "Normals", starts.back(), 3);
  Buffer<EdgePoint> all;
  all.reserve(starts.back());
  std::vector<InnerPoint> inner;
  for (const Contour& contour : contours) {
    for (const InnerPoint& point : contour.innerPoints)
      inner.emplace_back(point).index += all.size();
    all.insert(all.end(), contour.points.begin(), contour.points.end());
  }
  space.place(all, xyz);
  for (std::size_t i = 0; i < contours.size(); ++i)
    placeWrappedPoints(space.positions, contours[i].points, contours[i].wraps, xyz + 3 * starts[i]);
  placeInnerPoints(space.positions, inner, xyz);
  forEachContour(contours.size(), monitor, [&](std::size_t i) {
    computeNormals(space.domain, space.positions, contours[i], xyz + 3 * starts[i], normals + 3 * starts[i], monitor);
  });
  avoidMissingVoxels(space.domain, all);
  space.interpolate(all, output->GetPointData(), inner);
}

std::string writeContours(const GraphOnData& graph, const ChosenArcs& chosen, bool cap, vtkPolyData* output,
                          const Monitor& monitor) {
  const Input& input = graph.input();
  TracedContours traced = traceChosen(input.domain(), input.positions(), graph.simplified(), chosen, cap, monitor);
  const ContourSpace space = cutToFit(input, traced.contours, monitor);
  monitor.reach(0.5);
  writeContourPoints(space, traced.contours, output, monitor);
  writeContourCells(graph.simplified(), chosen, traced, output, monitor);
  return traced.warning;
}

CellRuns writeOutlines(const Input& input, std::vector<Contour>& contours, vtkPolyData* output,
                       const Monitor& monitor) {
  writeContourPoints(cutToFit(input, contours, monitor), contours, output, monitor);
  return addContourCells(contours, output, monitor);
}

void writeContourCells(const SimplifiedGraph& simplified, const ChosenArcs& chosen, const TracedContours& traced,
                       vtkPolyData* output, const Monitor& monitor) {
  const std::vector<Contour>& contours = traced.contours;
  const CellRuns runs = addContourCells(contours, output, monitor);
  vtkCellData* cells = output->GetCellData();
  const auto choiceOf = [&](std::size_t contour) { return chosen.contours[contours[contour].seed]; };
  runs.label<vtkIntArray>(cells, "ContourId", monitor, [](std::size_t contour) { return contour; });
  runs.label<vtkDoubleArray>(cells, "Isovalue", monitor, [&](std::size_t contour) { return choiceOf(contour).value; });
  addArcLabels(
      simplified, runs, [&](std::size_t contour) { return choiceOf(contour).position; }, cells, monitor);
  if (simplified.branchIds.empty() && !chosen.branchIds.empty())
    runs.label<vtkIntArray>(cells, format::branchId, monitor,
                            [&](std::size_t contour) { return chosen.branchIds[contours[contour].seed]; });
  runs.label<vtkDoubleArray>(cells, "Area", monitor, [&](std::size_t contour) { return traced.sizes[contour].area; });
  runs.label<vtkDoubleArray>(cells, "EnclosedVolume", monitor,
                             [&](std::size_t contour) { return traced.sizes[contour].enclosedVolume; });
}

} // namespace lst::plugin
