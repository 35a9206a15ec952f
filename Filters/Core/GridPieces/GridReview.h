// Internal. What one reading of all boxes of a streamed grid tells about the whole.
#pragma once

#include "Core/GridPieces/PieceOperations.h"

namespace lst::internal {

class GridReview {
public:
  /// If the grid may have duplicate points, it reads all of it for its bounds.
  GridReview(const RunContext& context, const StreamedGrid& grid);

  /// The boxes that are `owned` must hold each point once.
  void add(const GridPiece& read, const Box& owned);
  /// For boxes that share their sides with `others`. With `isReadAround`, each is read with a layer around it.
  void add(const GridPiece& read, const Box& box, std::span<const Box> others, bool isReadAround);
  /// Warns as for the whole grid, and refuses one with duplicate points.
  GraphSource finish();

private:
  const RunContext& context_;
  const StreamedGrid& grid_;
  std::optional<DuplicateFinder> duplicates_;
  std::optional<ValueType> type_;
  GraphSource source_;
  std::string fillWarning_;
  Id nonFiniteCount_ = 0;
  Id droppedCount_ = 0;
  /// It ends as 0 if all boxes agree where they overlap.
  std::uint64_t mismatch_ = 0;
};

/// Throws the Error for a source that gives other values for the same points.
[[noreturn]] void refuseChangingValues();

} // namespace lst::internal
