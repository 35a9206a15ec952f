#include "Client/Gestures.h"

#include "Client/Zoom.h"
#include "Client/pqContourTreeView.h"
#include "Proxies/FrameSource.h"

#include <pqApplicationCore.h>
#include <pqSelectionManager.h>

#include <algorithm>

namespace lst::view {
namespace {

/// A hand trembles this many pixels during a click.
constexpr double clickTolerance = 3;

} // namespace

Choice without(const Hit& hit, const Panel& panel) {
  Choice choice = panel.choice;
  if (hit.kind == Hit::Handle && hit.index < int(choice.picks.size()))
    choice.picks.erase(choice.picks.begin() + hit.index);
  if (hit.kind == Hit::Level && hit.index < int(choice.levels.size()))
    choice.levels.erase(choice.levels.begin() + hit.index);
  for (auto mark = panel.marks.rbegin(); hit.kind == Hit::Arc && mark != panel.marks.rend(); ++mark)
    if (mark->pick >= 0 && mark->spot.arc == hit.spot.arc)
      choice.picks.erase(choice.picks.begin() + mark->pick);
  return choice;
}

const Frame& Gestures::frame() const {
  return view_.frames().frame();
}

void Gestures::pressToPan(const QSizeF& size, const QPointF& pointer) {
  release();
  held_ = {Hit::Nothing, hitTest(frame(), size, pointer).panel, -1, {}};
  pressedAt_ = pointer;
  hasMoved_ = false;
  startWindow_ = frame().window;
  if (held_.panel >= 0)
    plan_ = frame().panels[held_.panel].plan;
}

void Gestures::press(const QSizeF& size, const QPointF& pointer, bool adding) {
  pressToPan(size, pointer);
  const Hit hit = hitTest(frame(), size, pointer);
  if (hit.kind == Hit::Nothing || !canPick(view_, hit.panel))
    return;
  const Panel& panel = frame().panels[hit.panel];
  if (const Choice rest = without(hit, panel); adding && rest != panel.choice) {
    plan_.reset();
    Edit(view_, hit.panel, "Remove Contour").set(rest);
  } else {
    grab(hit, adding);
  }
}

void Gestures::grab(Hit hit, bool adding) {
  const bool isNew = hit.kind == Hit::Arc || hit.kind == Hit::Axis;
  const bool isLevel = hit.kind == Hit::Level || hit.kind == Hit::Axis;
  const std::optional<Pick> pick = hit.kind == Hit::Arc ? pickAt(view_, hit.panel, hit.spot) : Pick();
  if (!pick)
    return;
  edit_.emplace(view_, hit.panel, isLevel ? "Set Isovalue" : isNew ? "Pick Contour" : "Move Contour");
  if (isNew) {
    Choice choice = adding ? edit_->before() : Choice();
    hit.index = int(isLevel ? choice.levels.size() : choice.picks.size());
    if (isLevel)
      choice.levels.push_back(hit.spot.value);
    else
      choice.picks.push_back(*pick);
    edit_->set(choice);
  }
  hit.kind = isLevel ? Hit::Level : Hit::Handle;
  held_ = hit;
  startArc_ = hit.spot.arc;
}

void Gestures::drag(const QSizeF& size, const QPointF& pointer) {
  hasMoved_ |= (pointer - pressedAt_).manhattanLength() > clickTolerance;
  if (!isDragging() || !hasMoved_)
    return;
  if (held_.panel >= int(frame().panels.size()) || frame().panels[held_.panel].plan != plan_)
    return release();
  const Scene scene(frame(), held_.panel, size);
  if (!edit_)
    return showWindow(view_, moved(startWindow_, scene.toDrawing(pressedAt_) - scene.toDrawing(pointer)));

  const QPointF inside(pointer.x(), std::clamp(pointer.y(), scene.plot().top(), scene.plot().bottom()));
  Choice choice = edit_->choice();
  if (held_.kind == Hit::Level && held_.index < int(choice.levels.size())) {
    held_.spot = {-1, roundedValueAt(scene, inside.y())};
    choice.levels[held_.index] = held_.spot.value;
  } else if (held_.kind == Hit::Handle && held_.index < int(choice.picks.size())) {
    held_.spot = follow(scene, startArc_, held_.spot.arc, inside);
    choice.picks[held_.index] = pickAt(view_, held_.panel, held_.spot).value_or(choice.picks[held_.index]);
  }
  edit_->set(choice);
}

void Gestures::release() {
  edit_.reset();
  plan_.reset();
}

void Gestures::escape() {
  if (isDragging()) {
    if (edit_)
      edit_->set(edit_->before());
    else
      showWindow(view_, startWindow_);
    return release();
  }
  if (auto* selection = qobject_cast<pqSelectionManager*>(pqApplicationCore::instance()->manager("SelectionManager")))
    selection->clearSelection();
  // The first edit stays open around the others, which makes them one undo step.
  std::optional<Edit> first;
  for (int panel = 0; panel < int(frame().panels.size()); ++panel) {
    if (frame().panels[panel].choice == Choice())
      continue;
    if (first)
      Edit(view_, panel, "Clear Contours").set({});
    else
      first.emplace(view_, panel, "Clear Contours").set({});
  }
}

void Gestures::removeOne(const Hit& hovered) {
  if (isDragging())
    return;
  std::vector<Hit> candidates = {hovered, std::exchange(held_, {})};
  for (int panel = 0; panel < int(frame().panels.size()); ++panel) {
    const Choice& choice = frame().panels[panel].choice;
    if (!choice.picks.empty())
      candidates.push_back({Hit::Handle, panel, int(choice.picks.size()) - 1, {}});
    if (!choice.levels.empty())
      candidates.push_back({Hit::Level, panel, int(choice.levels.size()) - 1, {}});
  }
  for (const Hit& hit : candidates) {
    if (hit.panel < 0 || hit.panel >= int(frame().panels.size()))
      continue;
    if (const Choice rest = without(hit, frame().panels[hit.panel]); rest != frame().panels[hit.panel].choice)
      return Edit(view_, hit.panel, "Remove Contour").set(rest);
  }
}

} // namespace lst::view
