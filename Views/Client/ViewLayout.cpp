#include "Client/ViewLayout.h"

#include "Client/RenderViews.h"

#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <vtkCamera.h>
#include <vtkMatrix4x4.h>
#include <vtkPVDataInformation.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkWeakPointer.h>

#include <QCoreApplication>
#include <QTimer>
#include <QWidget>

#include <algorithm>
#include <cmath>

namespace lst::view {
namespace {

using Cells = vtkSMViewLayoutProxy;

void moveBeside(pqView* view, pqView* host, Cells::Direction direction, double hostShare) {
  Cells* layout = Cells::FindLayout(view->getViewProxy());
  // A view that leaves its layout, even for a moment, loses its widget.
  const int emptyCell = layout->Split(layout->GetViewLocation(host->getViewProxy()), direction, hostShare) + 1;
  const int oldCell = layout->GetViewLocation(view->getViewProxy());
  layout->SwapCells(oldCell, emptyCell);
  layout->Collapse(oldCell);
}

void placeNewView(pqView* view, const QList<pqView*>& older) {
  Cells* layout = Cells::FindLayout(view->getViewProxy());
  const auto widestOf = [&](const auto& fits) {
    pqView* widest = nullptr;
    for (pqView* other : older)
      if (layout && layout->ContainsView(other->getViewProxy()) && fits(other) &&
          (!widest || layout->GetViewLocation(other->getViewProxy()) < layout->GetViewLocation(widest->getViewProxy())))
        widest = other;
    return widest;
  };
  const bool isTree = view->getViewType() == "ContourTreeView";
  if (pqView* twin = widestOf([&](pqView* other) { return other->getViewType() == view->getViewType(); })) {
    moveBeside(view, twin, Cells::HORIZONTAL, 0.5);
    // The trees now share the right half, which grows for them.
    if (isTree && Cells::GetParent(layout->GetViewLocation(twin->getViewProxy())) == 2 &&
        layout->GetSplitDirection(0) == Cells::HORIZONTAL && layout->GetSplitFraction(0) == 0.5)
      layout->SetSplitFraction(0, 0.4);
  } else if (pqView* scene = widestOf([](pqView* other) { return qobject_cast<pqRenderView*>(other); });
             scene && !isTree) {
    moveBeside(view, scene, Cells::VERTICAL, 0.65);
  }
}

/// How far the box reaches across and up the view, whose edges are at 1.
std::array<double, 2> reachOf(const std::array<double, 6>& bounds, vtkCamera& camera, double aspect) {
  vtkMatrix4x4* projection = camera.GetCompositeProjectionTransformMatrix(aspect, -1, 1);
  std::array<double, 2> reach = {};
  for (int corner = 0; corner < 8; ++corner) {
    std::array point = {bounds[corner & 1], bounds[2 + (corner >> 1 & 1)], bounds[4 + (corner >> 2)], 1.};
    projection->MultiplyPoint(point.data(), point.data());
    for (int axis = 0; axis < 2; ++axis)
      reach[axis] = std::max(reach[axis], point[3] > 0 ? std::abs(point[axis]) / point[3] : HUGE_VAL);
  }
  return reach;
}

void keepInSight(pqRenderView& view, const std::array<double, 6>& bounds) {
  constexpr double widestReach = 0.95;
  QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
  const double aspect = double(view.widget()->width()) / std::max(1, view.widget()->height());
  vtkCamera* camera = view.getRenderViewProxy()->GetActiveCamera();
  // A camera that is close to a detail was put there on purpose.
  if (!(aspect > 0) || reachOf(bounds, *camera, aspect)[1] > 1.2)
    return;
  if (reachOf(bounds, *camera, aspect)[0] <= widestReach)
    return;
  constexpr double step = 1.05;
  for (int i = 0; i < 100 && reachOf(bounds, *camera, aspect)[0] > widestReach; ++i) {
    if (camera->GetParallelProjection())
      camera->SetParallelScale(step * camera->GetParallelScale());
    else
      camera->Dolly(1 / step);
  }
  view.getRenderViewProxy()->SynchronizeCameraProperties();
  view.render();
}

} // namespace

void arrangeViewsOf(vtkSMSourceProxy* graphFilter) {
  QList<pqView*> older;
  QList<pqView*> opened;
  for (pqView* view : pqApplicationCore::instance()->getServerManagerModel()->findItems<pqView*>()) {
    if (view->getProxy()->GetGlobalID() < graphFilter->GetGlobalID() || qobject_cast<pqRenderView*>(view))
      older << view;
    else if (displayOf({graphFilter, 0}, view) ||
             (graphFilter->GetNumberOfOutputPorts() > 3 && displayOf({graphFilter, 3}, view)))
      opened << view;
  }
  for (pqView* view : opened)
    placeNewView(view, older);

  const Port data = inputOf(graphFilter);
  std::array<double, 6> bounds = {};
  data.source->GetDataInformation(data.index)->GetBounds(bounds.data());
  if (opened.empty() || !(bounds[0] <= bounds[1]))
    return;
  for (pqRenderView* view : renderViewsOf(graphFilter)) {
    const auto fit = [view, bounds, arcs = vtkWeakPointer<vtkSMSourceProxy>(graphFilter)] {
      if (arcs && showsDataOf(view, {arcs, 0}))
        keepInSight(*view, bounds);
    };
    // Now, so that Apply's own render has the right camera; and later, for a view that shows nothing yet.
    fit();
    QTimer::singleShot(0, view, fit);
  }
}

void openTable(pqView& beside, vtkSMSourceProxy* filter) {
  pqApplicationCore* core = pqApplicationCore::instance();
  Cells* layout = Cells::FindLayout(beside.getViewProxy());
  pqView* host = &beside;
  for (pqView* view : core->getServerManagerModel()->findItems<pqView*>()) {
    if (view->getViewType() == "SpreadSheetView" && displayOf({filter, 0}, view))
      return;
    if (host == &beside && layout && layout->ContainsView(view->getViewProxy()) && qobject_cast<pqRenderView*>(view))
      host = view;
  }
  pqView* sheet = core->getObjectBuilder()->createView("SpreadSheetView", beside.getServer());
  vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  controller->Show(filter, 0, sheet->getViewProxy());
  const int cell = layout ? layout->Split(layout->GetViewLocation(host->getViewProxy()), Cells::VERTICAL, 0.6) + 1 : 0;
  controller->AssignViewToLayout(sheet->getViewProxy(), layout, cell);
  sheet->render();
}

} // namespace lst::view
