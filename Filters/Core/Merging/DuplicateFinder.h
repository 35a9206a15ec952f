// Internal. Finds the points of all pieces that merge, just as they do in the whole.
#pragma once

#include "Core/Exchange/BinExchange.h"
#include "Core/Merging/Contested.h"

#include <optional>

namespace lst::internal {

struct Duplicate {
  /// In its piece.
  Index point;
  /// Of all that are merged with it.
  Id lowestId;
};

/// A duplicate that differs by rounding from the point that stands for it, and takes its place.
struct MovedPoint {
  Index point;
  Positions::Point position;
  /// The bytes of the value, in the field's type.
  std::uint64_t value;
};

class DuplicateFinder {
public:
  /// The memory that a bin takes for each of its points.
  static constexpr std::size_t bytesPerPoint = 170;

  DuplicateFinder(Ranks& ranks, int pieceCount, int binCount, const Tolerance& tolerance)
      : ranks_(ranks), tolerance_(tolerance), points_(std::in_place, ranks, binCount), found_(ranks, pieceCount),
        moved_(ranks, pieceCount) {}

  /// Several pieces may have a point of the same id. The values are never null. Of several ranks, each
  /// calls it once, or else addNothing.
  void add(int piece, const PointSet& points, const CellMesh& cells, const std::function<Id(Id)>& idOf,
           const Monitor& monitor);
  void addNothing(const Monitor& monitor);
  /// All ranks call it, after they have added all. Returns whether this rank's bins had any duplicates.
  bool resolve(ValueType type, const Monitor& monitor);
  /// The points of one of this process's pieces that are merged with others.
  std::vector<Duplicate> of(int piece) const { return found_.joined<Duplicate>(piece); }
  std::vector<MovedPoint> movedIn(int piece) const { return moved_.joined<MovedPoint>(piece); }

  /// On several ranks: among this rank's points are all that merge with those of another.
  const std::vector<Index>& contested() const { return contested_; }

private:
  std::vector<ContestedPoint> contestedAmong(const PointSet& points, const Monitor& monitor);
  bool resolveBin(int bin, ValueType type, const Monitor& monitor);

  Ranks& ranks_;
  Tolerance tolerance_;
  std::vector<Index> contested_;
  std::optional<BinExchange> points_;
  BinExchange found_;
  BinExchange moved_;
};

} // namespace lst::internal
