#include "Execution/PiecewiseRunner.h"

#include "Execution/InputStage.h"
#include "Input/Arrays.h"
#include "Streaming/Stream.h"
#include "lst/frontend/DefaultField.h"
#include "lst/frontend/RankMeasures.h"

#include <vtkDataSet.h>
#include <vtkIntArray.h>

namespace lst::plugin {
namespace {

/// The filter's own task, with what its style adds.
PiecewiseTask taskOf(const GraphRun& run) {
  PiecewiseTask task = run.task;
  task.segment = run.style.segment;
  task.keepsPart = run.style.needsMeasuring();
  if (task.keepsPart && run.context.ranks.size() == 1)
    task.obstacleOnGrids = task.obstacleOnMeshes = "simplification by volume, hypervolume or number of points";
  else if (run.style.embedding == Embedding::Skeleton)
    task.obstacleOnGrids = task.obstacleOnMeshes = "the embedding 'Skeleton'";
  return task;
}

} // namespace

bool PiecewiseRunner::canWrite(const GraphRun& run) const {
  return writer_ && (isSegmented_ || !run.style.segment) && (part_ || !run.style.needsMeasuring()) &&
         run.style.embedding != Embedding::Skeleton;
}

void PiecewiseRunner::keep(const GraphRun& run, PiecewiseGraph graph) {
  run.context.note(coordinateNote(run.choice, graph.source.choice));
  run.accept(graph.tree);
  writer_.emplace(std::move(graph.tree.graph), nullptr);
  source_ = std::move(graph.source);
  nodePositions_ = std::move(graph.nodePositions);
  part_ = std::move(graph.part);
  pieceCount_ = graph.pieceCount;
  isSegmented_ = run.style.segment;
}

vtkSmartPointer<vtkIntArray> PiecewiseRunner::write(const GraphRun& run) {
  std::vector<ArcId> newIds;
  if (run.context.ranks.isFirst())
    newIds = writer_->writeAlone(source_, nodePositions_, run.style, run.arcs, run.nodes, run.context.monitor);
  if (!run.style.segment || !labels_)
    return {};
  return relabelled(run.context, newIds);
}

vtkSmartPointer<vtkIntArray> PiecewiseRunner::relabelled(const RunContext& context, std::span<const ArcId> newIds) {
  if (!context.ranks.any(!newIds.empty()))
    return labels_;
  auto labels = newLabels(labels_->GetNumberOfValues());
  relabelOnRanks(context, valuesOf(*labels_), newIds, labels->GetPointer(0));
  return labels;
}

void PiecewiseRunner::runOnRanks(const GraphRun& run, vtkDataObject* data) {
  Ranks& ranks = run.context.ranks;
  if (!distributed_)
    distributed_ = DistributedInput::of(run.context, data, run.choice);
  if (!distributed_)
    return run.computeWhole(data, nullptr, "");

  const PiecewiseTask task = taskOf(run);
  std::string obstacle = distributed_->obstacle(task);
  if (obstacle.empty() && lateObstacle_.empty() && ranks.any(!canWrite(run))) {
    dropGraph();
    labels_ = task.segment ? newLabels(distributed_->pointCount()) : nullptr;
    PiecewiseGraph graph =
        distributed_->data().graph(run.context, task, labels_ ? valuesOf(*labels_) : std::span<ArcId>());
    if (lateObstacle_ = graph.obstacle; lateObstacle_.empty())
      keep(run, std::move(graph));
  }
  if (obstacle = obstacle.empty() ? lateObstacle_ : obstacle; !obstacle.empty())
    return run.computeWhole(data, distributed_.get(), obstacle);
  if (task.keepsPart)
    measureOnRanks(run.context, distributed_->data(), *part_, writer_->pruner(), run.style);
  copyWithPointArray(data, write(run), run.segmentation);
}

bool PiecewiseRunner::runStreamed(const GraphRun& run, const Upstream& upstream, double limit) {
  const bool reads = !whole_ && !canWrite(run);
  if (reads) {
    dropGraph();
    const Stream stream{run.context, upstream, run.choice, limit};
    if (std::optional<PiecewiseGraph> graph = stream.graph(taskOf(run)))
      keep(run, std::move(*graph));
    else
      whole_ = shallowCopyOf(stream.readWhole());
  }
  if (whole_)
    run.computeWhole(whole_, nullptr, "");
  else
    write(run);
  return reads && !whole_;
}

} // namespace lst::plugin
