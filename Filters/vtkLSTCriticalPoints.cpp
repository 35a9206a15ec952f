#include "vtkLSTCriticalPoints.h"

#include "Input/Arrays.h"
#include "Input/Input.h"
#include "Support/Parallel.h"
#include "lst/Topology.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <numeric>

vtkStandardNewMacro(vtkLSTCriticalPoints);

namespace {

using lst::CriticalPoint;
using lst::plugin::newArray;

void setVertices(vtkPolyData* output, std::span<const lst::Id> ids, const lst::Positions& positions,
                 const lst::Monitor& monitor) {
  const auto places = newArray<vtkDoubleArray>("Points", ids.size(), 3);
  lst::internal::forEachIndex(ids.size(), monitor, [&, xyz = places->GetPointer(0)](std::size_t i) {
    std::copy_n(positions[ids[i]].data(), 3, xyz + 3 * i);
  });
  vtkNew<vtkPoints> points;
  points->SetData(places);
  output->SetPoints(points);

  const auto count = [](std::size_t size) {
    auto array = newArray<vtkIdTypeArray>(nullptr, size);
    std::iota(array->GetPointer(0), array->GetPointer(0) + size, 0);
    return array;
  };
  vtkNew<vtkCellArray> vertices;
  vertices->SetData(count(ids.size() + 1), count(ids.size()));
  output->SetVerts(vertices);
}

} // namespace

void vtkLSTCriticalPoints::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                   const lst::Monitor& monitor) {
  const auto input = this->ReadInput(vtkDataObject::GetData(inputs[0]), monitor);
  const std::vector<CriticalPoint> found = lst::criticalPoints(input->domain(), monitor);
  std::vector<lst::Id> ids(found.size());
  std::transform(found.begin(), found.end(), ids.begin(), [](const CriticalPoint& point) { return point.vertex; });

  vtkPolyData* output = vtkPolyData::GetData(outputs);
  setVertices(output, ids, input->positions(), monitor);
  const auto add = [&]<class Array>(const vtkSmartPointer<Array>& array, auto valueOf) {
    lst::internal::forEachIndex(found.size(), monitor, [&, values = array->GetPointer(0)](std::size_t i) {
      values[i] = typename Array::ValueType(std::invoke(valueOf, found[i]));
    });
    output->GetPointData()->AddArray(array);
  };
  const lst::Field& field = input->domain().field();
  add(newArray<vtkIdTypeArray>("VertexId", found.size()), &CriticalPoint::vertex);
  add(newArray<vtkDoubleArray>("Value", found.size()), [&](const CriticalPoint& p) { return field.value(p.vertex); });
  add(newArray<vtkIntArray>("CriticalType", found.size()), &CriticalPoint::type);
  add(newArray<vtkIntArray>("LowerLinkComponents", found.size()), &CriticalPoint::lowerComponents);
  add(newArray<vtkIntArray>("UpperLinkComponents", found.size()), &CriticalPoint::upperComponents);
  add(newArray<vtkIntArray>("IsOnBoundary", found.size()), &CriticalPoint::onBoundary);
  output->GetPointData()->SetActiveScalars("CriticalType");
  input->copyPointArrays(ids, output->GetPointData(), monitor);
}
