#include "Core/Mesh/ExplicitComplex.h"

#include "Core/Mesh/Incidences.h"
#include "Core/Mesh/Neighbours.h"

#include <mutex>
#include <string>

namespace lst::internal {
namespace {

/// `FixedWidth` is 0 for any width; triangles and tetrahedra get loops that the compiler can unroll.
template <class PointId, int FixedWidth>
class ExplicitComplex final : public Complex {
public:
  ExplicitComplex(std::span<const PointId> rows, int width, Index pointCount, Buffer<std::uint8_t> missing,
                  const Monitor& monitor)
      : rows_(rows.data()), count_(rows.size() / width), missing_(std::move(missing)) {
    pointCount_ = pointCount;
    width_ = width;
    std::mutex mutex;
    around_ = Incidences(pointCount, count_, width, monitor, [&](std::size_t begin, std::size_t end, auto visit) {
      const int mostPoints = forEachPlace(begin, end, visit);
      const std::lock_guard lock(mutex);
      dimension_ = std::max(dimension_, mostPoints - 1);
    });
  }

  Id simplexCount() const override { return Id(count_); }

  bool simplex(Id simplex, Index* points) const override {
    std::copy_n(row(simplex), rowWidth(), points);
    return remains(row(simplex));
  }

  void star(Index point, Star& star) const override {
    const std::span<const Index> places = around_[point];
    star.simplices.resize(places.size());
    star.points.resize(places.size() * rowWidth());
    Index* points = star.points.data();
    for (std::size_t i = 0; i < places.size(); ++i) {
      star.simplices[i] = places[i] / rowWidth();
      points = std::copy_n(rowAt(places[i]), rowWidth(), points);
    }
  }

  std::size_t starSize(Index point) const override { return around_[point].size(); }

  void neighbours(Index point, Index longestRun, Neighbours& result) const override {
    const std::span<const Index> places = around_[point];
    if (places.size() > Neighbours::limit || rowWidth() > 8)
      return;
    result.gather(point, [&](auto add) {
      const PointId* rows = rows_;
      const Index width = rowWidth();
      Neighbours::Mask bit = 1;
      for (const Index& place : places) {
        prefetchRow(Incidences::after<48>(place));
        const Index own = place;
#pragma GCC unroll 3
        for (Index other = 1; other < width; ++other)
          add(Index(rows[otherCorner(own, other)]), bit);
        bit *= 2;
      }
    });
    if (!result.empty())
      result.setRunLength(around_.runLength(point, longestRun, rowWidth(), [&](Index begin, Index end, Index step) {
        return Index(findUnshifted(row(begin), row(end), step * rowWidth()) - rows_) / rowWidth();
      }));
  }

  void prefetchStars(std::span<const Index> points) const override {
    around_.prefetchAround(points, [&](Index place) { prefetchRow(place); });
  }

private:
  Index rowWidth() const {
    return FixedWidth > 0 ? FixedWidth : width_;
  }
  const PointId* row(std::size_t simplex) const {
    return rows_ + simplex * rowWidth();
  }
  const PointId* rowAt(Index place) const {
    return rows_ + (place - place % rowWidth());
  }

  /// It may straddle two lines of the cache.
  void prefetchRow(Index place) const {
    prefetch(rowAt(place));
    prefetchSurely(rowAt(place) + rowWidth() - 1);
  }

  /// As `other` goes from 1 up to the width, these are the other places of the row.
  Index otherCorner(Index place, Index other) const {
    if (FixedWidth == 4)
      return place ^ other;
    return place + other - (place % rowWidth() + other >= rowWidth() ? rowWidth() : 0);
  }

  bool remains(const PointId* points) const {
    return missing_.empty() || std::none_of(points, points + rowWidth(), [&](PointId p) { return missing_[p] != 0; });
  }

  static bool isRepeat(const PointId* points, Index corner) {
    return std::any_of(points, points + corner, [&](PointId earlier) { return earlier == points[corner]; });
  }

  [[noreturn]] void refuse(Id point) const {
    throw Error("A cell refers to point " + std::to_string(point) + ", but the mesh has " +
                std::to_string(pointCount_) + " points: the point id is out of range. Mend the cells' connectivity.");
  }

  /// Checks the simplices, and visits the distinct points of those that remain. Returns the most that one has.
  template <class Visit>
  int forEachPlace(std::size_t begin, std::size_t end, Visit visit) const {
    const std::uint64_t bound = pointCount_;
    const bool allRemain = missing_.empty();
    int mostPoints = 0;
    for (std::size_t simplex = begin; simplex < end; ++simplex) {
      const PointId* points = row(simplex);
      prefetch(row(std::min(simplex + 64, end)));
      bool repeats = false;
      for (Index corner = 0; corner < rowWidth(); ++corner) {
        if (std::uint64_t(points[corner]) >= bound)
          refuse(points[corner]);
        for (Index earlier = 0; earlier < corner; ++earlier)
          repeats |= points[earlier] == points[corner];
      }
      if (!allRemain && !remains(points))
        continue;
      int count = 0;
      for (Index corner = 0; corner < rowWidth(); ++corner) {
        if (!repeats || !isRepeat(points, corner)) {
          visit(Index(points[corner]), Index(simplex * rowWidth() + corner));
          ++count;
        }
      }
      mostPoints = std::max(mostPoints, count);
    }
    return mostPoints;
  }

  const PointId* rows_;
  std::size_t count_;
  Buffer<std::uint8_t> missing_;
  Incidences around_;
};

} // namespace

std::shared_ptr<const Complex> makeExplicitComplex(const Simplices& simplices, Index pointCount,
                                                   Buffer<std::uint8_t> missing, const Monitor& monitor) {
  const int width = simplices.width;
  const auto make = [&]<class PointId>(std::span<const PointId> rows) -> std::shared_ptr<const Complex> {
    if (width < 1 || rows.size() % width != 0)
      throw Error("The simplices have " + std::to_string(rows.size()) + " point ids, which do not make rows of " +
                  std::to_string(width) + ". Give the same number of ids for each simplex.");
    if (rows.size() > std::size_t(Domain::maxSize))
      throw Error("The simplices have " + std::to_string(rows.size()) + " point ids, past the limit of " +
                  std::to_string(Domain::maxSize) + ". Use a part of the mesh.");
    if (width == 3)
      return std::make_shared<ExplicitComplex<PointId, 3>>(rows, width, pointCount, std::move(missing), monitor);
    if (width == 4)
      return std::make_shared<ExplicitComplex<PointId, 4>>(rows, width, pointCount, std::move(missing), monitor);
    return std::make_shared<ExplicitComplex<PointId, 0>>(rows, width, pointCount, std::move(missing), monitor);
  };
  return std::visit(make, simplices.points);
}

} // namespace lst::internal
