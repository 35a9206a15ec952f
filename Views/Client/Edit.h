// Internal. A change of one graph's picks, levels or regions.
#pragma once

#include "Proxies/ContourLink.h"

#include <vtkSMTrace.h>
#include <vtkWeakPointer.h>

#include <QString>

#include <list>
#include <optional>

class pqContourTreeView;

namespace lst::view {

/// However often the choice is set while this lasts, that is one undo step and one entry in the trace.
class Edit {
public:
  Edit(pqContourTreeView& view, int panel, const QString& label);
  ~Edit();
  Edit(const Edit&) = delete;
  Edit& operator=(const Edit&) = delete;

  const Choice& before() const { return before_; }
  const Choice& choice() const { return choice_; }
  /// Makes the ExtractContours if there is none, and brings the contours into sight.
  void set(const Choice& choice);

private:
  void trace(vtkSMProxy* proxy);

  pqContourTreeView& view_;
  vtkWeakPointer<vtkSMProxy> display_;
  Choice before_;
  Choice choice_;
  bool staged_ = false;
  std::list<vtkSMTrace::TraceItem> traces_;
};

/// False for a graph from a file that has no ExtractContours, since its data is not known.
bool canPick(const pqContourTreeView& view, int panel);
/// The entry of Picks for a place on the drawing; none if the graph has changed meanwhile.
std::optional<Pick> pickAt(const pqContourTreeView& view, int panel, const Spot& spot);

} // namespace lst::view
