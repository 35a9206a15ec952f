#include "vtkLSTReebGraph.h"

#include "Input/Input.h"
#include "lst/Topology.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLSTReebGraph);

lst::Graph vtkLSTReebGraph::ComputeGraph(const lst::plugin::Input& input, std::span<int> segmentation,
                                         const lst::Monitor& monitor) {
  return lst::reebGraph(input.domain(), lst::ReebAlgorithm(this->Algorithm), segmentation, monitor);
}
