// Stands in for the rest of this folder in a build without Qt.
#include "Drawing/Pictures.h"

namespace lst::view {
namespace {

constexpr const char* withoutQt = "This build of the plugin cannot draw the tree. Build it with LST_USE_QT on.";

} // namespace

void paintPixels(const Frame& /*frame*/, const Canvas& /*canvas*/, unsigned char* /*rgb*/) {
  throw Error(withoutQt);
}

void paintFile(const Frame& /*frame*/, const Canvas& /*canvas*/, const std::string& /*fileName*/) {
  throw Error(withoutQt);
}

} // namespace lst::view
