#include "Support/Homology.h"

#include <algorithm>

namespace lst::testing {
namespace {

Id boundaryRank(const std::vector<Simplex>& cells, const std::vector<Simplex>& faces) {
  std::vector<std::vector<Id>> columnEndingAt(faces.size());
  Id rank = 0;
  for (const Simplex& cell : cells) {
    std::vector<Id> column;
    for (std::size_t skipped = cell.size(); skipped-- > 0;) {
      Simplex face = cell;
      face.erase(face.begin() + std::ptrdiff_t(skipped));
      column.push_back(std::lower_bound(faces.begin(), faces.end(), face) - faces.begin());
    }
    while (!column.empty() && !columnEndingAt[column.back()].empty()) {
      const auto& other = columnEndingAt[column.back()];
      std::vector<Id> sum;
      std::set_symmetric_difference(column.begin(), column.end(), other.begin(), other.end(), std::back_inserter(sum));
      column = std::move(sum);
    }
    if (!column.empty()) {
      columnEndingAt[column.back()] = column;
      ++rank;
    }
  }
  return rank;
}

} // namespace

std::vector<std::vector<Simplex>> facesByDimension(const std::vector<Simplex>& simplices) {
  std::vector<std::vector<Simplex>> faces(4);
  for (Simplex simplex : simplices) {
    std::sort(simplex.begin(), simplex.end());
    simplex.erase(std::unique(simplex.begin(), simplex.end()), simplex.end());
    faces.resize(std::max(faces.size(), simplex.size()));
    if (!simplex.empty())
      faces[simplex.size() - 1].push_back(simplex);
  }
  for (std::size_t dimension = faces.size(); dimension-- > 0;) {
    auto& list = faces[dimension];
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
    for (std::size_t i = 0; dimension > 0 && i < list.size() * (dimension + 1); ++i) {
      Simplex& face = faces[dimension - 1].emplace_back(list[i / (dimension + 1)]);
      face.erase(face.begin() + std::ptrdiff_t(i % (dimension + 1)));
    }
  }
  return faces;
}

std::array<Id, 3> bettiNumbers(const std::vector<Simplex>& simplices) {
  const auto faces = facesByDimension(simplices);
  std::array<Id, 3> betti = {};
  Id rankBelow = 0;
  for (int dimension = 0; dimension < 3; ++dimension) {
    const Id rankAbove = boundaryRank(faces[dimension + 1], faces[dimension]);
    betti[dimension] = Id(faces[dimension].size()) - rankBelow - rankAbove;
    rankBelow = rankAbove;
  }
  return betti;
}

} // namespace lst::testing
