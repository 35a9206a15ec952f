// A structured grid, asked for box by box.
#include "Streaming/Stream.h"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>

#include <cmath>

namespace lst::plugin {
namespace {

/// The arrays twice, for the copy that a reader or a crop may make, and the work on a field of average roughness.
double bytesPerPoint(vtkDataSet& probe) {
  double bytes = vtkPointSet::SafeDownCast(&probe) ? 32 : 0;
  for (vtkFieldData* arrays : std::initializer_list<vtkFieldData*>{probe.GetPointData(), probe.GetCellData()})
    for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
      bytes += arrays->GetAbstractArray(i)->GetNumberOfComponents() * arrays->GetAbstractArray(i)->GetDataTypeSize();
  return 2 * bytes + 32;
}

class GridReader final : public StreamReader {
public:
  GridReader(const Stream& stream, const GridFrame& frame, bool onCells, double pointsInLimit, bool mayHaveDuplicates)
      : StreamReader(stream), frame_(frame), onCells_(onCells) {
    grid_.size = frame.whole().size();
    grid_.pointsInLimit = pointsInLimit;
    grid_.mayHaveDuplicates = mayHaveDuplicates;
    grid_.binsFor = [this](double bytes) { return stream_->binsFor(bytes); };
    grid_.refuse = [this](const std::string& obstacle) { stream_->refuse(obstacle); };
    grid_.read = [this](const Box& box) -> const GridPiece& { return read(box, false); };
    grid_.readExactly = [this](const Box& box) -> const GridPiece& { return read(box, true); };
  }

  PiecewiseGraph graph(const PiecewiseTask& task) override {
    stream_->refuse(task.obstacleOnGrids);
    return graphOfStreamedGrid(stream_->context, task, grid_);
  }

  void interpolate(const LocalPiece& /*piece*/, std::span<const EdgePoint> points, vtkPointData* output,
                   const Monitor& monitor) override {
    part_->input().interpolatePointArrays(points, output, monitor);
  }

private:
  std::unique_ptr<PieceSource> findPieces() override { return piecesOfStreamedGrid(stream_->context, grid_); }

  const GridPiece& read(const Box& asked, bool exactly) {
    const Box box = onCells_ ? frame_.whole().around(asked) : asked;
    const bool isFirst = !part_;
    part_.reset();
    auto* data = vtkDataSet::SafeDownCast(stream_->upstream.readExtent(frame_.extentOf(box)));
    part_.emplace(data, frame_, box, stream_->choice, stream_->context.monitor);
    if (isFirst)
      stream_->warnOfWholeReads();
    if (exactly && box != asked)
      part_.emplace(data, frame_, asked, stream_->choice, stream_->context.monitor,
                    meansOnSidesOf(part_->piece(), asked));
    return part_->piece();
  }

  GridFrame frame_;
  bool onCells_;
  StreamedGrid grid_;
  std::optional<CroppedGrid> part_;
};

} // namespace

std::unique_ptr<StreamReader> readerOfGrid(const Stream& stream, const Extent& extent) {
  auto& probe = *vtkDataSet::SafeDownCast(stream.upstream.readProbe());
  const GridFrame frame{extent, GridFrame::imageOf(&probe)};
  const bool onCells = resolveChoice(readBlocks(&probe, true), stream.choice).onCells;
  // The means of a cell array are doubles, and are copied once.
  const double pointsInLimit = std::min(stream.limit / (bytesPerPoint(probe) + (onCells ? 24 : 0)), 0x1p31);
  if (double(frame.whole().pointCount()) <= std::max(pointsInLimit, 1.0))
    return nullptr;
  return std::make_unique<GridReader>(stream, frame, onCells, pointsInLimit,
                                      stream.choice.mergePoints && vtkPointSet::SafeDownCast(&probe) != nullptr);
}

} // namespace lst::plugin
