// Internal. From a place of the pointer to a part of the drawing.
#pragma once

#include "Drawing/Scene.h"

namespace lst::view {

struct Hit {
  enum Kind { Nothing, Handle, Level, Arc, Axis };

  Kind kind = Nothing;
  int panel = -1;
  /// Of the pick or the level.
  int index = -1;
  /// The arc is -1 where there is none.
  Spot spot;
};

Hit hitTest(const Frame& frame, const QSizeF& viewSize, const QPointF& pointer);

/// The value at `y`, rounded to what a pixel can tell.
double roundedValueAt(const Scene& scene, double y);
/// The place on the arc nearest to `y` that has a contour. The arc must have some height.
Spot spotOn(const Scene& scene, ArcId arc, double y);
/// Where a dragged handle goes: to the place nearest the pointer that it can reach by only rising or only falling,
/// from where the drag began or from where the handle is.
Spot follow(const Scene& scene, ArcId startArc, ArcId currentArc, const QPointF& pointer);

} // namespace lst::view
