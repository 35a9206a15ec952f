#include "vtkLSTContourTree.h"

#include "Input/Input.h"
#include "lst/Topology.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLSTContourTree);

lst::Graph vtkLSTContourTree::ComputeGraph(const lst::plugin::Input& input, std::span<int> segmentation,
                                           const lst::Monitor& monitor) {
  const lst::TreeOptions options{lst::TreeType(this->TreeType), lst::TreeAlgorithm(this->Algorithm),
                                 lst::Interpolation(this->Interpolation)};
  lst::Graph graph = lst::contourTree(input.domain(), options, segmentation, monitor);
  if (const lst::Id loops = options.type == lst::TreeType::Contour ? lst::countLoops(graph) : 0; loops > 0)
    this->Warn("The contours form " + std::to_string(loops) + (loops == 1 ? " loop" : " loops") +
               ", so there is no contour tree, and the output is the Reeb graph. The Reeb Graph filter gives the same "
               "without this warning.");
  return graph;
}
