#include "Core/MeshPieces/MeshInPieces.h"

namespace lst::internal {

MeshInPieces::MeshInPieces(const RunContext& context, MeshFacts facts, const StreamedMesh::Pieces& pieces, int binCount,
                           std::optional<RawPiece>* ownWithMeans)
    : choice_(facts.choice), facts_(std::move(facts)) {
  facts_.patches = findPatches(context, facts_, [&](const auto& use) {
    pieces(0.1, [&](int /*number*/, const RawPiece& piece) { use(piece.data); });
  });
  if (choice_.onCells) {
    means_.emplace(
        context, facts_, [&](const auto& use) { pieces(0.1, use); }, binCount);
    facts_ = means_->facts();
  }
  points_.emplace(context.ranks, facts_, binCount, means_ ? means_->duplicates() : nullptr);
  pieces(0.1, [&](int number, const RawPiece& piece) {
    std::optional<RawPiece> averaged = withMeans(number, piece, context.monitor);
    points_->add(number, averaged ? *averaged : piece, context.monitor);
    if (ownWithMeans)
      *ownWithMeans = std::move(averaged);
  });
  points_->finish(context.monitor);
}

void MeshInPieces::visit(int number, const RawPiece& piece, const Monitor& monitor,
                         const std::function<void(const MeshPiece&)>& use) const {
  const std::optional<RawPiece> averaged = withMeans(number, piece, monitor);
  std::optional<MeshPiece> part;
  use(prepare(number, averaged ? *averaged : piece, part, monitor));
}

GraphSource MeshInPieces::sourceOf(const RunContext& context, MeshTotals& totals) const {
  GraphSource source = points_->sourceOf(context, totals);
  source.choice = choice_;
  return source;
}

} // namespace lst::internal
