#include "Client/GraphDisplay.h"

#include "Client/DisplayStyles.h"
#include "Client/PairEdits.h"
#include "Client/PickEdit.h"
#include "Client/PropertyEdit.h"
#include "Client/RenderViews.h"
#include "Client/ViewLayout.h"
#include "Client/pqContourTreeView.h"
#include "Proxies/FrameSource.h"

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewProxy.h>

#include <QWidget>

namespace lst::view {
namespace {

struct TreePanel {
  pqContourTreeView* tree = nullptr;
  int panel = -1;
};

/// The first that shows the filter's arcs, brought up to date.
TreePanel updatedPanelOf(vtkSMSourceProxy* filter) {
  for (pqContourTreeView* tree : pqContourTreeView::all()) {
    if (!displayOf({filter, 0}, tree))
      continue;
    tree->getViewProxy()->Update();
    tree->render();
    for (int panel = 0; panel < int(tree->frames().frame().panels.size()); ++panel)
      if (tree->frames().arcs(panel) == Port{filter, 0} || tree->frames().pairs(panel) == Port{filter, 0})
        return {tree, panel};
  }
  return {};
}

bool showsFeaturesOnApply(vtkSMProxy* filter) {
  vtkSMProxy* settings = filter->GetSessionProxyManager()->GetProxy("settings", "LevelSetTopologySettings");
  return !settings || vtkSMPropertyHelper(settings, "ShowFeaturesOnApply").GetAsInt() != 0;
}

bool isMadeByView(vtkSMProxy* contours) {
  return contours && vtkSMPropertyHelper(contours, "WarnOfSkipped").GetAsInt() == 0;
}

std::vector<Pick> featuresOf(const pqContourTreeView& tree, int panel) {
  Question question;
  question.wantsFeatures = true;
  return tree.frames().ask(panel, question).picks;
}

std::vector<BranchId> outlinesOf(const pqContourTreeView& tree, int panel) {
  Question question;
  question.wantsOutlines = true;
  return tree.frames().ask(panel, question).outlined;
}

} // namespace

void styleFirstTreeDisplay(vtkSMProxy* display) {
  vtkSMSourceProxy* filter = inputOf(display).source;
  // A graph that was simplified by some measure is ranked by that.
  const int simplifyBy = isGraphFilter(filter) ? vtkSMPropertyHelper(filter, "SimplifyBy").GetAsInt() : 0;
  // The size of a track is summed over its steps already.
  const bool isTracks = trackFilterOf(inputOf(display)) != nullptr;
  vtkSMPropertyHelper(display, "RankBy")
      .Set(simplifyBy > 0 ? simplifyBy - 1 : int(isTracks ? Measure::Volume : Measure::Hypervolume));
  vtkSMPropertyHelper(display, "ShowNodesInRenderView").Set(int(!isTracks));
  display->UpdateVTKObjects();
}

void showNewGraph(pqView& beside, vtkSMSourceProxy* filter) {
  for (pqContourTreeView* tree : pqContourTreeView::all())
    if (displayOf({filter, 0}, tree))
      PropertyEdit(tree->getProxy(), "Apply").set("ShowBranchCurve", 1);
  const auto [tree, panel] = updatedPanelOf(filter);
  for (pqView* view : pqApplicationCore::instance()->getServerManagerModel()->findItems<pqView*>())
    if (vtkSMProxy* curves = tree && filter->GetNumberOfOutputPorts() > 3 ? displayOf({filter, 3}, view) : nullptr)
      styleBettiChart(view->getProxy(), curves, tree->frames().frame().panels[panel].drawn->reduced.fieldName);

  // Contours would cover the skeleton that was asked for.
  const bool isSkeleton = vtkSMPropertyHelper(filter, "Embedding").GetAsString() == std::string("Skeleton");
  if (!tree || isSkeleton || !showsFeaturesOnApply(filter))
    return showArcs(beside, filter);
  showMainFeatures(*tree, panel);
  hideContoursOfOtherGraphs(filter);
  // This places the marks, which would else take one more render of the contours.
  tree->forceRender();
  // So that Escape reaches it.
  tree->widget()->setFocus();
}

void showNewDiagram(pqView& beside, vtkSMSourceProxy* filter) {
  showOutputs(beside, filter);
  const auto [tree, panel] = updatedPanelOf(filter);
  if (!tree || !showsFeaturesOnApply(filter))
    return;
  if (const Diagram& diagram = *tree->frames().frame().panels[panel].diagram;
      diagram.chosen.empty() && diagram.summary.longest.id >= 0)
    showPairs(*tree, panel, {diagram.summary.longest});
  tree->widget()->setFocus();
}

void showMainFeatures(pqContourTreeView& tree, int panel) {
  PickEdit(tree, panel, "Show Main Features").set({featuresOf(tree, panel), {}, {}});
}

void outlineAllFeatures(pqContourTreeView& tree, int panel) {
  PickEdit(tree, panel, "Outline All Features")
      .set({.picks = {}, .levels = {}, .regions = {}, .branches = outlinesOf(tree, panel)});
}

void showTable(pqContourTreeView& tree, int panel) {
  const Port arcs = tree.frames().arcs(panel);
  if (!tableOf(arcs) && !graphFilterOf(arcs))
    return;
  BEGIN_UNDO_SET("Show Table");
  vtkSMSourceProxy* table = tableOf(arcs) ? tableOf(arcs) : createConsumer("MeasureFeatures", arcs);
  if (auto* source = pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(table);
      source->modifiedState() == pqProxy::UNINITIALIZED)
    source->setModifiedState(pqProxy::UNMODIFIED);
  openTable(tree, table);
  END_UNDO_SET();
  tree.render();
}

void carryPicksOver(vtkSMSourceProxy* filter) {
  vtkSMSourceProxy* contours = contoursOf({filter, 0});
  const auto [tree, panel] = contours ? updatedPanelOf(filter) : TreePanel();
  std::optional<std::vector<Pick>> picks = tree ? tree->frames().carryPicksOver(panel) : std::nullopt;
  if (!picks)
    return;
  ContourRequest request = readRequest(contours);
  // None is left where the field itself is another.
  if (picks->empty() && !isMadeByView(contours))
    return;
  if (picks->empty() && !request.picks.empty() && showsFeaturesOnApply(filter))
    picks = featuresOf(*tree, panel);
  request.picks = *picks;
  request.regions.clear();
  const bool hadStarts = !std::exchange(request.starts, {}).empty();
  if (!request.branches.empty() && isMadeByView(contours))
    request.branches = outlinesOf(*tree, panel);
  if (hadStarts || request != readRequest(contours))
    PickEdit(*tree, panel, "Keep Contours", PickEdit::LeaveDisplays).set(request);
}

void followInput(vtkSMSourceProxy* filter, const Port& before) {
  const Port data = inputOf(filter);
  for (vtkSMProxy* consumer : consumersOf({filter, 0}, "Graph", "sources")) {
    if (!data.source || data == before || inputOf(consumer) != before)
      continue;
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", consumer);
    vtkSMPropertyHelper(consumer, "Input").Set(data.source, data.index);
    consumer->UpdateVTKObjects();
  }
}

} // namespace lst::view
