// Internal. A frame as pixels or as a file. This header needs no Qt; in a build without it both throw an Error.
#pragma once

#include "Model/Frame.h"

namespace lst::view {

struct Canvas {
  int width = 0;
  int height = 0;
  /// Pixels to a device-independent pixel.
  double scale = 1;
};

/// Writes three bytes a pixel, the bottom row first.
void paintPixels(const Frame& frame, const Canvas& canvas, unsigned char* rgb);
/// Writes PDF where the name ends in ".pdf", else SVG. Throws an Error if the file cannot be written.
void paintFile(const Frame& frame, const Canvas& canvas, const std::string& fileName);

} // namespace lst::view
