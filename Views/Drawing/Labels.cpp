#include "Drawing/Labels.h"

#include "Model/Wording.h"

#include <QFontMetricsF>

#include <algorithm>
#include <cmath>

namespace lst::view {
namespace {

/// More could not be read, and would slow the drawing.
constexpr std::size_t mostLabels = 200;

/// The part of the arc's upright stretch that is in view; its height is negative where there is none.
QRectF visibleStretch(const Scene& scene, ArcId arc) {
  const auto [lower, foot, head, upper] = scene.cornersOf(arc);
  return {QPointF(head.x(), std::max(head.y(), scene.plot().top())),
          QPointF(foot.x(), std::min(foot.y(), scene.plot().bottom()))};
}

std::vector<ArcId> candidates(const Scene& scene) {
  std::vector<std::pair<double, ArcId>> ranked;
  for (ArcId arc = 0; arc < scene.plan().arcCount(); ++arc) {
    const QRectF stretch = visibleStretch(scene, arc);
    const Shape& shape = scene.plan().graph().shapes[arc];
    if (shape == mixedShape || stretch.height() < 0.5 * scene.em() || !scene.plot().contains(stretch.center()))
      continue;
    const bool picked = std::ranges::any_of(scene.panel().marks,
                                            [&](const Mark& mark) { return mark.pick >= 0 && mark.spot.arc == arc; });
    // Most contours are plain, and a label on each short one would bury the few that are not.
    if (shape.betti[1] == 0 && !picked && stretch.height() < 2.5 * scene.em())
      continue;
    ranked.emplace_back(-stretch.height() - (shape.betti[1] > 0 ? 1e5 : 0) - (picked ? 1e6 : 0), arc);
  }
  std::ranges::sort(ranked);
  std::vector<ArcId> arcs;
  for (std::size_t i = 0; i < std::min(ranked.size(), mostLabels); ++i)
    arcs.push_back(ranked[i].second);
  return arcs;
}

std::vector<QRectF> obstaclesOf(const Scene& scene) {
  std::vector<QRectF> obstacles;
  const auto add = [&](const QPointF& a, const QPointF& b, double margin) {
    const QRectF box = QRectF(a, b).normalized().adjusted(-margin, -margin, margin, margin);
    if (box.intersects(scene.plot()))
      obstacles.push_back(box);
  };
  for (ArcId arc = 0; arc < scene.plan().arcCount(); ++arc) {
    const std::array<QPointF, 4> corners = scene.cornersOf(arc);
    for (int i = 0; i < 3; ++i)
      add(corners[i], corners[i + 1], i == 1 ? 2 : 1);
    for (const QPointF& node : {corners[0], corners[3]})
      add(node, node, scene.glyphRadius());
  }
  for (const Mark& mark : scene.panel().marks)
    if (mark.spot.arc >= 0)
      add(scene.pointOf(mark.spot), scene.pointOf(mark.spot), 0.5 * scene.em());
  return obstacles;
}

/// From the best to the worst.
std::vector<Label> placesFor(const Scene& scene, ArcId arc) {
  const QString text = QString::fromStdString(bettiLabel(scene.plan(), arc));
  const QSizeF size(QFontMetricsF(scene.smallFont()).horizontalAdvance(text) + 2, 0.85 * scene.em());
  const QRectF stretch = visibleStretch(scene, arc);
  std::vector<Label> places;
  for (const bool upright : {false, true}) {
    QRectF box(QPointF(), upright ? size.transposed() : size);
    if (upright && box.height() > stretch.height())
      continue;
    const double slack = std::max(0., stretch.height() - box.height());
    for (const double shift : {0., -0.2, 0.2, -0.4, 0.4}) {
      for (const double gap : {0.25, 0.55}) {
        for (const int side : {1, -1}) {
          box.moveCenter(stretch.center() + QPointF(side * (box.width() / 2 + gap * scene.em()), shift * slack));
          places.push_back({arc, text, box, upright});
        }
      }
    }
  }
  return places;
}

} // namespace

std::vector<Label> placeLabels(const Scene& scene) {
  if (!scene.showsBettiNumbers())
    return {};
  std::vector<QRectF> obstacles = obstaclesOf(scene);
  std::vector<Label> labels;
  for (const ArcId arc : candidates(scene)) {
    for (const Label& place : placesFor(scene, arc)) {
      // Space on the far side leaves no doubt about which arc the label belongs to.
      const double away = std::copysign(0.6 * scene.em(), place.box.center().x() - scene.xOf(arc));
      const QRectF needed = place.box.united(place.box.translated(away, 0));
      const auto blocks = [&](const QRectF& obstacle) { return obstacle.intersects(needed); };
      if (scene.plot().contains(place.box) && std::ranges::none_of(obstacles, blocks)) {
        labels.push_back(place);
        obstacles.push_back(place.box.adjusted(-2, -1, 2, 1));
        break;
      }
    }
  }
  return labels;
}

} // namespace lst::view
