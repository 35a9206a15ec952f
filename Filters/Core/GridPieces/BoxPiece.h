// Internal. A box of a grid as a piece of the whole.
#pragma once

#include "Core/GridPieces/PieceOperations.h"

namespace lst::internal {

/// How many of a box's points have lower ids in the whole grid.
Id pointsBefore(const Box& whole, const Box& box, Id id);

class BoxPiece final : public LocalPiece {
public:
  /// It borrows the piece. Without one it is empty, with values of this type.
  BoxPiece(const GridPiece* piece, ValueType type);

  const Domain& domain() const override { return piece_ ? piece_->data->domain() : none_; }
  Id idOf(Id point) const override { return piece_->idOf(point); }
  Id pointsBefore(Id id) const override { return piece_ ? internal::pointsBefore(piece_->whole, piece_->box, id) : 0; }
  Positions::Point positionOf(Id point) const override { return positionIn(*piece_, {idOf(point)}); }
  const Positions& positions() const override { return piece_ ? piece_->data->positions() : nowhere_; }
  bool mayBeShared(Id point) const override;
  void place(std::span<const EdgePoint> points, double* xyz, const Monitor& monitor) const override {
    placeIn(*piece_, points, xyz, monitor);
  }
  Id givenPointOf(Id point) const override { return point; }
  CellMesh cells() const override;
  Id cellOf(Id simplex) const override { return piece_->data->cellOf(simplex); }
  Id idOfCell(Id cell) const override;
  Field cellValues() const override { return piece_ ? piece_->data->cellValues() : Field(); }
  bool isUniformGrid() const override { return !piece_ || piece_->wholePositions; }

private:
  const GridPiece* piece_;
  Domain none_;
  Positions nowhere_{static_cast<const double*>(nullptr)};
};

} // namespace lst::internal
