#include "vtkLSTArcIdInformation.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkClientServerStream.h>
#include <vtkCompositeDataSet.h>
#include <vtkIdList.h>
#include <vtkIdTypeArray.h>
#include <vtkIntArray.h>
#include <vtkMultiProcessStream.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <array>
#include <span>

vtkStandardNewMacro(vtkLSTArcIdInformation);

namespace {

std::span<const int> arcIdsOf(vtkFieldData* arrays) {
  auto* array = vtkIntArray::SafeDownCast(arrays->GetArray("ArcId"));
  return array ? std::span(array->GetPointer(0), array->GetNumberOfTuples()) : std::span<int>();
}

} // namespace

void vtkLSTArcIdInformation::CopyFromObject(vtkObject* object) {
  auto* filter = vtkAlgorithm::SafeDownCast(object);
  if (!filter)
    return;
  auto* input = filter->GetTotalNumberOfInputConnections() > 0
                    ? vtkPolyData::SafeDownCast(filter->GetInputDataObject(0, 0))
                    : nullptr;
  for (vtkDataSet* data : vtkCompositeDataSet::GetDataSets(filter->GetOutputDataObject(0)))
    this->AddDataSet(*data, input);
}

void vtkLSTArcIdInformation::AddDataSet(vtkDataSet& data, vtkDataSet* selectedFrom) {
  auto* surface = vtkPolyData::SafeDownCast(&data);
  this->HasPolygons |= surface && surface->GetNumberOfPolys() > 0;
  const std::span<const int> ids = this->OnPoints ? arcIdsOf(data.GetPointData()) : arcIdsOf(data.GetCellData());
  for (vtkIdType i = 0; i < vtkIdType(ids.size()); ++i) {
    if (i == 0 || ids[i] != ids[i - 1])
      this->ArcIds.insert(ids[i]);
    if (!this->OnPoints && ids[i] == this->BoundedArc) {
      std::array<double, 6> bounds = {};
      data.GetCellBounds(i, bounds.data());
      this->Bounds.AddBounds(bounds.data());
    }
  }

  // Selected points of a contour have lost its cell arrays.
  auto* points = vtkIdTypeArray::SafeDownCast(data.GetPointData()->GetArray("vtkOriginalPointIds"));
  if (this->OnPoints || !ids.empty() || !points || !selectedFrom)
    return;
  const std::span<const int> cellIds = arcIdsOf(selectedFrom->GetCellData());
  vtkNew<vtkIdList> cells;
  for (const vtkIdType point : std::span(points->GetPointer(0), points->GetNumberOfTuples())) {
    if (cellIds.empty() || point < 0 || point >= selectedFrom->GetNumberOfPoints())
      continue;
    selectedFrom->GetPointCells(point, cells);
    for (const vtkIdType cell : *cells)
      this->ArcIds.insert(cellIds[cell]);
  }
}

void vtkLSTArcIdInformation::AddInformation(vtkPVInformation* other) {
  if (auto* rank = vtkLSTArcIdInformation::SafeDownCast(other)) {
    this->ArcIds.insert(rank->ArcIds.begin(), rank->ArcIds.end());
    this->Bounds.AddBox(rank->Bounds);
    this->HasPolygons |= rank->HasPolygons;
  }
}

void vtkLSTArcIdInformation::CopyParametersToStream(vtkMultiProcessStream& stream) {
  stream << this->OnPoints << this->BoundedArc;
}

void vtkLSTArcIdInformation::CopyParametersFromStream(vtkMultiProcessStream& stream) {
  stream >> this->OnPoints >> this->BoundedArc;
}

void vtkLSTArcIdInformation::CopyToStream(vtkClientServerStream* stream) {
  const std::vector<int> ids(this->ArcIds.begin(), this->ArcIds.end());
  std::array<double, 6> bounds = {};
  this->Bounds.GetBounds(bounds.data());
  stream->Reset();
  *stream << vtkClientServerStream::Reply << vtkClientServerStream::InsertArray(ids.data(), int(ids.size()))
          << vtkClientServerStream::InsertArray(bounds.data(), 6) << this->HasPolygons << vtkClientServerStream::End;
}

void vtkLSTArcIdInformation::CopyFromStream(const vtkClientServerStream* stream) {
  vtkTypeUInt32 length = 0;
  stream->GetArgumentLength(0, 0, &length);
  std::vector<int> ids(length);
  stream->GetArgument(0, 0, ids.data(), length);
  this->ArcIds = {ids.begin(), ids.end()};
  std::array<double, 6> bounds = {};
  stream->GetArgument(0, 1, bounds.data(), 6);
  this->Bounds.SetBounds(bounds.data());
  stream->GetArgument(0, 2, &this->HasPolygons);
}
