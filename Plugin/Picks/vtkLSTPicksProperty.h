#pragma once

#include "vtkLevelSetTopologyPicksModule.h"

#include <vtkSIDoubleVectorProperty.h>

/// Hands a list that the panel shows as pairs to the filter number by number. ParaView would drop half a pair silently.
class VTKLEVELSETTOPOLOGYPICKS_EXPORT vtkLSTPicksProperty : public vtkSIDoubleVectorProperty {
public:
  static vtkLSTPicksProperty* New();
  vtkTypeMacro(vtkLSTPicksProperty, vtkSIDoubleVectorProperty);

protected:
  vtkLSTPicksProperty() = default;
  ~vtkLSTPicksProperty() override = default;

  bool ReadXMLAttributes(vtkSIProxy* proxy, vtkPVXMLElement* element) override;
};
