// A rank's piece of a mesh, from VTK to the core.
#include "Distributed/Gather.h"

namespace lst::plugin {
namespace {

class DistributedMesh final : public DistributedInput {
public:
  DistributedMesh(const RunContext& context, vtkDataObject* data, const FieldChoice& choice) : survey_(choice) {
    survey_.add(context.ranks.rank(), data, context.monitor);
    survey_.finish(context.ranks);
    data_ = distributedMesh(survey_.facts(), piece_.emplace(data, context.ranks.rank(), survey_, context.monitor));
  }

  Id pointCount() const override { return piece_->data.pointCount; }

  const Blocks* blocks() const override { return piece_->blocks.list.empty() ? nullptr : &piece_->blocks; }

  void interpolate(const LocalPiece& piece, std::span<const EdgePoint> points, vtkPointData* output,
                   const Monitor& monitor) override {
    piece_->interpolate(piece, points, output, monitor);
  }

private:
  Gathered gatherPieces(const RunContext& context) override { return gatherMesh(context, *piece_, survey_); }

  Survey survey_;
  std::optional<Piece> piece_;
};

} // namespace

std::unique_ptr<DistributedInput> distributeMesh(const RunContext& context, vtkDataObject* data,
                                                 const FieldChoice& choice) {
  return std::make_unique<DistributedMesh>(context, data, choice);
}

} // namespace lst::plugin
