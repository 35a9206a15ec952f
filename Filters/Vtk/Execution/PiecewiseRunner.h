// Internal. What a graph filter does on several ranks or under a memory limit, and what it then keeps between runs.
#pragma once

#include "ArcsData/GraphWriter.h"
#include "Distributed/DistributedInput.h"
#include "Streaming/Upstream.h"

namespace lst::plugin {

/// One run of a graph filter.
struct GraphRun {
  RunContext context;
  FieldChoice choice;
  GraphStyle style;
  PiecewiseTask task;
  vtkPolyData* arcs;
  vtkPolyData* nodes;
  vtkDataObject* segmentation;
  /// Does all that the filter does with a whole input, on the first rank. See vtkLSTAlgorithm::ComputeOnFirstRank.
  std::function<void(vtkDataObject* data, DistributedInput* distributed, const std::string& obstacle)> computeWhole;
  /// Is told of each graph that is computed in parts. It is empty on all ranks but the first.
  std::function<void(const BettiTree&)> accept;
};

/// It serves one input, one choice of field and one limit.
class PiecewiseRunner {
public:
  /// For when the filter asks for another graph of the same input.
  void dropGraph() {
    writer_.reset();
    part_.reset();
    lateObstacle_.clear();
  }

  /// See PiecewiseGraph.
  int pieceCount() const { return writer_ ? pieceCount_ : 1; }

  void runOnRanks(const GraphRun& run, vtkDataObject* data);

  /// Returns whether it streamed the input now, as against reading it whole or reusing the graph.
  /// The limit is in bytes.
  bool runStreamed(const GraphRun& run, const Upstream& upstream, double limit);

private:
  bool canWrite(const GraphRun& run) const;
  void keep(const GraphRun& run, PiecewiseGraph graph);
  /// Returns the labels of this rank's points, or null.
  vtkSmartPointer<vtkIntArray> write(const GraphRun& run);
  vtkSmartPointer<vtkIntArray> relabelled(const RunContext& context, std::span<const ArcId> newIds);

  std::unique_ptr<DistributedInput> distributed_;
  /// An input that was not streamed after all.
  vtkSmartPointer<vtkDataObject> whole_;

  std::optional<GraphWriter> writer_;
  std::shared_ptr<const internal::GraphPart> part_;
  /// One that only the work on the pieces has shown.
  std::string lateObstacle_;
  GraphSource source_;
  std::vector<Positions::Point> nodePositions_;
  int pieceCount_ = 1;
  bool isSegmented_ = false;
  vtkSmartPointer<vtkIntArray> labels_;
};

} // namespace lst::plugin
