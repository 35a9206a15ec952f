#include "lst/Domain.h"

#include "Core/Mesh/CellComplex.h"
#include "Core/Mesh/ExplicitComplex.h"
#include "Core/Mesh/GridComplex.h"
#include "Core/Support/Parallel.h"

#include <cmath>
#include <limits>
#include <string>

namespace lst {
namespace {

using internal::Buffer;

void checkField(const Field& field, std::span<const std::uint8_t> hiddenPoints) {
  if (field.size() < 0 || (field.size() > 0 && !field.data()))
    throw Error("The field has no values. Give a pointer to one value a point.");
  if (field.size() > Domain::maxSize)
    throw Error("The mesh has " + std::to_string(field.size()) + " points, past the limit of " +
                std::to_string(Domain::maxSize) + ". Use a part of it, or resample it.");
  if (!hiddenPoints.empty() && Id(hiddenPoints.size()) != field.size())
    throw Error("The field has " + std::to_string(field.size()) + " values, but the list of hidden points has " +
                std::to_string(hiddenPoints.size()) + " entries. Give one entry a point.");
}

void checkPeriodicAxes(const Grid& grid) {
  for (int axis = 0; axis < 3; ++axis)
    if (grid.periodic[axis] && grid.size[axis] < 3)
      throw Error(std::string("Periodic needs 3 points or more along an axis, but the grid has ") +
                  std::to_string(grid.size[axis]) + " along " + char('X' + axis) + ". Turn it off for that axis.");
}

Id countNonFinite(const Field& field, const Monitor& monitor) {
  std::atomic<Id> total = 0;
  field.visit([&]<class T>(const T* values) {
    if constexpr (std::is_floating_point_v<T>) {
      internal::forEachChunk(field.size(), 1 << 16, monitor, [&](std::size_t begin, std::size_t end) {
        int count = 0;
        for (std::size_t point = begin; point < end; ++point)
          count += int(!(std::abs(values[point]) <= std::numeric_limits<T>::max()));
        total += count;
      });
    }
  });
  return total;
}

/// A byte a point, or nothing where no point is missing.
Buffer<std::uint8_t> markMissing(const Field& field, Id nonFiniteCount, std::span<const std::uint8_t> hidden,
                                 const Monitor& monitor) {
  if (nonFiniteCount == 0 && std::all_of(hidden.begin(), hidden.end(), [](std::uint8_t byte) { return byte == 0; }))
    return {};
  Buffer<std::uint8_t> missing(field.size());
  internal::forEachChunk(missing.size(), 1 << 16, monitor, [&](std::size_t begin, std::size_t end) {
    const auto marks = std::span(missing).subspan(begin, end - begin);
    field.visit([&]<class T>(const T* values) {
      std::transform(values + begin, values + end, marks.begin(), [](T value) {
        if constexpr (std::is_floating_point_v<T>)
          return !(std::abs(value) <= std::numeric_limits<T>::max());
        return false;
      });
    });
    if (!hidden.empty())
      std::ranges::transform(marks, hidden.subspan(begin), marks.begin(),
                             [](std::uint8_t mark, std::uint8_t hides) { return (mark | hides) != 0; });
  });
  return missing;
}

} // namespace

Domain::Domain(const Grid& grid, const Field& field, std::span<const std::uint8_t> hiddenPoints, const Monitor& monitor)
    : field_(field) {
  checkField(field, hiddenPoints);
  const auto [x, y, z] = grid.size;
  // In doubles the product cannot overflow, and it is exact wherever it could equal the field's size.
  if (x < 0 || y < 0 || z < 0 || double(x) * double(y) * double(z) != double(field.size()))
    throw Error("The grid is " + std::to_string(x) + " x " + std::to_string(y) + " x " + std::to_string(z) +
                " points, but the field has " + std::to_string(field.size()) + " values. Give one value a point.");
  nonFiniteCount_ = countNonFinite(field, monitor);
  if (field.size() == 0) {
    complex_ = internal::makeExplicitComplex({}, 0, {}, monitor);
    return;
  }
  checkPeriodicAxes(grid);
  grid_ = grid;
  complex_ = std::make_shared<internal::GridComplex>(grid, markMissing(field, nonFiniteCount_, hiddenPoints, monitor),
                                                     monitor);
}

Domain::Domain(const Simplices& simplices, const Field& field, std::span<const std::uint8_t> hiddenPoints,
               const Monitor& monitor)
    : field_(field) {
  checkField(field, hiddenPoints);
  nonFiniteCount_ = countNonFinite(field, monitor);
  complex_ = internal::makeExplicitComplex(simplices, internal::Index(field.size()),
                                           markMissing(field, nonFiniteCount_, hiddenPoints, monitor), monitor);
}

Domain::Domain(const Field& field, const internal::CellTable& cells, std::span<const std::uint8_t> hiddenPoints,
               const Monitor& monitor)
    : field_(field) {
  checkField(field, hiddenPoints);
  nonFiniteCount_ = countNonFinite(field, monitor);
  complex_ = internal::makeCellComplex(cells, internal::Index(field.size()),
                                       markMissing(field, nonFiniteCount_, hiddenPoints, monitor), monitor);
}

Domain Domain::withField(const Field& field) const {
  checkField(field, {});
  if (field.size() != pointCount())
    throw Error("The mesh has " + std::to_string(pointCount()) + " points, but the field has " +
                std::to_string(field.size()) + " values. Give one value a point.");
  Domain copy = *this;
  copy.field_ = field;
  return copy;
}

int Domain::dimension() const {
  return complex_->dimension();
}

} // namespace lst
