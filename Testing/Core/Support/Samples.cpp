#include "Support/Samples.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lst::testing {
namespace {

int randomLevels(Random& random) {
  return std::array{1, 2, 3, 5, 10, 30, 1000, 1000}[uniform(random, 0, 7)];
}

} // namespace

int uniform(Random& random, int low, int high) {
  return low + int(random() % std::uint64_t(high - low + 1));
}

Domain Sample::domain() const {
  const Field field(values.data(), Id(values.size()));
  if (gridSize)
    return {Grid{*gridSize}, field};
  std::size_t width = 1;
  for (const Simplex& simplex : simplices)
    width = std::max(width, simplex.size());
  rows_.resize(simplices.size() * width);
  for (std::size_t i = 0; i < rows_.size(); ++i)
    rows_[i] = std::int32_t(simplices[i / width][i % width % simplices[i / width].size()]);
  return {Simplices{int(width), std::span<const std::int32_t>(rows_)}, field};
}

std::vector<Simplex> Sample::remainingSimplices() const {
  std::vector<Simplex> remaining;
  for (const Simplex& simplex : simplices)
    if (std::all_of(simplex.begin(), simplex.end(), [&](Id point) { return std::isfinite(values[point]); }))
      remaining.push_back(simplex);
  return remaining;
}

Sample carvedGrid(const std::array<Id, 3>& size, const std::function<bool(Id, Id, Id)>& keep) {
  Sample sample;
  const std::array<Id, 3> strides = {1, size[0], size[0] * size[1]};
  std::vector<int> axes;
  for (int axis = 0; axis < 3; ++axis)
    if (size[axis] > 1)
      axes.push_back(axis);
  for (Id point = 0; point < size[0] * size[1] * size[2]; ++point) {
    const std::array<Id, 3> at = {point % size[0], point / size[0] % size[1], point / strides[2]};
    sample.positions.insert(sample.positions.end(), at.begin(), at.end());
    if (std::any_of(axes.begin(), axes.end(), [&](int axis) { return at[axis] + 1 == size[axis]; }) ||
        !keep(at[0], at[1], at[2]))
      continue;
    do {
      Simplex simplex = {point};
      for (const int axis : axes)
        simplex.push_back(simplex.back() + strides[axis]);
      sample.simplices.push_back(simplex);
    } while (std::next_permutation(axes.begin(), axes.end()));
  }
  sample.values.resize(sample.pointCount());
  return sample;
}

Sample grid(const std::array<Id, 3>& size) {
  Sample sample = carvedGrid(size, [](Id, Id, Id) { return true; });
  sample.gridSize = size;
  return sample;
}

Sample explicitCopy(Sample sample) {
  sample.gridSize.reset();
  return sample;
}

Sample shuffled(const Sample& sample, Random& random) {
  std::vector<Id> newId(sample.pointCount());
  std::iota(newId.begin(), newId.end(), 0);
  std::shuffle(newId.begin(), newId.end(), random);
  Sample result = explicitCopy(sample);
  for (Id point = 0; point < sample.pointCount(); ++point) {
    result.values[newId[point]] = sample.values[point];
    std::copy_n(&sample.positions[3 * point], 3, &result.positions[3 * newId[point]]);
  }
  for (Simplex& simplex : result.simplices)
    for (Id& point : simplex)
      point = newId[point];
  return result;
}

Sample withRandomValues(Sample sample, Random& random, int levels) {
  sample.values.resize(sample.pointCount());
  for (double& value : sample.values)
    value = uniform(random, 0, levels - 1);
  return sample;
}

Sample randomGrid(Random& random) {
  const int dimension = std::array{1, 2, 2, 3, 3, 3}[uniform(random, 0, 5)];
  std::array<Id, 3> size = {1, 1, 1};
  for (int axis = 0; axis < dimension; ++axis)
    size[axis] = uniform(random, 2, std::array{20, 8, 5}[dimension - 1]);
  std::shuffle(size.begin(), size.end(), random);
  const int levels = randomLevels(random);
  return withRandomValues(grid(size), random, levels);
}

Sample randomGridWithGaps(Random& random) {
  Sample sample = randomGrid(random);
  const int percent = uniform(random, 3, 25);
  for (double& value : sample.values)
    if (uniform(random, 0, 99) < percent)
      value = std::nan("");
  return sample;
}

Sample randomSolid(Random& random) {
  // Only cells with odd coordinates are carved, alone or as whole columns, so no two holes meet at just an edge.
  const std::array<Id, 3> size = {2 * Id(uniform(random, 2, 3)), 2 * Id(uniform(random, 2, 3)), 4};
  std::vector<std::array<Id, 3>> holes(uniform(random, 0, 3));
  for (auto& hole : holes) {
    for (int axis = 0; axis < 3; ++axis)
      hole[axis] = 2 * uniform(random, 0, int(size[axis]) / 2 - 2) + 1;
    if (const int along = uniform(random, 0, 3); along < 3)
      hole[along] = -1;
  }
  Sample sample = carvedGrid(size, [&](Id x, Id y, Id z) {
    return std::none_of(holes.begin(), holes.end(), [&](const auto& hole) {
      return (hole[0] < 0 || hole[0] == x) && (hole[1] < 0 || hole[1] == y) && (hole[2] < 0 || hole[2] == z);
    });
  });
  const int levels = randomLevels(random);
  sample = withRandomValues(std::move(sample), random, levels);
  // A slope makes the contours fall apart around the tunnels, which pure noise seldom does.
  const int axis = uniform(random, 0, 2);
  const int slope = uniform(random, 0, 2) * levels / 2;
  for (Id point = 0; point < sample.pointCount(); ++point)
    sample.values[point] += slope * sample.positions[3 * point + axis];
  return uniform(random, 0, 1) == 0 ? sample : shuffled(sample, random);
}

Sample randomComplex(Random& random, int dimension) {
  Sample sample;
  Simplex points(uniform(random, dimension + 1, 24));
  std::iota(points.begin(), points.end(), 0);
  for (std::size_t i = 0; i < 3 * points.size(); ++i)
    sample.positions.push_back(uniform(random, 0, 1000) / 100.0);
  const int smallest = uniform(random, 0, dimension);
  for (int count = uniform(random, 1, 30); count > 0; --count) {
    std::shuffle(points.begin(), points.end(), random);
    sample.simplices.emplace_back(points.begin(), points.begin() + uniform(random, smallest, dimension) + 1);
  }
  const int levels = randomLevels(random);
  return withRandomValues(std::move(sample), random, levels);
}

Sample randomSample(Random& random) {
  switch (uniform(random, 0, 4)) {
  case 0:
    return randomGrid(random);
  case 1:
    return explicitCopy(randomGrid(random));
  case 2:
    return randomGridWithGaps(random);
  case 3:
    return randomSolid(random);
  default:
    return randomComplex(random, uniform(random, 1, 3));
  }
}

} // namespace lst::testing
