// Internal. The features of a graph as a table, and as labels on the data.
#pragma once

#include "Distributed/DistributedInput.h"
#include "Extraction/GraphOnData.h"

class vtkTable;

namespace lst::plugin {

/// `arrays` names point or cell arrays of the data.
void writeFeatures(const GraphOnData& graph, const std::vector<std::string>& arrays, bool includeChildren,
                   vtkTable* table, vtkDataObject* labelled, const Monitor& monitor);
/// All ranks call it, each with what it was given. `simplified` counts on the first alone, which gets the table.
void writeFeaturesOnRanks(const RunContext& context, DistributedInput& input, vtkDataObject* given,
                          const SimplifiedGraph& simplified, const std::vector<std::string>& arrays,
                          bool includeChildren, vtkTable* table, vtkDataObject* labelled);

} // namespace lst::plugin
