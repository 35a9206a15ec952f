// Internal. From a value a cell to a value a point.
#pragma once

#include "Core/Cells/SplitCells.h"
#include "Core/Mesh/CellTable.h"
#include "Core/Support/Parallel.h"
#include "lst/frontend/PreparedData.h"

namespace lst::internal {

struct CellValues {
  Numbers numbers;
  Id nonFiniteCount = 0;
};

/// The chosen cell array. Hides the cells whose value is missing or not finite.
CellValues readCellValues(RawData& data, const FieldChoice& choice, const Monitor& monitor);

class Mean {
public:
  void add(double value) {
    differ_ |= (int(count_ > 0) & int(value != last_)) != 0;
    last_ = value;
    // A power of two changes no digit, and keeps the largest doubles from overflowing.
    sum_ += value / scale;
    ++count_;
  }
  void add(const Mean& other) {
    differ_ |= other.differ_ || (count_ > 0 && other.count_ > 0 && other.last_ != last_);
    last_ = other.count_ > 0 ? other.last_ : last_;
    sum_ += other.sum_;
    count_ += other.count_;
  }
  double value() const { return differ_ ? sum_ / count_ * scale : last_; }

private:
  static constexpr double scale = 1024;
  double sum_ = 0;
  double last_ = 0;
  std::uint32_t count_ = 0;
  bool differ_ = false;
};

/// Calls visit(block, cell, point) for each point of each cell that is not hidden, in the order of the cells.
template <class Visit>
void forEachCorner(const CellMesh& mesh, const Monitor& monitor, Visit visit) {
  std::vector<Index> points;
  for (const CellBlock& block : mesh.blocks) {
    const CellReader reader(block, mesh.representatives);
    for (Id cell = block.firstCell; cell < block.firstCell + block.cellCount; ++cell) {
      checkSometimes(monitor, cell);
      if ((mesh.hiddenCells.empty() || mesh.hiddenCells[cell] == 0) &&
          reader.read(cell - block.firstCell, points) != CellType::Empty)
        for (const Index point : points)
          visit(block, cell, point);
    }
  }
}

/// Each point gets the mean of the cells that hold it or a duplicate of it, hidden cells aside; 0 if there are none.
/// Where those cells agree, it gets exactly their value, so that rounding cannot roughen a plateau.
Buffer<double> averageOntoPoints(const CellMesh& mesh, Id pointCount, const Field& cellValues, const Monitor& monitor);
/// The same, and faster, with the mesh's table at hand.
Buffer<double> averageOntoPoints(const CellTable& table, const CellMesh& mesh, Id pointCount, const Field& cellValues,
                                 const Monitor& monitor);
/// The same for a grid of so many points.
Buffer<double> averageOnGrid(const std::array<Id, 3>& size, std::span<const std::uint8_t> hidden, const Field& values,
                             const Monitor& monitor);

} // namespace lst::internal
