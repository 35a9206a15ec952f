// Internal. The menu of a right click.
#pragma once

#include "Drawing/HitTest.h"

class pqContourTreeView;

namespace lst::view {

void popUpMenu(pqContourTreeView& view, const Hit& hit, const QPoint& onScreen);

} // namespace lst::view
