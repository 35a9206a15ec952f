// Internal. The connected pieces of the space that a solid grid with gaps leaves free.
#pragma once

#include "Core/Mesh/GridComplex.h"
#include "Core/Support/UnionFind.h"

namespace lst::internal {

/// By Alexander duality each of them but the outside is a void, also where the solid is no manifold.
class GapPieces {
public:
  /// The grid has three dimensions, and does not wrap. Bit 2 * axis of `innerSides` says that another part of a larger
  /// grid lies before it along that axis, and not the outside; the next bit that one lies after it.
  GapPieces(const GridComplex& grid, const Monitor& monitor, unsigned innerSides = 0);

  /// Piece 0 is the outside.
  Index count() const { return count_; }
  /// Those that touch a point, rising.
  std::vector<Index> around(Index point) const;
  /// For the two triangles of a cell's face, the piece that each bounds from within the cell, or noIndex.
  std::array<Index, 2> behindFace(const std::array<Index, 3>& cell, int axis, bool atEnd) const;

private:
  /// Cells in a row that have lost all their tetrahedra, or one cell that has lost some.
  struct Stretch {
    Index begin;
    Index end;
    /// A bit for each of the cell's simplices.
    unsigned lost;
    /// Where its parts start among the sets.
    Index firstPart;
  };

  void findStretches(const Monitor& monitor);
  void joinRow(Index y, Index z, UnionFind& sets) const;
  std::span<const Stretch> rowAt(Index y, Index z) const { return rows_[y + std::size_t(grid_.cells()[1]) * z]; }
  /// Of the cell's simplex, or noIndex.
  Index pieceOf(const std::array<Index, 3>& cell, int simplex) const;

  const GridComplex& grid_;
  unsigned innerSides_;
  std::vector<std::vector<Stretch>> rows_;
  Buffer<Index> pieceOfPart_;
  Index partCount_ = 1;
  Index count_ = 0;
};

/// Whether the first Betti number of such a grid, which has so many components, is above 0.
bool hasCycles(const GridComplex& grid, Id components, const Monitor& monitor);

} // namespace lst::internal
