#include "Core/Mesh/CellComplex.h"

#include "Core/Mesh/Neighbours.h"

namespace lst::internal {
namespace {

template <class PointId>
class CellComplex final : public Complex {
public:
  CellComplex(const CellTable& table, const PointId* offsets, const PointId* points, Index pointCount,
              Buffer<std::uint8_t> missing, const Monitor& monitor)
      : table_(table), offsets_(offsets), points_(points), idCount_(table.idCount()), missing_(std::move(missing)),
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

  void neighbours(Index point, Index longestRun, Neighbours& result) const override {
    gather(point, result);
    if (result.empty())
      return;
    Index length =
        table_.incidences.runLength(point, longestRun, CellSplit::mostCorners, [&](Index begin, Index end, Index step) {
          return firstUnshifted(begin, end, step);
        });
    if (!missing_.empty()) {
      length = countPresent(point, length);
      for (const Index neighbour : result.points())
        length = countPresent(neighbour, length);
    }
    length > 0 ? result.setRunLength(length) : result.clear();
  }

  void prefetchStars(std::span<const Index> points) const override {
    table_.incidences.prefetchAround(points, [&](Index place) {
      prefetchCorners(place);
      prefetch(&table_.splitOfCell[cellAt(place)]);
      prefetch(&table_.firstSimplices[cellAt(place)]);
    });
  }

private:
  /// No cell has more simplices, so none has two landmarks.
  static constexpr std::size_t landmarkStep = 2 * CellSplit::mostSimplices;

  static Index cellAt(Index place) { return place / CellSplit::mostCorners; }
  const PointId* cornersOf(Index cell) const { return points_ + offsets_[cell]; }
  const CellSplit::Around& aroundOf(Index place) const {
    return table_.splitOf(cellAt(place)).around[place % CellSplit::mostCorners];
  }

  /// They may straddle two lines of the cache.
  void prefetchCorners(Index place) const {
    const std::size_t first = std::min<std::size_t>(offsets_[cellAt(place)], idCount_);
    prefetch(points_ + first);
    prefetchSurely(points_ + std::min<std::size_t>(first + CellSplit::mostCorners - 1, idCount_));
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
        prefetch(offsets_ + cellAt(Incidences::after<32>(place)));
        prefetch(&table_.splitOfCell[cellAt(Incidences::after<32>(place))]);
        prefetchCorners(Incidences::after<16>(place));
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

  Index firstUnshifted(Index begin, Index end, Index step) const {
    // Cells that are not left out have checked offsets, so their ids lie one after another.
    const std::uint16_t* splits = table_.splitOfCell.data();
    if (std::find(splits + begin - step, splits + begin, 0) != splits + begin)
      return begin;
    if (!std::equal(splits + begin, splits + end, splits + begin - step))
      end = Index(std::mismatch(splits + begin, splits + end, splits + begin - step).first - splits);
    if (end == begin)
      return begin;
    const PointId* found = findUnshifted(cornersOf(begin), cornersOf(end), offsets_[begin] - offsets_[begin - step]);
    return Index(std::upper_bound(offsets_ + begin, offsets_ + end + 1, found - points_) - offsets_ - 1);
  }

  /// How many points from this one on are not missing, up to `most`.
  Index countPresent(Index point, Index most) const {
    const std::uint8_t* marks = &missing_[point];
    return Index(std::find_if(marks, marks + most, [](std::uint8_t mark) { return mark != 0; }) - marks);
  }

  const CellTable& table_;
  const PointId* offsets_;
  const PointId* points_;
  std::size_t idCount_;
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
