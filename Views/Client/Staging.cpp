#include "Client/Staging.h"

#include "vtkLSTArcIdInformation.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>
#include <vtkSMViewLayoutProxy.h>

#include <QPointer>

#include <algorithm>

namespace lst::view {
namespace {

using Controller = vtkNew<vtkSMParaViewPipelineControllerWithRendering>;

QList<pqRenderView*> renderViewsOf(vtkSMProxy* proxy) {
  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  return model->findItems<pqRenderView*>(model->findServer(proxy->GetSession()));
}

/// Null unless it is visible.
vtkSMRepresentationProxy* displayOf(const Port& port, pqView* view) {
  const bool visible = port.source && Controller()->GetVisibility(port.source, int(port.index), view->getViewProxy());
  return visible ? view->getViewProxy()->FindRepresentation(port.source, int(port.index)) : nullptr;
}

pqView* chooseRenderView(pqView& treeView, vtkSMSourceProxy* contours) {
  vtkSMViewLayoutProxy* layout = vtkSMViewLayoutProxy::FindLayout(treeView.getViewProxy());
  if (const QList<pqRenderView*> views = renderViewsOf(contours); !views.empty()) {
    return *std::ranges::max_element(views, {}, [&](pqRenderView* view) {
      return std::tuple(displayOf({contours, 0}, view) != nullptr, layout && layout->ContainsView(view->getViewProxy()),
                        displayOf(inputOf(contours), view) != nullptr);
    });
  }
  pqView* view = pqApplicationCore::instance()->getObjectBuilder()->createView("RenderView", treeView.getServer());
  Controller()->AssignViewToLayout(view->getViewProxy(), layout,
                                   layout ? layout->GetViewLocation(treeView.getViewProxy()) : 0);
  pqActiveObjects::instance().setActiveView(&treeView);
  return view;
}

/// A solid is reduced to a hint of its shape. A surface stays, since its contours lie on it.
void makeWay(vtkSMRepresentationProxy* display, bool isSolid) {
  if (!display || !display->GetProperty("Opacity") || !display->GetProperty("Representation"))
    return;
  const std::string type = vtkSMPropertyHelper(display, "Representation").GetAsString();
  const Port port = inputOf(display);
  vtkPVDataInformation* data = port.source->GetDataInformation(port.index);
  if (type == "Outline" || vtkBoundingBox(data->GetBounds()).ComputeInnerDimension() < 3)
    return;
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", display);
  if (isSolid &&
      (type == "Volume" || data->DataSetTypeIsA(VTK_IMAGE_DATA) || data->DataSetTypeIsA(VTK_RECTILINEAR_GRID)))
    vtkSMPropertyHelper(display, "Representation").Set("Outline");
  else if (vtkSMPropertyHelper opacity(display, "Opacity"); opacity.GetAsDouble() > (isSolid ? 0.15 : 0.3))
    opacity.Set(isSolid ? 0.15 : 0.3);
  display->UpdateVTKObjects();
}

void clearTheWay(pqView* view, vtkSMSourceProxy* contours, bool isSolid) {
  const Port arcs = inputOf(contours, "Graph");
  for (const Port& graph : {arcs, Port{graphFilterOf(arcs), 0}, Port{graphFilterOf(arcs), 1}})
    if (displayOf(graph, view))
      Controller()->Hide(graph.source, int(graph.index), view->getViewProxy());
  makeWay(displayOf({graphFilterOf(arcs), 2}, view), isSolid);
  for (Port data = inputOf(contours); data.source; data = inputOf(data.source))
    makeWay(displayOf(data, view), isSolid);
}

void aimCamera(pqView* view, const vtkBoundingBox& box) {
  std::array<double, 6> bounds = {};
  box.GetBounds(bounds.data());
  vtkSMRenderViewProxy::SafeDownCast(view->getProxy())->ResetCamera(bounds.data());
  if (auto* renderView = qobject_cast<pqRenderView*>(view))
    renderView->resetCenterOfRotationIfNeeded();
  view->render();
}

double timeOf(pqView* view) {
  return vtkSMPropertyHelper(view->getProxy(), "ViewTime").GetAsDouble();
}

} // namespace

vtkSMSourceProxy* createContours(const Port& arcs, const Choice& choice) {
  const Port data = inputOf(graphFilterOf(arcs));
  const auto proxy =
      vtk::TakeSmartPointer(arcs.source->GetSessionProxyManager()->NewProxy("filters", "ExtractContours"));
  auto* contours = vtkSMSourceProxy::SafeDownCast(proxy);
  const QPointer<pqOutputPort> active = pqActiveObjects::instance().activePort();
  Controller controller;
  controller->PreInitializeProxy(contours);
  vtkSMPropertyHelper(contours, "Input").Set(data.source, data.index);
  vtkSMPropertyHelper(contours, "Graph").Set(arcs.source, arcs.index);
  controller->PostInitializeProxy(contours);
  writeChoice(contours, choice);
  contours->UpdateVTKObjects();
  controller->RegisterPipelineProxy(contours);
  // The Properties panel stays on what the user was working with.
  if (active)
    pqActiveObjects::instance().setActivePort(active);
  return contours;
}

void stageContours(pqView& treeView, vtkSMSourceProxy* contours) {
  pqView* view = chooseRenderView(treeView, contours);
  const auto isOurs = [](vtkSMProxy* display) {
    return display && vtkSMPropertyHelper(display, "UseSeparateColorMap").GetAsInt() != 0;
  };
  if (isOurs(displayOf({contours, 0}, view)))
    return;
  const bool wasEmpty = view->getNumberOfVisibleDataRepresentations() == 0;
  vtkSMProxy* display = Controller()->Show(contours, 0, view->getViewProxy());
  if (!display)
    return;
  if (!isOurs(display)) {
    {
      SM_SCOPED_TRACE(PropertiesModified).arg("proxy", display);
      vtkSMPropertyHelper(display, "UseSeparateColorMap").Set(1);
      vtkSMPropertyHelper(display, "Ambient").Set(0.2);
      vtkSMPropertyHelper(display, "Specular").Set(0.3);
      vtkSMPropertyHelper(display, "LineWidth").Set(5.);
      vtkSMPropertyHelper(display, "RenderLinesAsTubes").Set(1);
      vtkSMPropertyHelper(display, "PointSize").Set(10.);
    }
    vtkSMPVRepresentationProxy::SetScalarColoring(display, "ArcId", vtkDataObject::CELL);
    display->UpdateVTKObjects();
  }
  contours->UpdatePipeline(timeOf(view));
  clearTheWay(view, contours, !givesCurves(contours));
  if (const Port data = inputOf(contours); wasEmpty)
    aimCamera(view, data.source->GetDataInformation(data.index)->GetBounds());
}

void stageRegions(pqView& treeView, vtkSMSourceProxy* contours, const Color& color) {
  vtkSMProxy* display = Controller()->Show(contours, 1, chooseRenderView(treeView, contours)->getViewProxy());
  if (!display)
    return;
  vtkSMPVRepresentationProxy::SetScalarColoring(display, nullptr, vtkDataObject::POINT);
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", display);
  vtkSMPropertyHelper(display, "Representation").Set("Surface");
  vtkSMPropertyHelper(display, "DiffuseColor").Set(color.data(), 3);
  vtkSMPropertyHelper(display, "AmbientColor").Set(color.data(), 3);
  display->UpdateVTKObjects();
}

void zoomCameraTo(vtkSMSourceProxy* contours, ArcId id) {
  for (pqRenderView* view : renderViewsOf(contours)) {
    if (!displayOf({contours, 0}, view))
      continue;
    contours->UpdatePipeline(timeOf(view));
    vtkNew<vtkLSTArcIdInformation> found;
    found->BoundedArc = id;
    contours->GatherInformation(found);
    if (found->Bounds.IsValid())
      aimCamera(view, found->Bounds);
  }
}

} // namespace lst::view
