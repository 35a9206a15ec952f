// Internal. The pieces of an input that one process can look at, with their arrays.
#pragma once

#include "lst/frontend/PieceContours.h"

class vtkPointData;

namespace lst::plugin {

class PieceInput {
public:
  virtual ~PieceInput() = default;

  virtual PieceSource& pieces() = 0;
  /// Adds the input's point arrays, for places in the piece that is being visited.
  virtual void interpolate(const LocalPiece& piece, std::span<const EdgePoint> points, vtkPointData* output,
                           const Monitor& monitor) = 0;
};

} // namespace lst::plugin
