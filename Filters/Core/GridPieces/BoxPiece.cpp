#include "Core/GridPieces/BoxPiece.h"

namespace lst::internal {

Id pointsBefore(const Box& whole, const Box& box, Id id) {
  if (id < 0)
    return 0;
  const auto at = whole.pointAt(id);
  const auto size = box.size();
  Id count = 0;
  Id inLayer = box.pointCount();
  for (int axis = 3; axis-- > 0;) {
    inLayer /= size[axis];
    count += inLayer * std::clamp<Id>(at[axis] - box.begin[axis], 0, size[axis]);
    if (at[axis] < box.begin[axis] || at[axis] >= box.end[axis])
      break;
  }
  return count;
}

BoxPiece::BoxPiece(const GridPiece* piece, ValueType type)
    : piece_(piece), none_(Simplices(), Field(nullptr, type, 0)) {}

bool BoxPiece::mayBeShared(Id point) const {
  const Box& box = piece_->box;
  const auto at = box.pointAt(point);
  bool isOnBorder = false;
  for (int axis = 0; axis < 3; ++axis)
    isOnBorder |= (at[axis] == box.begin[axis] && at[axis] > 0) ||
                  (at[axis] + 1 == box.end[axis] && box.end[axis] < piece_->whole.end[axis]);
  return isOnBorder;
}

CellMesh BoxPiece::cells() const {
  if (!piece_)
    return {{}, nowhere_};
  const RawData& raw = piece_->data->raw();
  return {raw.cells, raw.positions, {}, raw.hiddenCells};
}

Id BoxPiece::idOfCell(Id cell) const {
  const Box& whole = piece_->whole;
  return whole.cellsIn(whole).indexOf(whole.cellsIn(piece_->box).pointAt(cell));
}

} // namespace lst::internal
