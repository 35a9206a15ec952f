#pragma once

#include "vtkLevelSetTopologyChartsModule.h"

#include <vtkXYChartRepresentation.h>

/// Plots the Betti Curves table in the line chart as steps: a row's numbers hold from LowerValue to UpperValue.
class VTKLEVELSETTOPOLOGYCHARTS_EXPORT vtkLSTBettiCurvesRepresentation : public vtkXYChartRepresentation {
public:
  static vtkLSTBettiCurvesRepresentation* New();
  vtkTypeMacro(vtkLSTBettiCurvesRepresentation, vtkXYChartRepresentation);

protected:
  vtkLSTBettiCurvesRepresentation() = default;
  ~vtkLSTBettiCurvesRepresentation() override = default;

  vtkSmartPointer<vtkDataObject> TransformTable(vtkSmartPointer<vtkDataObject> data) override;
};
