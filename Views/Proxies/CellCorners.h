// Internal. The points of a data set's cells, read from its arrays. A call into VTK for each would take seconds.
#pragma once

#include "lst/frontend/Parallel.h"

#include <array>
#include <optional>
#include <span>
#include <vector>

class vtkDataSet;

namespace lst::view {

class CellCorners {
public:
  explicit CellCorners(vtkDataSet& data);

  /// Calls visit(cell, points) for each cell, on any thread. The points come in no fixed order.
  template <class Visit>
  void forEachCell(const Visit& visit) const {
    // Where VTK must be asked, only one thread may do so.
    const std::size_t chunkSize = !corners_.empty() || (offsets_ && points_) ? 1 << 14 : cellCount_ + 1;
    frontend::forEachChunk(cellCount_, chunkSize, {}, [&](std::size_t begin, std::size_t end) {
      std::vector<Id> points;
      for (auto cell = Id(begin); cell < Id(end); ++cell) {
        read(cell, points);
        visit(cell, std::span<const Id>(points));
      }
    });
  }

private:
  void read(Id cell, std::vector<Id>& points) const;

  vtkDataSet& data_;
  Id cellCount_;
  Id pointCount_;
  /// Of a grid: its points along each axis, and the steps from a cell's first point to its corners.
  std::array<Id, 3> size_ = {};
  std::vector<Id> corners_;
  /// Of a mesh whose cells are one list of plain whole numbers.
  std::optional<Field> offsets_;
  std::optional<Field> points_;
};

} // namespace lst::view
