#include "Core/Merging/Tolerance.h"

#include "Core/Support/Parallel.h"

#include <limits>

namespace lst::frontend {

DataBounds DataBounds::of(Id pointCount, const Positions& positions, const Field* values, const Monitor& monitor) {
  constexpr std::size_t chunkSize = 1 << 15;
  std::vector<DataBounds> parts(internal::chunkCount(pointCount, chunkSize));
  forEachChunk(pointCount, chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    DataBounds part;
    const auto include = [&](int axis, double number) {
      part.low[axis] = std::min(part.low[axis], number);
      part.high[axis] = std::max(part.high[axis], number);
    };
    for (Id point = Id(begin); point < Id(end); ++point) {
      const Positions::Point at = positions[point];
      if (!internal::isFinite(at))
        continue;
      for (int axis = 0; axis < 3; ++axis) {
        include(axis, at[axis]);
        part.areFloats &= std::abs(at[axis]) <= std::numeric_limits<float>::max() && float(at[axis]) == at[axis];
      }
      if (values && std::isfinite(values->value(point)))
        include(3, values->value(point));
    }
    parts[begin / chunkSize] = part;
  });
  DataBounds whole;
  for (const DataBounds& part : parts)
    whole.add(part);
  return whole;
}

void DataBounds::add(const DataBounds& other) {
  for (int axis = 0; axis < 4; ++axis) {
    low[axis] = std::min(low[axis], other.low[axis]);
    high[axis] = std::max(high[axis], other.high[axis]);
  }
  areFloats &= other.areFloats;
}

} // namespace lst::frontend

namespace lst::internal {

void checkTolerance(const FieldChoice& choice) {
  if (!(choice.mergeTolerance >= 0 && choice.mergeTolerance <= 1))
    throw Error("MergeTolerance is a fraction of the data's size, so it must be between 0 and 1. The default is 1e-6.");
}

Tolerance::Tolerance(const FieldChoice& choice, const DataBounds& bounds) : fraction(choice.mergeTolerance) {
  checkTolerance(choice);
  for (int axis = 0; axis < 3; ++axis)
    size = std::max(size, bounds.high[axis] - bounds.low[axis]);
  if (fraction == 0 || bounds.low[0] > bounds.high[0])
    return;
  double farthest = 0;
  for (int axis = 0; axis < 3; ++axis)
    farthest = std::max({farthest, -bounds.low[axis], bounds.high[axis]});
  double squares = 0;
  for (int axis = 0; axis < 3 && farthest > 0; ++axis) {
    const double side = bounds.high[axis] / farthest - bounds.low[axis] / farthest;
    squares += side * side;
  }
  // Far from the origin, single precision rounds by more than a millionth of the diagonal.
  distance = farthest * std::max(fraction * std::max(std::sqrt(squares), bounds.areFloats ? 0.25 : 0), 1e-30);
  if (!(distance > 1e-300 && distance < 1e300))
    distance = 0;
  const int valueAxis = choice.coordinate >= 0 ? choice.coordinate : 3;
  valueRange = std::max(bounds.high[valueAxis] - bounds.low[valueAxis], 0.0);
}

double Tolerance::around(double value, ValueType type) const {
  const double rounding = type == ValueType::Float32 ? 0x1p-21 : 0x1p-50;
  // Neither a large offset nor a field that spans many orders of magnitude may hide a real jump.
  return std::min(rounding, fraction) * std::abs(value) + fraction * std::min(std::abs(value), valueRange);
}

} // namespace lst::internal
