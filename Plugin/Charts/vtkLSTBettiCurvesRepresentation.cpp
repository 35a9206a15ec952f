#include "vtkLSTBettiCurvesRepresentation.h"

#include <vtkDoubleArray.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkSMChartSeriesSelectionDomain.h>
#include <vtkTable.h>

#include <mutex>
#include <string_view>

namespace {

/// Two rows for each, one at either end of its range.
vtkSmartPointer<vtkDataObject> asSteps(vtkDataObject* data) {
  auto* table = vtkTable::SafeDownCast(data);
  auto* upper = table ? vtkDataArray::SafeDownCast(table->GetColumnByName("UpperValue")) : nullptr;
  if (!upper)
    return data;
  auto steps = vtkSmartPointer<vtkTable>::New();
  for (vtkIdType c = 0; c < table->GetNumberOfColumns(); ++c) {
    auto* column = vtkDataArray::SafeDownCast(table->GetColumn(c));
    if (!column || !column->GetName())
      continue;
    vtkDataArray* ends = std::string_view(column->GetName()) == "LowerValue" ? upper : column;
    vtkNew<vtkDoubleArray> doubled;
    doubled->SetName(column->GetName());
    doubled->SetNumberOfValues(2 * column->GetNumberOfTuples());
    for (vtkIdType row = 0; row < column->GetNumberOfTuples(); ++row) {
      doubled->SetValue(2 * row, column->GetComponent(row, 0));
      doubled->SetValue(2 * row + 1, ends->GetComponent(row, 0));
    }
    steps->AddColumn(doubled);
  }
  return steps;
}

} // namespace

vtkLSTBettiCurvesRepresentation* vtkLSTBettiCurvesRepresentation::New() {
  // The level set's three curves are shown at first: all nine would hide each other.
  static std::once_flag once;
  std::call_once(once, [] {
    for (const char* pattern : {"^(Lower|Upper)Value$", "^(Sub|Super)levelBetti[012]$"})
      vtkSMChartSeriesSelectionDomain::AddSeriesVisibilityDefault(pattern, false);
  });
  VTK_STANDARD_NEW_BODY(vtkLSTBettiCurvesRepresentation);
}

vtkSmartPointer<vtkDataObject> vtkLSTBettiCurvesRepresentation::TransformTable(vtkSmartPointer<vtkDataObject> data) {
  auto* tables = vtkMultiBlockDataSet::SafeDownCast(data);
  if (!tables)
    return asSteps(data);
  auto steps = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  steps->ShallowCopy(tables);
  for (unsigned block = 0; block < tables->GetNumberOfBlocks(); ++block)
    steps->SetBlock(block, asSteps(tables->GetBlock(block)));
  return steps;
}
