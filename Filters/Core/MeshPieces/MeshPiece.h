// Internal. One piece of a mesh as simplices, split just as they are in the whole.
#pragma once

#include "Core/Cells/SplitCells.h"
#include "Core/Merging/DuplicateFinder.h"
#include "Core/Mesh/CellTable.h"
#include "lst/frontend/MeshPieces.h"

namespace lst::internal {

/// What the parts of a mesh add up to.
struct MeshTotals {
  /// For rows of 1 to 4 ids, since no part knows how wide the whole mesh's are.
  std::array<std::uint64_t, 4> rowHashes = {};
  int width = 1;
  int dimension = 0;
  Id overhangingCells = 0;
  /// A bit for each dimension that a given cell has.
  unsigned cellDimensions = 0;

  void add(const MeshTotals& other);
};

/// Its points are the piece's, with duplicates merged, in the order of their ids in the whole mesh.
class MeshPiece final : public LocalPiece {
public:
  /// It borrows the piece.
  MeshPiece(const RawPiece& piece, std::span<const Duplicate> duplicates, std::span<const MovedPoint> moved,
            const MeshFacts& facts, const Monitor& monitor);

  /// Has the hashes of rows up to so wide.
  MeshTotals totals(int widest, const Monitor& monitor) const;
  int width() const { return domain_->complex().width(); }
  /// Unless it is left out.
  bool has(Index point) const;
  /// From the piece's points as they were given to these.
  std::span<const Index> ofGiven() const { return ofGiven_; }

  const Domain& domain() const override { return *domain_; }
  Id idOf(Id point) const override { return ids_[point]; }
  Id pointsBefore(Id id) const override { return std::ranges::lower_bound(ids_, id) - ids_.begin(); }
  Positions::Point positionOf(Id point) const override;
  /// One thread may make the first call.
  const Positions& positions() const override;
  bool mayBeShared(Id point) const override { return hasDuplicate_[point]; }
  void place(std::span<const EdgePoint> points, double* xyz, const Monitor& monitor) const override {
    placePoints(positions(), points, xyz, monitor);
  }
  Id givenPointOf(Id point) const override { return inGiven_[point]; }
  bool hasArraysOf(Id point) const override { return piece_.ids[inGiven_[point]] == ids_[point]; }
  CellMesh cells() const override;
  Id cellOf(Id simplex) const override;
  Id idOfCell(Id cell) const override;
  Field cellValues() const override { return piece_.cellValues.values; }

private:
  void renumber(std::span<const Duplicate> duplicates, const Monitor& monitor);
  /// Returns false unless the cells are all simplices of one dimension, and stay so.
  bool renumberSimplices(const Monitor& monitor);

  const RawPiece& piece_;
  Buffer<Id> ids_;
  Buffer<Index> ofGiven_;
  Buffer<Index> inGiven_;
  std::vector<bool> hasDuplicate_;
  /// With these points' numbers, and sorted.
  std::vector<MovedPoint> moved_;
  Numbers values_;
  /// Either may be empty.
  Buffer<std::uint8_t> hidden_;
  Buffer<std::uint8_t> hiddenCells_;
  std::optional<CellTable> table_;
  SplitMesh split_;
  std::optional<Domain> domain_;
  mutable Buffer<double> xyz_;
  mutable std::optional<Positions> positions_;
};

/// The field on a piece. `hidden` gets the points that are left out, or stays empty.
Numbers fieldOfPiece(const RawPiece& piece, const MeshFacts& facts, Buffer<std::uint8_t>& hidden,
                     const Monitor& monitor);

/// The values of the given points, and then those of `moved`, which name places in that list.
Numbers select(const Field& values, std::span<const Index> points, std::span<const MovedPoint> moved = {});

} // namespace lst::internal
