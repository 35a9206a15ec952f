// Internal. Paints a frame, on the screen and in files alike.
#pragma once

#include "Model/Frame.h"

class QPainter;
class QSizeF;

namespace lst::view {

void paintFrame(QPainter& painter, const Frame& frame, const QSizeF& size);

} // namespace lst::view
