#pragma once

#include "vtkLevelSetTopologyViewsModule.h"

#include <vtkPVView.h>

/// Only keeps its representations up to date. vtkSMContourTreeViewProxy asks them for what is drawn.
class VTKLEVELSETTOPOLOGYVIEWS_EXPORT vtkLSTTreeView : public vtkPVView {
public:
  static vtkLSTTreeView* New();
  vtkTypeMacro(vtkLSTTreeView, vtkPVView);

  void StillRender() override {}
  void InteractiveRender() override {}

protected:
  vtkLSTTreeView() : vtkPVView(/*create_render_window=*/false) {}
};
