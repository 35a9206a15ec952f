// Internal. From values to heights, and the labels that go with them.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace lst::view {

struct Tick {
  double value = 0;
  /// Empty on a minor tick.
  std::string label;
};

struct Ticks {
  std::vector<Tick> ticks;
  /// What follows the axis's title where the labels leave out an offset or a power of ten.
  std::string suffix;
};

/// Heights run from 0 at the lowest value to 1 at the highest.
class ValueAxis {
public:
  ValueAxis() = default;
  /// `values` are finite and rising. A logarithmic axis that reaches zero is linear below the smallest other magnitude.
  ValueAxis(std::span<const double> values, bool logarithmic);

  double heightOf(double value) const;
  double valueAt(double height) const;
  /// About `count` labels between two heights.
  Ticks ticks(double lowHeight, double highHeight, int count) const;

private:
  double warp(double value) const;
  Ticks decades(double low, double high, double leastGap) const;

  enum class Scale { Linear, Logarithmic, ThroughZero } scale_ = Scale::Linear;
  double linearBelow_ = 1;
  /// Warped.
  double low_ = 0;
  double high_ = 1;
};

/// With enough digits to tell it from values that are `resolution` away.
std::string formatValue(double value, double resolution);
/// The shortest number within half of `resolution`, so that the properties and the trace stay readable.
double roundValue(double value, double resolution);

} // namespace lst::view
