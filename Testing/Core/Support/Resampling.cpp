#include "Support/Resampling.h"

#include <algorithm>

namespace lst::testing {

double trilinearValue(const Sample& sample, const std::array<double, 3>& at) {
  const auto& size = *sample.gridSize;
  double sum = 0;
  for (int corner = 0; corner < 8; ++corner) {
    double weight = 1;
    Id point = 0;
    for (int axis = 2; axis >= 0; --axis) {
      const Id cell = std::clamp<Id>(Id(at[axis]), 0, std::max<Id>(size[axis] - 2, 0));
      const int step = corner >> axis & 1;
      weight *= step ? at[axis] - double(cell) : 1 - (at[axis] - double(cell));
      point = point * size[axis] + std::min(cell + step, size[axis] - 1);
    }
    sum += weight * sample.values[point];
  }
  return sum;
}

Resampled resample(const Sample& sample, int refinement) {
  auto size = *sample.gridSize;
  for (Id& points : size)
    points = (points - 1) * refinement + 1;
  std::vector<double> fine;
  for (Id point = 0; point < size[0] * size[1] * size[2]; ++point) {
    const std::array at = {point % size[0], point / size[0] % size[1], point / size[0] / size[1]};
    fine.push_back(
        trilinearValue(sample, {double(at[0]) / refinement, double(at[1]) / refinement, double(at[2]) / refinement}));
  }
  return {size, fine};
}

Sample randomCell(Random& random, bool alternating) {
  Sample sample = withRandomValues(grid({2, 2, 2}), random, 1000);
  for (unsigned corner = 0; corner < 8 && alternating; ++corner)
    sample.values[corner] *= std::popcount(corner) % 2 == 0 ? sample.values[corner] : -sample.values[corner];
  return sample;
}

} // namespace lst::testing
