#include "Drawing/Painter.h"

#include "Drawing/Ink.h"
#include "Drawing/Labels.h"
#include "Model/Wording.h"

#include <algorithm>
#include <cmath>

namespace lst::view {
namespace {

constexpr int oneLine = Qt::AlignVCenter | Qt::TextDontClip | Qt::TextSingleLine;

void paintMessage(QPainter& painter, const Style& style, const QRectF& box, const QString& text) {
  painter.setFont(fontOf(style, 1.1));
  painter.setPen(shade(style, 0.8));
  const double margin = 2 * style.fontSize;
  painter.drawText(box.adjusted(margin, 0, -margin, 0), int(Qt::AlignCenter) | Qt::TextWordWrap, text);
}

class PanelPainter {
public:
  PanelPainter(QPainter& painter, const Scene& scene)
      : painter_(painter), scene_(scene), style_(scene.frame().style), plan_(scene.plan()), em_(scene.em()) {}

  void paint() {
    if (style_.showTitle)
      paintTitle();
    paintAxis();
    paintLegend();
    painter_.save();
    painter_.setClipRect(scene_.plot());
    paintHighlights();
    paintArcs();
    paintNodes();
    paintLabels();
    painter_.restore();
    paintLevels();
    paintHandles();
  }

private:
  bool inView(double y) const { return scene_.plot().top() <= y && y <= scene_.plot().bottom(); }
  QString elided(const std::string& text, double width) const {
    return QFontMetricsF(painter_.font()).elidedText(QString::fromStdString(text), Qt::ElideRight, width);
  }

  void paintTitle() {
    const QRectF line(scene_.bounds().left() + em_, 0.6 * em_, scene_.bounds().width() - 1.5 * em_, 1.3 * em_);
    QFont bold = scene_.font();
    bold.setBold(true);
    painter_.setFont(bold);
    painter_.setPen(shade(style_, 1));
    painter_.drawText(line, oneLine, elided(scene_.panel().name, line.width()));
    painter_.setFont(scene_.smallFont());
    painter_.setPen(shade(style_, 0.75));
    painter_.drawText(line.translated(0, line.height()), oneLine, elided(statusOf(scene_.panel()), line.width()));
  }

  void paintAxis() {
    const QRectF& plot = scene_.plot();
    painter_.setFont(scene_.font());
    const std::vector<double>& levels = scene_.panel().choice.levels;
    for (const Tick& tick : scene_.ticks().ticks) {
      const double y = scene_.yOf(tick.value);
      if (!tick.label.empty()) {
        painter_.setPen(QPen(shade(style_, 0.1), 1));
        painter_.drawLine(QLineF(plot.left(), y, plot.right(), y));
      }
      painter_.setPen(QPen(shade(style_, 0.7), 1));
      painter_.drawLine(QLineF(plot.left() - (tick.label.empty() ? 0.18 : 0.35) * em_, y, plot.left(), y));
      painter_.setPen(shade(style_, 0.9));
      if (std::ranges::none_of(levels, [&](double level) { return std::abs(scene_.yOf(level) - y) < 1.1 * em_; }))
        painter_.drawText(
            QRectF(scene_.bounds().left(), y - em_, plot.left() - scene_.bounds().left() - 0.6 * em_, 2 * em_),
            oneLine | Qt::AlignRight, QString::fromStdString(tick.label));
    }
    painter_.setPen(QPen(shade(style_, 0.7), 1));
    painter_.drawLine(plot.topLeft(), plot.bottomLeft());
    painter_.setPen(shade(style_, 1));
    const QString suffix = QString::fromStdString(scene_.ticks().suffix);
    const double room = plot.height() - QFontMetricsF(scene_.font()).horizontalAdvance(suffix);
    paintUprightText(painter_, QRectF(scene_.bounds().left() + 0.6 * em_, plot.top(), 1.4 * em_, plot.height()),
                     elided(style_.axisTitle.empty() ? plan_.digest.fieldName : style_.axisTitle, room) + suffix);
  }

  void paintLegend() {
    painter_.setFont(scene_.smallFont());
    for (const LegendEntry& entry : scene_.legend()) {
      if (entry.glyph)
        paintGlyph(painter_, style_, *entry.glyph, {entry.box.left() + 0.4 * em_, entry.box.center().y()}, 0.32 * em_);
      painter_.setPen(shade(style_, 0.85));
      painter_.drawText(entry.box, oneLine | Qt::AlignRight, entry.text);
    }
  }

  void paintHighlights() {
    for (const ArcId arc : scene_.panel().regionArcs)
      painter_.strokePath(scene_.pathOf(arc),
                          roundPen(toQColor(branchColor(plan_.digest.facts[arc].branch), 0.6), 0.95 * em_));
    for (const ArcId arc : scene_.panel().selectedArcs)
      painter_.strokePath(scene_.pathOf(arc), roundPen(toQColor(style_.selection), 0.6 * em_));
  }

