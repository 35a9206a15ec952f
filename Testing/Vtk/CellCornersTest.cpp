// The view reads cells from the arrays. VTK's own answers are the reference.
#include "Proxies/CellCorners.h"

#include <gtest/gtest.h>
#include <vtkCellArray.h>
#include <vtkExplicitStructuredGrid.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include <random>
#include <set>

namespace lst::view {
namespace {

void expectCornersOfVtk(vtkDataSet* data) {
  std::vector<std::multiset<Id>> found(data->GetNumberOfCells());
  CellCorners(*data).forEachCell(
      [&](Id cell, std::span<const Id> points) { found.at(cell).insert(points.begin(), points.end()); });
  vtkNew<vtkIdList> points;
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells(); ++cell) {
    data->GetCellPoints(cell, points);
    ASSERT_EQ(found[cell], std::multiset<Id>(points->begin(), points->end())) << "cell " << cell;
  }
}

vtkNew<vtkPoints> pointsAtOrigin(int count) {
  vtkNew<vtkPoints> points;
  for (int point = 0; point < count; ++point)
    points->InsertNextPoint(0, 0, 0);
  return points;
}

TEST(CellCorners, OfGridsInEveryPlane) {
  for (int sizes = 0; sizes < 64; ++sizes) {
    SCOPED_TRACE("sizes " + std::to_string(sizes));
    vtkNew<vtkImageData> image;
    image->SetExtent(-2, -2 + sizes % 4, 5, 5 + sizes / 4 % 4, 0, sizes / 16);
    expectCornersOfVtk(image);
  }
}

TEST(CellCorners, OfMeshesInBothWidths) {
  std::mt19937 random(1);
  for (int round = 0; round < 20; ++round) {
    SCOPED_TRACE("round " + std::to_string(round));
    std::array<vtkNew<vtkCellArray>, 4> lists;
    for (const auto& list : lists) {
      if (random() % 2 == 0)
        list->Use32BitStorage();
      for (auto cells = round % 2 == 0 || &list == &lists[round / 2 % 4] ? random() % 4 : 0; cells > 0; --cells) {
        std::vector<vtkIdType> ids(3 + random() % 4);
        std::ranges::generate(ids, [&] { return vtkIdType(random() % 30); });
        list->InsertNextCell(vtkIdType(ids.size()), ids.data());
      }
    }
    vtkNew<vtkPolyData> surface;
    surface->SetPoints(pointsAtOrigin(30));
    surface->SetVerts(lists[0]);
    surface->SetLines(lists[1]);
    surface->SetPolys(lists[2]);
    surface->SetStrips(lists[3]);
    expectCornersOfVtk(surface);
    vtkNew<vtkUnstructuredGrid> mesh;
    mesh->SetPoints(surface->GetPoints());
    mesh->SetCells(VTK_POLYGON, lists[2]);
    expectCornersOfVtk(mesh);
  }
}

TEST(CellCorners, OfOtherDataSetsComeFromVtk) {
  vtkNew<vtkCellArray> cells;
  cells->InsertNextCell({7, 6, 5, 4, 3, 2, 1, 0});
  vtkNew<vtkExplicitStructuredGrid> grid;
  grid->SetDimensions(2, 2, 2);
  grid->SetPoints(pointsAtOrigin(8));
  grid->SetCells(cells);
  expectCornersOfVtk(grid);
}

} // namespace
} // namespace lst::view
