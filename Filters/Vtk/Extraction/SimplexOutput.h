// Internal. Regions and seed cells as data sets of simplices.
#pragma once

#include "Extraction/GraphOnData.h"

class vtkUnstructuredGrid;

namespace lst::plugin {

/// The solids of the arcs at these positions in the graph.
void writeRegions(const GraphOnData& graph, const std::vector<ArcId>& positions, vtkUnstructuredGrid* output,
                  const Monitor& monitor);

void writeSeeds(const Input& input, const SeedSet& seeds, vtkUnstructuredGrid* output, const Monitor& monitor);

/// A region's corners count from the end of the points of those before it. cellOf(simplex) gives the array CellId.
void writeRegionCells(const std::vector<Region>& regions, const std::function<Id(Id)>& cellOf,
                      vtkUnstructuredGrid* output, const Monitor& monitor);
/// Adds the arrays of the arcs at these positions.
void labelRegions(const SimplifiedGraph& simplified, const std::vector<ArcId>& positions,
                  const std::vector<Region>& regions, vtkUnstructuredGrid* output, const Monitor& monitor);

} // namespace lst::plugin
