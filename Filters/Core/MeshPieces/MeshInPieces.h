// Internal. The passes over all pieces of a mesh after which each can be prepared alone, just as it is in the whole.
#pragma once

#include "Core/MeshPieces/CellMeans.h"
#include "Core/MeshPieces/MeshPoints.h"

namespace lst::internal {

class MeshInPieces {
public:
  /// All ranks call it. See BinExchange for `binCount`. A rank, which has one piece, may keep what withMeans gives.
  MeshInPieces(const RunContext& context, MeshFacts facts, const StreamedMesh::Pieces& pieces, int binCount,
               std::optional<RawPiece>* ownWithMeans = nullptr);

  /// As if the field were a point array.
  const MeshFacts& facts() const { return facts_; }
  MeshPoints& points() { return *points_; }
  /// For a cell array, the piece with its means. That is then the one to prepare.
  std::optional<RawPiece> withMeans(int number, const RawPiece& piece, const Monitor& monitor) const {
    return means_ ? std::optional(means_->withMeans(number, piece, monitor)) : std::nullopt;
  }
  const MeshPiece& prepare(int number, const RawPiece& piece, std::optional<MeshPiece>& room,
                           const Monitor& monitor) const {
    return room.emplace(piece, points_->duplicatesOf(number), points_->movedIn(number), facts_, monitor);
  }
  /// Both steps, for a piece that is soon dropped.
  void visit(int number, const RawPiece& piece, const Monitor& monitor,
             const std::function<void(const MeshPiece&)>& use) const;
  /// See MeshPoints.
  GraphSource sourceOf(const RunContext& context, MeshTotals& totals) const;

private:
  FieldChoice choice_;
  MeshFacts facts_;
  std::optional<CellMeans> means_;
  std::optional<MeshPoints> points_;
};

} // namespace lst::internal
