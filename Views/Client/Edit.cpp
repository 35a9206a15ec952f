#include "Client/Edit.h"

#include "Client/Staging.h"
#include "Client/pqContourTreeView.h"
#include "Proxies/FrameSource.h"

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewProxy.h>

#include <QWidget>

namespace lst::view {

Edit::Edit(pqContourTreeView& view, int panel, const QString& label)
    : view_(view), display_(view.frames().display(panel)), before_(readChoice(contoursOf(inputOf(display_)))),
      choice_(before_) {
  BEGIN_UNDO_SET(label);
}

Edit::~Edit() {
  traces_.clear();
  END_UNDO_SET();
}

void Edit::trace(vtkSMProxy* proxy) {
  traces_.emplace_back("PropertiesModified") = vtkSMTrace::TraceItemArgs().arg("proxy", proxy);
}

void Edit::set(const Choice& choice) {
  const Port arcs = inputOf(display_);
  vtkSMSourceProxy* contours = contoursOf(arcs);
  if (!contours && (choice == Choice() || !graphFilterOf(arcs)))
    return;
  if (staged_ && choice == choice_)
    return;
  choice_ = choice;
  if (!contours)
    contours = createContours(arcs, choice);
  // Selected cells would be other cells from now on.
  for (const unsigned port : {0, 1})
    if (contours->GetSelectionInput(port))
      contours->CleanSelectionInputs(port);

  if (!std::exchange(staged_, true)) {
    // ParaView traces nothing else while it traces a proxy's properties, so staging comes before that.
    if (choice != Choice())
      stageContours(view_, contours);
    trace(contours);
    for (vtkSMProxy* colorMap : colorMapsOf(contours))
      trace(colorMap);
  }
  writeChoice(contours, choice);
  contours->UpdateVTKObjects();
  view_.getViewProxy()->Update();
  view_.widget()->update();
  if (auto* source = pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(contours)) {
    if (source->modifiedState() == pqProxy::UNINITIALIZED)
      source->setModifiedState(pqProxy::UNMODIFIED);
    source->renderAllViews();
  }
}

bool canPick(const pqContourTreeView& view, int panel) {
  const Port arcs = view.frames().arcs(panel);
  return contoursOf(arcs) || graphFilterOf(arcs);
}

std::optional<Pick> pickAt(const pqContourTreeView& view, int panel, const Spot& spot) {
  Question question;
  question.spots = {spot};
  const std::vector<Pick> picks = view.frames().ask(panel, question).picks;
  return picks.empty() ? std::nullopt : std::optional(picks.front());
}

} // namespace lst::view
