// Internal. From a computed graph to the Arcs and Nodes data sets: simplified, embedded and labelled.
#pragma once

#include "Input/Input.h"
#include "lst/frontend/Pruning.h"

class vtkPolyData;

namespace lst::plugin {

/// Owns a graph, and writes it in one style after another.
class GraphWriter {
public:
  /// `segmentation` is the graph's own, or null.
  GraphWriter(Graph graph, vtkSmartPointer<vtkIntArray> segmentation);
  ~GraphWriter();

  const Graph& graph() const { return pruner_.graph(); }
  /// False if the style needs a segmentation and there is none: compute the graph again, with one.
  bool canWrite(const GraphStyle& style) const { return segmentation_ != nullptr || !style.needsSegmentation(); }

  /// Fills `arcs` and `nodes`. `input` is what the graph was computed from. Returns the array to attach to the
  /// Segmentation output, or null unless style.segment.
  vtkSmartPointer<vtkIntArray> write(const Input& input, const GraphStyle& style, vtkPolyData* arcs, vtkPolyData* nodes,
                                     const Monitor& monitor);
  /// To be measured before writeAlone, if the style needs it.
  GraphPruner& pruner() { return pruner_; }
  /// For a graph whose input no process holds, and so for no skeleton. Returns the ArcId that each arc's points get, or
  /// nothing if they keep theirs.
  std::vector<ArcId> writeAlone(const GraphSource& source, std::span<const Positions::Point> nodePositions,
                                const GraphStyle& style, vtkPolyData* arcs, vtkPolyData* nodes, const Monitor& monitor);

private:
  GraphPruner pruner_;
  vtkSmartPointer<vtkIntArray> segmentation_;
};

} // namespace lst::plugin
