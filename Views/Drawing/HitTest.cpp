#include "Drawing/HitTest.h"

#include <QLineF>

#include <algorithm>
#include <cmath>

namespace lst::view {
namespace {

/// From a level or upright segment.
double distance(const QPointF& point, const QPointF& a, const QPointF& b) {
  const QRectF box = QRectF(a, b).normalized();
  return std::hypot(point.x() - std::clamp(point.x(), box.left(), box.right()),
                    point.y() - std::clamp(point.y(), box.top(), box.bottom()));
}

ArcId nearestArc(const Scene& scene, const QPointF& pointer, double reach) {
  ArcId nearest = -1;
  for (ArcId arc = 0; arc < scene.plan().arcCount(); ++arc) {
    if (!scene.plan().holds(arc, scene.plan().upperValue(arc)))
      continue;
    const auto [lower, foot, head, upper] = scene.cornersOf(arc);
    // A sideways stretch has hardly any values of its own, so upright ones win where both are near.
    const double away = std::min(
        {distance(pointer, foot, head), distance(pointer, lower, foot) + 2, distance(pointer, head, upper) + 2});
    if (away < reach) {
      reach = away;
      nearest = arc;
    }
  }
  return nearest;
}

const Mark* nearestMark(const Scene& scene, const QPointF& pointer) {
  const Mark* nearest = nullptr;
  double reach = 0.65 * scene.em();
  for (const Mark& mark : scene.panel().marks) {
    if (mark.spot.arc < 0)
      continue;
    if (const double away = QLineF(scene.pointOf(mark.spot), pointer).length(); away < reach) {
      reach = away;
      nearest = &mark;
    }
  }
  return nearest;
}

Hit hitPanel(const Scene& scene, int panel, const QPointF& pointer) {
  const QRectF& plot = scene.plot();
  if (scene.plan().arcCount() == 0 || pointer.y() < plot.top() || pointer.y() > plot.bottom())
    return {Hit::Nothing, panel, -1, {}};
  const bool onAxis = pointer.x() <= plot.left() + 0.3 * scene.em();
  if (!onAxis) {
    if (const Mark* mark = nearestMark(scene, pointer))
      return {mark->pick >= 0 ? Hit::Handle : Hit::Level, panel, std::max(mark->pick, mark->level), mark->spot};
    if (const ArcId arc = nearestArc(scene, pointer, 0.55 * scene.em()); arc >= 0)
      return {Hit::Arc, panel, -1, spotOn(scene, arc, pointer.y())};
  }
  const std::vector<double>& levels = scene.panel().choice.levels;
  for (int i = 0; i < int(levels.size()); ++i)
    if (std::abs(scene.yOf(levels[i]) - pointer.y()) < (onAxis ? 0.7 : 0.4) * scene.em())
      return {Hit::Level, panel, i, {-1, levels[i]}};
  return {onAxis ? Hit::Axis : Hit::Nothing, panel, -1, {-1, roundedValueAt(scene, pointer.y())}};
}

} // namespace

Hit hitTest(const Frame& frame, const QSizeF& viewSize, const QPointF& pointer) {
  const int count = int(frame.panels.size());
  if (count == 0 || viewSize.isEmpty())
    return {};
  const int panel = std::clamp(int(pointer.x() * count / viewSize.width()), 0, count - 1);
  return hitPanel(Scene(frame, panel, viewSize), panel, pointer);
}

double roundedValueAt(const Scene& scene, double y) {
  return roundValue(scene.valueAt(y), scene.resolutionAt(y));
}

Spot spotOn(const Scene& scene, ArcId arc, double y) {
  const Plan& plan = scene.plan();
  const double bottom = scene.yOf(plan.lowerValue(arc));
  const double top = scene.yOf(plan.upperValue(arc));
  // At an extremum itself the contour is only a point.
  const double inset = std::min(1., (bottom - top) / 2);
  y = std::min(std::max(y, top + inset), bottom - inset);
  for (const double value : {roundedValueAt(scene, y), scene.valueAt(y)})
    if (plan.holds(arc, value))
      return {arc, value};
  return {arc, plan.upperValue(arc)};
}

Spot follow(const Scene& scene, ArcId startArc, ArcId currentArc, const QPointF& pointer) {
  const Plan& plan = scene.plan();
  const std::vector<bool> fromStart = plan.reachableFrom(startArc);
  const std::vector<bool> fromCurrent = plan.reachableFrom(currentArc);
  ArcId best = currentArc;
  double least = HUGE_VAL;
  for (ArcId arc = 0; arc < plan.arcCount(); ++arc) {
    if (!(fromStart[arc] || fromCurrent[arc]) || !plan.holds(arc, plan.upperValue(arc)))
      continue;
    const auto [lower, foot, head, upper] = scene.cornersOf(arc);
    // Height comes first: the pointer's side only chooses among the arcs that reach it.
    const double miss = std::max({0., head.y() - pointer.y(), pointer.y() - foot.y()});
    if (const double away = 1e3 * miss + std::abs(foot.x() - pointer.x()); away < least) {
      least = away;
      best = arc;
    }
  }
  return spotOn(scene, best, pointer.y());
}

} // namespace lst::view
