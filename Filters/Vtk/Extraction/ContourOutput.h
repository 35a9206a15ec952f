// Internal. Contours as a data set.
#pragma once

#include "Extraction/ArcLabels.h"
#include "Extraction/GraphOnData.h"
#include "lst/frontend/ContourSolids.h"

class vtkPolyData;

namespace lst::plugin {

/// Returns a warning, or nothing.
std::string writeContours(const GraphOnData& graph, const ChosenArcs& chosen, bool cap, vtkPolyData* output,
                          const Monitor& monitor);

/// For contours that belong to no graph. Returns their cells, for the caller to label.
CellRuns writeOutlines(const Input& input, std::vector<Contour>& contours, vtkPolyData* output, const Monitor& monitor);

/// The cells that contours were traced in: the whole input's, or one piece's.
struct ContourSpace {
  const Domain& domain;
  const Positions& positions;
  std::function<void(std::span<const EdgePoint>, double* xyz)> place;
  std::function<void(std::span<const EdgePoint>, vtkPointData*, std::span<const InnerPoint>)> interpolate;
};

/// With their normals and arrays.
void writeContourPoints(const ContourSpace& space, const std::vector<Contour>& contours, vtkPolyData* output,
                        const Monitor& monitor);
/// With their arrays. A contour's corners count from the end of the points of those before it.
void writeContourCells(const SimplifiedGraph& simplified, const ChosenArcs& chosen, const TracedContours& traced,
                       vtkPolyData* output, const Monitor& monitor);

} // namespace lst::plugin
