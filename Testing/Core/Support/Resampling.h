// The trilinear field of a grid, from its definition.
#pragma once

#include "Support/Samples.h"

namespace lst::testing {

double trilinearValue(const Sample& sample, const std::array<double, 3>& at);

struct Resampled {
  std::array<Id, 3> size;
  std::vector<double> values;
};

/// With each cell divided that many times along each axis.
Resampled resample(const Sample& sample, int refinement);

/// A grid of one cell. If `alternating`, the signs differ along each edge, which makes every face ambiguous.
Sample randomCell(Random& random, bool alternating);

} // namespace lst::testing
