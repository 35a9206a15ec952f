// Internal. The contours and regions of an input that is on several ranks, or is streamed.
#pragma once

#include "Pieces/PieceInput.h"

class vtkPolyData;
class vtkUnstructuredGrid;

namespace lst::plugin {

/// All ranks call it, and each gets what lies in its own pieces. `simplified` and `chosen` count on the first alone.
/// The graph must be a linear one.
void writeFromPieces(const RunContext& context, PieceInput& input, const SimplifiedGraph& simplified,
                     const ChosenArcs& chosen, vtkPolyData* contours, vtkUnstructuredGrid* regions);

} // namespace lst::plugin
