// Internal. A cell array of a mesh in pieces, as the point array that it gives in the whole, to the last bit.
#pragma once

#include "Core/Merging/DuplicateFinder.h"
#include "lst/frontend/MeshPieces.h"

namespace lst::internal {

/// Each piece averages the points that are its alone. The values around any other point meet in one bin.
class CellMeans {
public:
  /// Calls its argument on each of this process's pieces.
  using Pieces = std::function<void(const std::function<void(int number, const RawPiece&)>&)>;

  /// All ranks call it. It goes through the pieces twice. See BinExchange for `binCount`.
  CellMeans(const RunContext& context, const MeshFacts& facts, const Pieces& pieces, int binCount);

  /// Those of the pieces that withMeans gives.
  const MeshFacts& facts() const { return ofPoints_; }
  const std::shared_ptr<DuplicateFinder>& duplicates() const { return duplicates_; }
  /// A copy whose array is the means, and in which the cells without a value are hidden.
  RawPiece withMeans(int number, const RawPiece& piece, const Monitor& monitor) const;

private:
  FieldChoice choice_;
  MeshFacts ofPoints_;
  std::shared_ptr<DuplicateFinder> duplicates_;
  /// By piece.
  BinExchange sharedMeans_;
};

} // namespace lst::internal
