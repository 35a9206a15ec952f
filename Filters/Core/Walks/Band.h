// Internal. An open stretch of the order of points, which may be as thin as one isovalue.
#pragma once

#include "Core/Mesh/Complex.h"

#include <algorithm>

namespace lst::internal {

enum class Side : std::uint8_t { Low, Inside, High };

class Band {
public:
  /// No point is inside.
  static Band atValue(const Field& field, double value) { return {field, Kind::Value, {value, value}, -1, -1}; }
  static Band justBelow(const Field& field, Id point) { return {field, Kind::JustBelow, {}, -1, point}; }
  /// A place in the order of points, which need not be that of one: a key, and the first id that is not below it.
  using Bound = std::pair<std::uint64_t, Id>;
  /// The points from one bound up to, but not including, another.
  static Band within(const Field& field, const Bound& lower, const Bound& upper) {
    Band band(field, Kind::Bounds, {}, lower.second, upper.second);
    band.keys_ = {lower.first, upper.first};
    return band;
  }
  /// The points strictly between two others. -1 leaves that end open.
  static Band between(const Field& field, Id lower, Id upper) { return {field, Kind::Between, {}, lower, upper}; }
  /// The points strictly between two values. Those at the upper one are above.
  static Band betweenValues(const Field& field, double lower, double upper) {
    return {field, Kind::Value, {lower, upper}, -1, -1};
  }

  Side sideOf(Id point) const {
    if (kind_ == Kind::Value)
      return sideBetween(field_.value(point), values_);
    if (kind_ == Kind::Bounds) {
      const Bound place = {field_.key(point), point};
      return place >= Bound(keys_[1], upper_)   ? Side::High
             : place >= Bound(keys_[0], lower_) ? Side::Inside
                                                : Side::Low;
    }
    if (upper_ >= 0 && !field_.below(point, upper_))
      return Side::High;
    return kind_ == Kind::JustBelow || (lower_ >= 0 && !field_.below(lower_, point)) ? Side::Low : Side::Inside;
  }

  void findSides(std::span<const Index> points, std::vector<Side>& sides) const {
    sides.resize(points.size());
    if (kind_ != Kind::Value)
      return void(std::ranges::transform(points, sides.begin(), [&](Index point) { return sideOf(point); }));
    field_.visit([&, bounds = values_](const auto* values) {
      std::ranges::transform(points, sides.begin(),
                             [&](Index point) { return sideBetween(floorToDouble(values[point]), bounds); });
    });
  }

private:
  enum class Kind { Value, JustBelow, Bounds, Between };

  Band(const Field& field, Kind kind, std::array<double, 2> values, Id lower, Id upper)
      : field_(field), kind_(kind), values_(values), lower_(lower), upper_(upper) {}

  static Side sideBetween(double value, std::array<double, 2> bounds) {
    return Side(std::max(2 * int(value >= bounds[1]), int(value > bounds[0])));
  }

  Field field_;
  Kind kind_;
  std::array<double, 2> values_;
  Id lower_;
  Id upper_;
  std::array<std::uint64_t, 2> keys_ = {};
};

/// From a low point to a high one; or an inside point, twice.
struct Crossing {
  Index low = noIndex;
  Index high = noIndex;
};

} // namespace lst::internal
