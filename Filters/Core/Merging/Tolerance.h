// Internal. How far two points may differ and still be the same but for rounding.
#pragma once

#include "lst/frontend/DataBounds.h"
#include "lst/frontend/FieldChoice.h"

#include <algorithm>
#include <bit>

namespace lst::internal {

inline bool isFinite(const Positions::Point& at) {
  return std::isfinite(at[0]) && std::isfinite(at[1]) && std::isfinite(at[2]);
}

/// Along the axis where they differ most. Every distance in the merging of points is this one.
inline double largestOffset(const Positions::Point& a, const Positions::Point& b) {
  return std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])});
}

/// Throws an Error unless the choice's tolerance makes sense.
void checkTolerance(const FieldChoice& choice);

struct Tolerance {
  /// Allows for nothing.
  Tolerance() = default;
  /// The bounds are those of the whole input.
  Tolerance(const FieldChoice& choice, const DataBounds& bounds);

  /// What a value may be off by, wherever it is.
  double around(double value, ValueType type) const;

  double fraction = 0;
  /// Along each axis. If it is 0, points must agree to the last bit, and so must their values.
  double distance = 0;
  double valueRange = 0;
  /// The longest side of the bounds.
  double size = 0;
};

/// Cuts space into cubes, so that near points can be found by hashing. With an edge of 0 each place is its own cube.
class CubeLattice {
public:
  explicit CubeLattice(double edge) : scale_(edge > 0 ? 1 / edge : 0) {}

  std::uint64_t hashAt(const Positions::Point& at) const { return hashOf({cube(at[0]), cube(at[1]), cube(at[2])}); }

  /// Calls visit(hash) for each cube that the box from at - below to at + above meets. It must be less than an edge
  /// wide.
  template <class Visit>
  void forEachCube(const Positions::Point& at, double below, double above, const Visit& visit) const {
    const Positions::Point first = {cube(at[0] - below), cube(at[1] - below), cube(at[2] - below)};
    const Positions::Point last = {cube(at[0] + above), cube(at[1] + above), cube(at[2] + above)};
    visit(hashOf(first));
    const int crossed = int(first[0] < last[0]) | int(first[1] < last[1]) << 1 | int(first[2] < last[2]) << 2;
    for (int step = crossed; step != 0; step = (step - 1) & crossed)
      visit(hashOf({(step & 1 ? last : first)[0], (step & 2 ? last : first)[1], (step & 4 ? last : first)[2]}));
  }

  /// The places that are farther than a margin from the sides of one cube.
  struct Inside {
    Positions::Point low;
    Positions::Point high;

    bool holds(const Positions::Point& at) const {
      bool isInside = true;
      for (int axis = 0; axis < 3; ++axis)
        isInside &= (int(at[axis] > low[axis]) & int(at[axis] < high[axis])) != 0;
      return isInside;
    }
  };

  /// For the cube of a place, less a little for rounding. The edge must not be 0.
  Inside insideAround(const Positions::Point& at, double margin) const {
    Inside inside = {};
    for (int axis = 0; axis < 3; ++axis) {
      const double middle = (cube(at[axis]) - rounder - shift) / scale_;
      const double half = 0.499 / scale_ - margin - 0x1p-48 * std::abs(middle);
      std::tie(inside.low[axis], inside.high[axis]) = std::pair(middle - half, middle + half);
    }
    return inside;
  }

private:
  /// It keeps the cubes' faces off the planes where data tends to lie.
  static constexpr double shift = 0.118;
  /// Adding this rounds to a whole number, without the call that floor needs on many processors.
  static constexpr double rounder = 0x1.8p52;

  double cube(double coordinate) const { return scale_ > 0 ? coordinate * scale_ + shift + rounder : coordinate + 0.0; }

  static std::uint64_t hashOf(const Positions::Point& cube) {
    std::uint64_t hash = 0;
    for (const double index : cube) {
      hash ^= std::bit_cast<std::uint64_t>(index);
      hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
    }
    hash = (hash ^ hash >> 32) * 0x9E3779B97F4A7C15;
    return hash ^ hash >> 32;
  }

  double scale_;
};

} // namespace lst::internal
