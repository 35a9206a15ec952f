#include "Support/Shapes.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace lst::testing {
namespace {

Sample withPointsInRow(Sample sample, Id count) {
  for (Id point = 0; point < count; ++point)
    sample.positions.insert(sample.positions.end(), {double(point), double(point * point % 7), 0});
  sample.values.resize(count);
  return sample;
}

Sample renamed(Sample sample, const std::function<Id(Id)>& newId) {
  for (Simplex& simplex : sample.simplices)
    std::transform(simplex.begin(), simplex.end(), simplex.begin(), newId);
  return explicitCopy(std::move(sample));
}

} // namespace

Sample gluedRectangle(Id width, Id height, bool twisted, bool closed) {
  return renamed(grid({width + 1, height + 1, 1}), [&](Id point) {
    const Id x = point % (width + 1);
    const Id y = x == width && twisted ? height - point / (width + 1) : point / (width + 1);
    return x % width + (width + 1) * (closed ? y % height : y);
  });
}

Sample solidWithHandles(int handles) {
  return carvedGrid({4, 2, 2 * Id(handles) + 2}, [](Id x, Id, Id z) { return x != 1 || z % 2 == 0; });
}

Sample boundaryOf(const Sample& solid) {
  std::map<Simplex, int> uses;
  for (Simplex tetrahedron : solid.simplices) {
    std::sort(tetrahedron.begin(), tetrahedron.end());
    for (const Id skipped : tetrahedron) {
      Simplex triangle = tetrahedron;
      std::erase(triangle, skipped);
      ++uses[triangle];
    }
  }
  Sample surface = explicitCopy(solid);
  surface.simplices.clear();
  for (const auto& [triangle, count] : uses)
    if (count == 1)
      surface.simplices.push_back(triangle);
  return surface;
}

Sample hollowBall() {
  return carvedGrid({4, 4, 4}, [](Id x, Id y, Id z) { return x != 1 || y != 1 || z != 1; });
}

Sample periodicBox(Id n) {
  const Id row = n + 1;
  return renamed(grid({row, row, row}), [&](Id point) {
    return point % row % n + row * (point / row % row % n + row * (point / row / row % n));
  });
}

Sample sierpinski(int dimension, int depth) {
  Sample sample;
  Id pointCount = dimension + 1;
  sample.simplices.assign(1, Simplex(pointCount));
  std::iota(sample.simplices[0].begin(), sample.simplices[0].end(), 0);
  for (int level = 0; level < depth; ++level) {
    std::vector<Simplex> smaller;
    for (const Simplex& simplex : sample.simplices) {
      std::vector<Simplex> corners(simplex.size(), simplex);
      for (int a = 0; a <= dimension; ++a)
        for (int b = 0; b < a; ++b)
          corners[a][b] = corners[b][a] = pointCount++;
      smaller.insert(smaller.end(), corners.begin(), corners.end());
    }
    sample.simplices = std::move(smaller);
  }
  return withPointsInRow(std::move(sample), pointCount);
}

Sample fan(Id rimPoints) {
  Sample sample;
  for (Id point = 1; point <= rimPoints; ++point)
    sample.simplices.push_back({0, point, point % rimPoints + 1});
  return withPointsInRow(std::move(sample), rimPoints + 1);
}

Sample withHeights(Sample sample) {
  for (Id point = 0; point < sample.pointCount(); ++point)
    sample.values[point] = 0.013 * sample.positions[3 * point] + 0.0017 * sample.positions[3 * point + 1] +
                           sample.positions[3 * point + 2];
  return sample;
}

} // namespace lst::testing
