// Internal. Finds out how each cell is split, without storing its simplices.
#pragma once

#include "Core/Cells/SplitCells.h"
#include "Core/Mesh/CellTable.h"

namespace lst::internal {

/// Borrows from the mesh's blocks. Gives nothing for a mesh that splitCells must take: one with a broken cell, a
/// polyhedron or a cell past the limits of CellSplit, or one that has hardly any cells but simplices.
std::optional<CellTable> tabulateCells(const CellMesh& mesh, Id pointCount, const Monitor& monitor);

} // namespace lst::internal
