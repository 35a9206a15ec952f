#pragma once

#include "vtkLevelSetTopologyPicksModule.h"

#include <vtkSMDoubleVectorProperty.h>

/// Information from the server that never counts as modified. A Python trace would assign to it, and fail on replay.
class VTKLEVELSETTOPOLOGYPICKS_EXPORT vtkSMLSTUntracedProperty : public vtkSMDoubleVectorProperty {
public:
  static vtkSMLSTUntracedProperty* New();
  vtkTypeMacro(vtkSMLSTUntracedProperty, vtkSMDoubleVectorProperty);

protected:
  vtkSMLSTUntracedProperty() { this->SetBlockModifiedEvents(true); }
  ~vtkSMLSTUntracedProperty() override = default;
};
