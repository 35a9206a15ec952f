#include "Client/Zoom.h"

#include "Client/pqContourTreeView.h"
#include "Proxies/FrameSource.h"

#include <QWidget>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <algorithm>

namespace lst::view {
namespace {

void keepInside(double& from, double& to) {
  const double length = std::min(to - from, 1.);
  from = std::clamp(from, 0., 1 - length);
  to = from + length;
}

void magnify(double& from, double& to, double about, double factor) {
  constexpr double leastLength = 1e-7;
  factor = std::min(factor, (to - from) / leastLength);
  from = about + (from - about) / factor;
  to = about + (to - about) / factor;
}

} // namespace

void showWindow(pqContourTreeView& view, Window window) {
  keepInside(window.left, window.right);
  keepInside(window.bottom, window.top);
  const std::array edges = {window.left, window.right, window.bottom, window.top};
  vtkSMPropertyHelper(view.getProxy(), "VisibleRange").Set(edges.data(), 4);
  view.frames().refreshWindow();
  view.widget()->update();
}

Window zoomed(const Window& window, const QPointF& about, double across, double upward) {
  Window result = window;
  magnify(result.left, result.right, about.x(), across);
  magnify(result.bottom, result.top, about.y(), upward);
  return result;
}

Window moved(const Window& window, const QPointF& by) {
  return {window.left + by.x(), window.right + by.x(), window.bottom + by.y(), window.top + by.y()};
}

} // namespace lst::view
