// Internal. Cells of any shape as simplices over the same points, so that neighbours agree on their shared faces.
#pragma once

#include "Core/Cells/CellPatterns.h"
#include "Core/Support/Buffer.h"

#include <algorithm>

namespace lst::internal {

struct SplitMesh {
  int width = 1;
  Buffer<std::int32_t> rows;
  /// For each cell, its first simplex.
  Buffer<Index> firstSimplices;
  /// Polyhedra for which no split was found that stays inside. They are cones from their lowest-numbered point.
  Id overhangingCells = 0;

  Simplices simplices() const { return {width, std::span<const std::int32_t>(rows)}; }
  Id cellOf(Id simplex) const;
};

struct CellMesh {
  /// In the order of their cells' ids.
  std::span<const CellBlock> blocks;
  const Positions& positions;
  /// Empty, or for each point the one that stands for it.
  std::span<const Index> representatives = {};
  /// Empty, or a byte a cell: not zero leaves the cell out.
  std::span<const std::uint8_t> hiddenCells = {};
  LagrangeNumbering lagrangeNumbering = {};

  Id cellCount() const { return blocks.empty() ? 0 : blocks.back().firstCell + blocks.back().cellCount; }
};

/// Calls visit(reader, cell) for the cells from `begin` to `end` among all blocks that are not hidden. `cell` counts
/// within the reader's block.
template <class Visit>
void forEachShownCell(const CellMesh& mesh, Id begin, Id end, const Visit& visit) {
  const auto isBefore = [begin](const CellBlock& block) { return block.firstCell + block.cellCount <= begin; };
  for (auto block = std::partition_point(mesh.blocks.begin(), mesh.blocks.end(), isBefore);
       block != mesh.blocks.end() && block->firstCell < end; ++block) {
    const CellReader reader(*block, mesh.representatives);
    const Id last = std::min(end, block->firstCell + block->cellCount);
    for (Id cell = std::max(begin, block->firstCell); cell < last; ++cell)
      if (mesh.hiddenCells.empty() || mesh.hiddenCells[cell] == 0)
        visit(reader, cell - block->firstCell);
  }
}

/// As CellReader::read, but a hidden cell is empty. So is a broken one, which splitCells will report.
CellType readUnlessLeftOut(const CellReader& reader, Id cell, std::span<const std::uint8_t> hiddenCells,
                           std::vector<Index>& points);

/// The block's own list of points, if all its cells are simplices of one dimension and so need no splitting.
std::optional<Simplices> asSimplices(const CellBlock& block, const Monitor& monitor);

/// A polygon becomes the fan from its lowest-numbered point, and a solid the cone from its lowest-numbered point over
/// the fans of the faces that lack it, unless that would leave a concave polygon or polyhedron.
SplitMesh splitCells(const CellMesh& mesh, const Monitor& monitor);

} // namespace lst::internal
