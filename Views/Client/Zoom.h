// Internal. Zooming and panning. Like the moves of a camera, they are saved in state files but are no undo steps.
#pragma once

#include "Model/Frame.h"

class pqContourTreeView;
class QPointF;

namespace lst::view {

/// The window is first pushed back inside the drawing.
void showWindow(pqContourTreeView& view, Window window);
/// Magnifies by these factors across and upward, about a point of the drawing.
Window zoomed(const Window& window, const QPointF& about, double across, double upward);
Window moved(const Window& window, const QPointF& by);

} // namespace lst::view
