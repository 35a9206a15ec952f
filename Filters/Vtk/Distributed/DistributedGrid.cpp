// A rank's piece of a structured grid, from VTK to the core.
#include "Distributed/Gather.h"

#include <vtkDataSet.h>

namespace lst::plugin {
namespace {

class DistributedGrid final : public DistributedInput {
public:
  DistributedGrid(const RunContext& context, GridLayout layout, const FieldChoice& choice)
      : layout_(std::move(layout)), asked_(choice) {
    std::vector<SharedMean> means = sharedMeans(context);
    if (const int rank = context.ranks.rank(); !layout_.owned[rank].empty())
      core_.emplace(layout_.piece, layout_.frame, layout_.cores[rank], choice, context.monitor, std::move(means));
    data_ = distributedGrid(context, layout_, core_ ? &core_->piece() : nullptr);
  }

  Id pointCount() const override { return layout_.given.pointCount(); }

  const Blocks* blocks() const override { return core_ ? &core_->input().blocks() : nullptr; }

  void interpolate(const LocalPiece& /*piece*/, std::span<const EdgePoint> points, vtkPointData* output,
                   const Monitor& monitor) override {
    core_->input().interpolatePointArrays(points, output, monitor);
  }

private:
  std::vector<SharedMean> sharedMeans(const RunContext& context) const {
    const Blocks blocks = readBlocks(layout_.piece, true);
    const FieldChoice named = resolveChoice(blocks, asked_);
    return meansOnSharedSides(context, layout_, named.onCells ? readArray(blocks, named) : std::vector<Tuples>(),
                              hiddenByGhostArray(blocks, true, context.monitor), named);
  }

  Gathered gatherPieces(const RunContext& context) override { return gatherGrid(context, layout_, asked_); }

  GridLayout layout_;
  FieldChoice asked_;
  std::optional<CroppedGrid> core_;
};

} // namespace

std::unique_ptr<DistributedInput> distributeGrid(const RunContext& context, vtkDataObject* data,
                                                 const FieldChoice& choice) {
  std::optional<GridLayout> layout = GridLayout::of(context.ranks, data);
  return layout ? std::make_unique<DistributedGrid>(context, std::move(*layout), choice) : nullptr;
}

} // namespace lst::plugin
