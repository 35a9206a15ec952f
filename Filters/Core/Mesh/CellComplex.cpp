#include "Core/Mesh/CellComplex.h"

#include "Core/Mesh/Neighbours.h"
#include "Core/Support/Intrinsics.h"

namespace lst::internal {
namespace {

template <class PointId>
class CellComplex final : public Complex {
public:
  CellComplex(const CellTable& table, const PointId* offsets, const PointId* points, Index pointCount,
              Buffer<std::uint8_t> missing, const Monitor& monitor)
      : table_(table), offsets_(offsets), points_(points), missing_(std::move(missing)),
        landmarks_(chunkCount(table.firstSimplices.back(), landmarkStep) + 1) {
    pointCount_ = pointCount;
    width_ = table.width;
    const Buffer<Index>& first = table.firstSimplices;
    forEachIndex(table.cellCount(), monitor, [&](std::size_t cell) {
      if (const std::size_t mark = chunkCount(first[cell], landmarkStep); mark * landmarkStep < first[cell + 1])
        landmarks_[mark] = Index(cell);
    });
    landmarks_.back() = Index(table.cellCount());
    findDimension(monitor);
  }

  Id simplexCount() const override { return table_.firstSimplices.back(); }

  Id cellOf(Id simplex) const override {
    const Index* first = table_.firstSimplices.data();
    Index cell = landmarks_[simplex / landmarkStep];
    for (Index count = landmarks_[simplex / landmarkStep + 1] - cell + 1; count > 1; count -= count / 2)
      cell += first[cell + count / 2] <= simplex ? count / 2 : 0;
    return cell;
  }

  bool simplex(Id simplex, Index* points) const override {
    const auto cell = Index(cellOf(simplex));
    return writeRow(cell, Index(simplex) - table_.firstSimplices[cell], points);
  }

  void star(Index point, Star& star) const override {
    const std::span<const Index> places = table_.incidences[point];
    std::size_t count = 0;
    for (const Index place : places)
      count += aroundOf(place).simplexCount;
    star.simplices.resize(count);
    star.points.resize(count * width_);
    count = 0;
    for (const Index place : places) {
      const CellSplit::Around& around = aroundOf(place);
      for (const Index simplex : std::span(around.simplices).first(around.simplexCount)) {
        star.simplices[count] = table_.firstSimplices[cellAt(place)] + simplex;
        count += std::size_t(writeRow(cellAt(place), simplex, &star.points[count * width_]));
      }
    }
    star.simplices.resize(count);
    star.points.resize(count * width_);
  }

  void neighbours(Index point, const Neighbours& last, Neighbours& result) const override {
    if (!last.empty() && isShifted(point, last.centre()))
      result.shift(point, last);
    else
      gather(point, result);
    if (!missing_.empty() && (missing_[point] != 0 || holdsMissing(result.points())))
      result.clear();
  }

private:
  /// No cell has more simplices, so none has two landmarks.
  static constexpr std::size_t landmarkStep = 2 * CellSplit::mostSimplices;

  static Index cellAt(Index place) { return place / CellSplit::mostCorners; }
  const PointId* cornersOf(Index cell) const { return points_ + offsets_[cell]; }
  const CellSplit::Around& aroundOf(Index place) const {
    return table_.splitOf(cellAt(place)).around[place % CellSplit::mostCorners];
  }

  bool holdsMissing(std::span<const Index> points) const {
    return std::any_of(points.begin(), points.end(), [&](Index point) { return missing_[point] != 0; });
  }

  /// Returns whether the cell's simplex remains.
  bool writeRow(Index cell, Index simplex, Index* row) const {
    const PointId* corners = cornersOf(cell);
    const auto chosen = table_.splitOf(cell).simplices[simplex];
    const auto width = std::size_t(width_);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < chosen.size(); ++i)
      if (i < width)
        row[i] = Index(corners[chosen[i]]);
    return missing_.empty() || !holdsMissing({row, width});
  }

  void findDimension(const Monitor& monitor) {
    std::array<Index, 4> row = {};
    dimension_ = missing_.empty() ? width_ - 1 : 0;
    for (Id id = 0; id < simplexCount() && dimension_ + 1 < width_; ++id) {
      checkSometimes(monitor, id);
      if (simplex(id, row.data()))
        dimension_ = std::max(dimension_, int(std::unique(row.data(), row.data() + width_) - row.data()) - 1);
    }
  }

  void gather(Index point, Neighbours& result) const {
    std::size_t count = 0;
    result.gather(point, [&](auto add) {
      for (const Index& place : table_.incidences[point]) {
        const Index later = cellAt(table_.incidences.after(place, 32));
        prefetch(offsets_ + later);
        prefetch(&table_.splitOfCell[later]);
        prefetch(cornersOf(cellAt(table_.incidences.after(place, 16))));
        const CellSplit::Around& around = aroundOf(place);
        const PointId* corners = cornersOf(cellAt(place));
        const std::size_t first = std::exchange(count, count + around.simplexCount);
        if (count > Neighbours::limit)
          return;
        for (std::size_t i = 0; i < around.neighbourCount; ++i)
          add(Index(corners[around.neighbours[i]]), Neighbours::Mask(around.shared[i]) << first);
      }
    });
    if (count > Neighbours::limit)
      result.clear();
  }

  bool isShifted(Index point, Index other) const {
    const std::span<const Index> places = table_.incidences[point];
    const std::span<const Index> others = table_.incidences[other];
    const auto step = PointId(point - Id(other));
    return std::equal(places.begin(), places.end(), others.begin(), others.end(), [&](Index place, Index before) {
      if (table_.splitOfCell[cellAt(place)] != table_.splitOfCell[cellAt(before)])
        return false;
      const PointId* a = cornersOf(cellAt(place));
      const PointId* b = cornersOf(cellAt(before));
      PointId difference = 0;
      for (std::size_t corner = 0; corner < table_.splitOf(cellAt(place)).cornerCount; ++corner)
        difference |= (a[corner] - b[corner]) ^ step;
      return difference == 0;
    });
  }

  const CellTable& table_;
  const PointId* offsets_;
  const PointId* points_;
  Buffer<std::uint8_t> missing_;
  /// The cell of every so many simplices, and then the end.
  Buffer<Index> landmarks_;
};

} // namespace

std::shared_ptr<const Complex> makeCellComplex(const CellTable& table, Index pointCount, Buffer<std::uint8_t> missing,
                                               const Monitor& monitor) {
  return table.visit([&]<class Int>(const Int* offsets, const Int* points) -> std::shared_ptr<const Complex> {
    return std::make_shared<CellComplex<Int>>(table, offsets, points, pointCount, std::move(missing), monitor);
  });
}

} // namespace lst::internal
