#include "Core/GridPieces/GridReview.h"

#include "Core/Gluing/GridBoxes.h"
#include "Core/GridPieces/GluedStream.h"
#include "Core/Preparation/Fingerprint.h"
#include "Core/Preparation/GridSamples.h"

namespace lst::internal {

void refuseChangingValues() {
  throw Error("The input cannot be streamed, because its values depend on the part that is asked for, as those of "
              "Gradient or Cell Data To Point Data do. Save it as a .vti file and open that, or set MemoryLimit to 0.");
}

GridReview::GridReview(const RunContext& context, const StreamedGrid& grid) : context_(context), grid_(grid) {
  source_.fingerprint = hashGridSize(grid.size);
  if (!grid.mayHaveDuplicates)
    return;
  const BoxLattice lattice(grid.size, blockSides(grid.size, grid.pointsInLimit));
  DataBounds bounds;
  FieldChoice choice;
  for (Index number = 0; number < lattice.count() && choice.mergeTolerance > 0; ++number) {
    const GridPiece& piece = grid.read(lattice[number]);
    grid.refuse(obstacleIn(piece));
    choice = piece.data->choice();
    bounds.add(boundsOf(piece, context.monitor));
  }
  duplicates_.emplace(context.ranks, 1,
                      grid.binsFor(double(lattice.whole().pointCount()) * DuplicateFinder::bytesPerPoint),
                      Tolerance(choice, bounds));
}

void GridReview::add(const GridPiece& read, const Box& owned) {
  grid_.refuse(obstacleIn(read));
  if (type_ && read.data->choice() != source_.choice)
    grid_.refuse("a field that is chosen differently in its parts");
  source_.choice = read.data->choice();
  type_ = fieldOf(read).type();
  fillWarning_ = fillWarning_.empty() ? fillWarningFor(read) : fillWarning_;
  source_.fingerprint += hashOfBox(read, owned, context_.monitor) + hashOfCells(read, owned, context_.monitor);
  nonFiniteCount_ += countNonFinite(read, owned);
  if (duplicates_)
    addPoints(read, 0, *duplicates_, context_.monitor);
  else if (read.mayHaveDuplicates)
    grid_.refuse(duplicatesInGrid);
}

void GridReview::add(const GridPiece& read, const Box& box, std::span<const Box> others, bool isReadAround) {
  const Box owned = ownedIn(read.whole, box);
  add(read, owned);
  if (isReadAround)
    droppedCount_ += countDroppedPoints(read.data->domain(), context_.monitor,
                                        [&](Index point) { return owned.holds(read.box.pointAt(point)); });
  const auto seenFrom = [&](const Box& from) { return isReadAround ? read.whole.around(from) : from; };
  for (const Box& other : others)
    mismatch_ += hashOfBox(read, seenFrom(box).intersection(ownedIn(read.whole, other)), context_.monitor) -
                 hashOfBox(read, seenFrom(other).intersection(ownedIn(read.whole, box)), context_.monitor);
}

GraphSource GridReview::finish() {
  if (mismatch_ != 0)
    refuseChangingValues();
  if (duplicates_ && type_ && duplicates_->resolve(*type_, context_.monitor))
    grid_.refuse(duplicatesInGrid);
  tellOfGrid(context_, source_.choice, fillWarning_, nonFiniteCount_, droppedCount_);
  source_.fieldName = source_.choice.fieldName();
  return source_;
}

} // namespace lst::internal
