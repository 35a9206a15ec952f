// Internal. The simplices of a table of cells, as a complex.
#pragma once

#include "Core/Mesh/CellTable.h"
#include "Core/Mesh/Complex.h"

namespace lst::internal {

/// Borrows the table. `missing` is empty, or has a byte a point: not zero leaves the point's simplices out.
std::shared_ptr<const Complex> makeCellComplex(const CellTable& table, Index pointCount, Buffer<std::uint8_t> missing,
                                               const Monitor& monitor);

} // namespace lst::internal
