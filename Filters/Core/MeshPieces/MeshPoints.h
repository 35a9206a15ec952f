// Internal. What must be known of the points of all pieces before any cell is split.
#pragma once

#include "Core/MeshPieces/MeshPiece.h"
#include "Core/Trees/Paths.h"

namespace lst::internal {

class MeshPoints {
public:
  /// See BinExchange for `binCount`. It borrows the facts. It seeks the duplicates, unless they are known.
  MeshPoints(Ranks& ranks, const MeshFacts& facts, int binCount, std::shared_ptr<DuplicateFinder> known = {});

  /// Each of this process's pieces. Of several ranks, each calls it once.
  void add(int number, const RawPiece& piece, const Monitor& monitor);
  /// All ranks call it.
  void finish(const Monitor& monitor);
  /// For a process that works alone: the heights that part all points into so many slabs of about one size.
  std::vector<Height> slabBorders(int slabCount);
  /// On several ranks: among the points of this rank's piece, all that another rank has too.
  std::vector<Index> contestedPoints() const;

  /// Those that have the global id of another point, or are to be merged with one.
  std::vector<Duplicate> duplicatesOf(int piece) const;
  std::vector<MovedPoint> movedIn(int piece) const { return duplicates_->movedIn(piece); }
  const std::shared_ptr<DuplicateFinder>& duplicates() const { return duplicates_; }
  /// All ranks call it, with the sum over their own parts, which becomes that over all. Gives the input's warnings.
  GraphSource sourceOf(const RunContext& context, MeshTotals& totals) const;

private:
  void countValues(const Field& values, std::span<const std::uint8_t> hidden, Id firstId, const Monitor& monitor);
  void sendByGlobalId(int number, const RawPiece& piece, const Field& values, std::span<const std::uint8_t> hidden,
                      const Monitor& monitor);
  void countByGlobalId(const Monitor& monitor);

  Ranks& ranks_;
  const MeshFacts& facts_;
  bool seeksDuplicates_;
  std::shared_ptr<DuplicateFinder> duplicates_;
  /// Several pieces may hold the point of one global id, so those are counted by ranges of ids.
  BinExchange byGlobalId_;
  BinExchange namesakes_;
  std::vector<Index> contestedIds_;
  std::vector<Height> sample_;
  Id sampleStep_;
  std::uint64_t hash_ = 0;
  Id nonFiniteCount_ = 0;
  std::string fillWarning_;
};

} // namespace lst::internal
