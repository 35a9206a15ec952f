// Internal. What distributed and streamed grids both do with a piece.
#pragma once

#include "Core/Merging/DuplicateFinder.h"
#include "lst/frontend/GridPieces.h"

namespace lst::internal {

inline const Field& fieldOf(const GridPiece& piece) {
  return piece.data->domain().field();
}

/// Why the grid cannot be worked on in blocks, or nothing.
std::string obstacleIn(const GridPiece& piece);
inline bool hasGaps(const GridPiece& piece) {
  return !piece.data->domain().complex().asFullGrid();
}
/// Why the task rules out a grid with gaps in pieces, or nothing.
std::string obstacleWithGaps(const PiecewiseTask& task);
/// The obstacle that no piece can see alone.
inline constexpr const char* duplicatesInGrid = "a grid with duplicate points, which MergePoints joins";
DataBounds boundsOf(const GridPiece& piece, const Monitor& monitor);
void addPoints(const GridPiece& piece, int number, DuplicateFinder& duplicates, const Monitor& monitor);
/// See fillValueWarning.
std::string fillWarningFor(const GridPiece& piece);

/// For a node of BlockFacts. These two give the positions in the whole grid, to the last bit.
Positions::Point positionIn(const GridPiece& piece, Saddle saddle);
void placeIn(const GridPiece& piece, std::span<const EdgePoint> points, double* xyz, const Monitor& monitor);
/// A box without the sides that it shares with later ones.
Box ownedIn(const Box& whole, Box box);
/// The part of the fingerprint that the points in a smaller box give, and that of the cells that start at them.
std::uint64_t hashOfBox(const GridPiece& piece, const Box& box, const Monitor& monitor);
std::uint64_t hashOfCells(const GridPiece& piece, const Box& box, const Monitor& monitor);
/// Likewise the values of the chosen array that are NaN or infinite.
Id countNonFinite(const GridPiece& piece, const Box& box);
/// Gives the warnings and notes that the whole grid would.
void tellOfGrid(const RunContext& context, const FieldChoice& choice, const std::string& fillWarning, Id nonFiniteCount,
                Id droppedCount);

/// All ranks call it. Each gives an item for each point of `from`, which holds those that it owns, and gets one for
/// each point of `to`.
void exchangeBoxes(Ranks& ranks, std::span<const Box> owned, const Box& from, const void* source, const Box& to,
                   void* target, std::size_t itemSize);

} // namespace lst::internal
