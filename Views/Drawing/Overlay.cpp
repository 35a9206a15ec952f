#include "Drawing/Overlay.h"

#include "Drawing/Ink.h"
#include "Model/Wording.h"

#include <algorithm>

namespace lst::view {
namespace {

void paintCard(QPainter& painter, const Scene& scene, const QPointF& pointer, const QString& text) {
  const Style& style = scene.frame().style;
  const double em = scene.em();
  painter.setFont(scene.smallFont());
  const QRectF room = scene.bounds().adjusted(0.7 * em, 0.5 * em, -0.7 * em, -0.5 * em);
  QRectF box = painter.boundingRect(room, Qt::TextWordWrap, text);
  box.moveTopLeft(pointer + QPointF(1.8 * em, 1.5 * em));
  if (box.right() > room.right())
    box.moveLeft(std::max(room.left(), pointer.x() - 1.5 * em - box.width()));
  if (box.bottom() > room.bottom())
    box.moveBottom(pointer.y() - 1.5 * em);
  painter.setPen(QPen(shade(style, 0.5), 1));
  painter.setBrush(shade(style, 0.06));
  painter.drawRoundedRect(box.adjusted(-0.5 * em, -0.35 * em, 0.5 * em, 0.35 * em), 0.3 * em, 0.3 * em);
  painter.setPen(shade(style, 1));
  painter.drawText(box.adjusted(0, 0, 1, 1), Qt::TextWordWrap, text);
}

} // namespace

QStringList hoverText(const Scene& scene, const Hit& hit) {
  if (hit.kind == Hit::Nothing)
    return {};
  const double resolution = scene.resolutionAt(scene.yOf(hit.spot.value));
  QStringList lines = {"Value: " + QString::fromStdString(formatValue(hit.spot.value, resolution))};
  if (hit.spot.arc >= 0)
    for (const std::string& line : describeArc(scene.plan(), hit.spot.arc))
      lines << QString::fromStdString(line);
  if (hit.kind == Hit::Axis)
    lines << "Click or drag for all contours at a value";
  return lines;
}

void paintHover(QPainter& painter, const Scene& scene, const Hit& hit, const QPointF& pointer,
                const QStringList& lines) {
  const Color& ink = scene.frame().style.foreground;
  painter.save();
  painter.setClipRect(scene.plot());
  painter.setBrush(Qt::NoBrush);
  if (hit.spot.arc >= 0) {
    painter.strokePath(scene.pathOf(hit.spot.arc), roundPen(toQColor(ink, 0.2), 0.65 * scene.em()));
    painter.setPen(QPen(toQColor(ink), 0.1 * scene.em()));
    painter.drawEllipse(scene.pointOf(hit.spot), 0.48 * scene.em(), 0.48 * scene.em());
  } else if (hit.kind == Hit::Axis) {
    painter.setPen(QPen(toQColor(ink, 0.45), 1, Qt::DashLine));
    painter.drawLine(QLineF(scene.plot().left(), pointer.y(), scene.plot().right(), pointer.y()));
  }
  painter.restore();
  if (!lines.empty())
    paintCard(painter, scene, pointer, lines.join('\n'));
}

void paintHint(QPainter& painter, const Scene& scene, const QString& hint) {
  const double em = scene.em();
  const double taken = 1.2 * QFontMetricsF(scene.font()).horizontalAdvance(QString::fromStdString(scene.panel().name));
  const QRectF box(scene.bounds().left() + 2 * em + taken, 0.6 * em, scene.bounds().width() - 3 * em - taken, 1.3 * em);
  QFont font = scene.smallFont();
  font.setItalic(true);
  if (!scene.frame().style.showTitle || QFontMetricsF(font).horizontalAdvance(hint) > box.width())
    return;
  painter.setFont(font);
  painter.setPen(shade(scene.frame().style, 0.75));
  painter.drawText(box, Qt::AlignRight | Qt::AlignVCenter, hint);
}

} // namespace lst::view