  void paintArcs() {
    double greatest = 0;
    for (const ArcFacts& facts : plan_.digest.facts)
      greatest = std::max(greatest, facts.persistence);
    for (ArcId arc = 0; arc < plan_.arcCount(); ++arc) {
      const double share = plan_.digest.facts[arc].persistence / greatest;
      const double weight = std::isfinite(share) ? std::sqrt(std::max(share, 0.)) : 1;
      painter_.strokePath(scene_.pathOf(arc),
                          roundPen(shade(style_, 0.55 + 0.25 * weight), (0.08 + 0.08 * weight) * em_));
    }
    for (const Mark& mark : scene_.panel().marks)
      if (mark.spot.arc >= 0)
        painter_.strokePath(scene_.pathOf(mark.spot.arc),
                            roundPen(toQColor(mark.color), (mark.pick >= 0 ? 0.3 : 0.22) * em_));
  }

  void paintNodes() {
    const double radius = scene_.glyphRadius();
    // Of a crowd of shape changes only the two ends are marked, until a zoom sets them apart.
    std::vector<bool> hasRoom(plan_.glyphs.size());
    for (const Arc& arc : plan_.graph().arcs)
      if (scene_.nodeAt(arc.lower).y() - scene_.nodeAt(arc.upper).y() > 2.2 * radius)
        hasRoom[arc.lower] = hasRoom[arc.upper] = true;
    // Extrema go on top of saddles, and those on top of shape changes.
    for (int layer = int(Glyph::HiddenJunction); layer >= 0; --layer)
      for (NodeId node = 0; node < NodeId(plan_.glyphs.size()); ++node)
        if (plan_.glyphs[node] == Glyph(layer) && (hasRoom[node] || Glyph(layer) < Glyph::GenusChange) &&
            scene_.bounds().contains(scene_.nodeAt(node)))
          paintGlyph(painter_, style_, plan_.glyphs[node], scene_.nodeAt(node), radius);
  }

  void paintLabels() {
    painter_.setFont(scene_.smallFont());
    for (const Label& label : placeLabels(scene_)) {
      painter_.setPen(shade(style_, plan_.graph().shapes[label.arc].betti[1] != 0 ? 1 : 0.62));
      if (label.upright)
        paintUprightText(painter_, label.box, label.text);
      else
        painter_.drawText(label.box, oneLine | Qt::AlignHCenter, label.text);
    }
  }

  void paintLevels() {
    const QRectF& plot = scene_.plot();
    painter_.setFont(scene_.smallFont());
    for (const double level : scene_.panel().choice.levels) {
      const double y = scene_.yOf(level);
      if (!inView(y))
        continue;
      painter_.setPen(QPen(shade(style_, 0.9), 0.09 * em_, Qt::DashLine, Qt::FlatCap));
      painter_.drawLine(QLineF(plot.left(), y, plot.right(), y));
      const QString text = QString::fromStdString(formatValue(level, scene_.resolutionAt(y)));
      const double width = QFontMetricsF(scene_.smallFont()).horizontalAdvance(text) + 0.7 * em_;
      const QRectF grip(std::max(plot.left() - width, scene_.bounds().left()), y - 0.65 * em_, width, 1.3 * em_);
      painter_.setPen(Qt::NoPen);
      painter_.setBrush(shade(style_, 0.9));
      painter_.drawRoundedRect(grip, 0.3 * em_, 0.3 * em_);
      painter_.setPen(shade(style_, 0));
      painter_.drawText(grip, oneLine | Qt::AlignHCenter, text);
    }
  }

  void paintHandles() {
    for (const Mark& mark : scene_.panel().marks) {
      if (mark.spot.arc < 0 || !scene_.plot().contains(scene_.pointOf(mark.spot)))
        continue;
      const double radius = mark.pick >= 0 ? 0.48 * em_ : 1.1 * scene_.glyphRadius();
      painter_.setPen(QPen(shade(style_, 0.9), (mark.pick >= 0 ? 0.11 : 0.06) * em_));
      painter_.setBrush(toQColor(mark.color));
      painter_.drawEllipse(scene_.pointOf(mark.spot), radius, radius);
    }
  }

  QPainter& painter_;
  const Scene& scene_;
  const Style& style_;
  const Plan& plan_;
  double em_;
};

} // namespace

void paintFrame(QPainter& painter, const Frame& frame, const QSizeF& size) {
  const QRectF whole(QPointF(), size);
  painter.fillRect(whole.adjusted(0, 0, 1, 1), shade(frame.style, 0));
  painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
  if (frame.panels.empty())
    paintMessage(painter, frame.style, whole,
                 "No graph is shown here.\n\nApply Contour Tree, Reeb Graph or Betti Tree, from Filters > Level Set "
                 "Topology, or click the eye beside a graph's Arcs in the Pipeline Browser.");
  for (int panel = 0; panel < int(frame.panels.size()); ++panel) {
    const Scene scene(frame, panel, size);
    const Digest& digest = scene.plan().digest;
    if (!digest.graph.nodes.empty())
      PanelPainter(painter, scene).paint();
    else
      paintMessage(painter, frame.style, scene.bounds(),
                   QString::fromStdString(scene.panel().name + " is empty.\n\n" +
                                          (digest.problem.empty()
                                               ? "Check its input and its Scalars, and look in View > Output Messages."
                                               : digest.problem)));
  }
}

} // namespace lst::view
