#include "Proxies/CellCorners.h"

#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>

namespace lst::view {
namespace {

const int* extentOfGrid(vtkDataSet& data) {
  if (auto* image = vtkImageData::SafeDownCast(&data))
    return image->GetExtent();
  if (auto* grid = vtkRectilinearGrid::SafeDownCast(&data))
    return grid->GetExtent();
  auto* grid = vtkStructuredGrid::SafeDownCast(&data);
  return grid ? grid->GetExtent() : nullptr;
}

/// Null where cells of several kinds may be numbered in any order.
vtkCellArray* onlyListOf(vtkDataSet& data) {
  if (auto* surface = vtkPolyData::SafeDownCast(&data))
    for (vtkCellArray* list : {surface->GetVerts(), surface->GetLines(), surface->GetPolys(), surface->GetStrips()})
      if (list && list->GetNumberOfCells() == data.GetNumberOfCells())
        return list;
  auto* mesh = vtkUnstructuredGrid::SafeDownCast(&data);
  return mesh ? mesh->GetCells() : nullptr;
}

std::optional<Field> plainIdsOf(vtkDataArray* array) {
  if (auto* narrow = vtkAOSDataArrayTemplate<vtkTypeInt32>::FastDownCast(array))
    return Field(narrow->GetPointer(0), narrow->GetNumberOfValues());
  if (auto* wide = vtkAOSDataArrayTemplate<vtkTypeInt64>::FastDownCast(array))
    return Field(wide->GetPointer(0), wide->GetNumberOfValues());
  return {};
}

Id plainIdAt(const Field& ids, Id index) {
  return ids.type() == ValueType::Int32 ? static_cast<const vtkTypeInt32*>(ids.data())[index]
                                        : static_cast<const vtkTypeInt64*>(ids.data())[index];
}

} // namespace

CellCorners::CellCorners(vtkDataSet& data)
    : data_(data), cellCount_(data.GetNumberOfCells()), pointCount_(data.GetNumberOfPoints()) {
  if (const int* extent = extentOfGrid(data)) {
    corners_ = {0};
    for (Id axis = 0, stride = 1; axis < 3; stride *= size_[axis++]) {
      size_[axis] = Id(extent[2 * axis + 1]) - extent[2 * axis] + 1;
      for (std::size_t corner = size_[axis] > 1 ? corners_.size() : 0; corner-- > 0;)
        corners_.push_back(corners_[corner] + stride);
    }
  } else if (vtkCellArray* list = onlyListOf(data)) {
    offsets_ = plainIdsOf(list->GetOffsetsArray());
    points_ = plainIdsOf(list->GetConnectivityArray());
  }
}

void CellCorners::read(Id cell, std::vector<Id>& points) const {
  points.clear();
  if (!corners_.empty()) {
    const Id row = cell / std::max<Id>(size_[0] - 1, 1);
    const Id layer = row / std::max<Id>(size_[1] - 1, 1);
    // Each row has one point more than it has cells, and each layer one row.
    const Id first = cell + (size_[0] > 1 ? row : 0) + (size_[1] > 1 ? layer * size_[0] : 0);
    for (const Id corner : corners_)
      points.push_back(first + corner);
  } else if (offsets_ && points_) {
    const Id end = std::min(plainIdAt(*offsets_, cell + 1), points_->size());
    for (Id index = std::max<Id>(plainIdAt(*offsets_, cell), 0); index < end; ++index)
      points.push_back(plainIdAt(*points_, index));
  } else {
    vtkNew<vtkIdList> ids;
    data_.GetCellPoints(cell, ids);
    points.assign(ids->begin(), ids->end());
  }
  std::erase_if(points, [&](Id point) { return point < 0 || point >= pointCount_; });
}

} // namespace lst::view
