// A full grid is measured by weights on its points, and its explicit copy by following each simplex through the tree.
#include "Support/Answers.h"
#include "lst/Simplify.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <cmath>

namespace lst::testing {
namespace {

std::vector<ArcSize> sizesOf(const Sample& sample, const Positions& positions, TreeType type) {
  const Domain domain = sample.domain();
  const Answer tree = treeOf(domain, {.type = type});
  return measureArcs(domain, positions, tree.graph, tree.segmentation);
}

void expectSizesOfExplicitCopy(const Sample& sample, TreeType type) {
  const Positions listed(sample.positions.data());
  const Positions uniform(*sample.gridSize, {0, 0, 0}, {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}});
  const auto [lowest, highest] = std::minmax_element(sample.values.begin(), sample.values.end());
  const double tolerance = 1e-11 * double(sample.pointCount());
  const std::vector<ArcSize> expected = sizesOf(explicitCopy(sample), listed, type);
  for (const Positions& positions : {listed, uniform}) {
    const std::vector<ArcSize> found = sizesOf(sample, positions, type);
    ASSERT_EQ(found.size(), expected.size());
    for (std::size_t arc = 0; arc < found.size(); ++arc) {
      ASSERT_NEAR(found[arc].volume, expected[arc].volume, tolerance) << "arc " << arc;
      ASSERT_NEAR(found[arc].moment, expected[arc].moment, tolerance * (*highest - *lowest)) << "arc " << arc;
    }
  }
}

TEST(Volumes, OfAGridAreThoseOfItsExplicitCopy) {
  const std::vector<std::array<Id, 3>> sizes = {{2, 2, 1}, {7, 5, 1}, {1, 3, 300}, {300, 1, 4}, {5, 4, 3}, {9, 8, 9}};
  Random random(70);
  for (int round = 0; round < 72; ++round) {
    SCOPED_TRACE("round " + std::to_string(round));
    Sample sample = withRandomValues(grid(sizes[round % 6]), random, std::array{2, 6, 50, 1000}[round / 6 % 4]);
    // Near ties, some of which are too near to be weighed.
    for (double& value : sample.values)
      if (round >= 24 && uniform(random, 0, 2) == 0)
        value += std::ldexp(1.0, -uniform(random, 1, 45));
    expectSizesOfExplicitCopy(sample, std::array{TreeType::Contour, TreeType::Join, TreeType::Split}[round % 5 % 3]);
  }
}

TEST(Volumes, HaveTheSameBitsWithVectorsOfAnyWidth) {
  Random random(71);
  for (const std::array<Id, 3>& size : {std::array<Id, 3>{141, 9, 1}, {19, 6, 5}}) {
    for (const int levels : {4, 1000}) {
      const Sample sample = withRandomValues(grid(size), random, levels);
      const Positions positions(sample.positions.data());
      const std::vector<ArcSize> expected = sizesOf(sample, positions, TreeType::Contour);
      for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        EXPECT_TRUE(sizesOf(sample, positions, TreeType::Contour) == expected) << hwy::TargetName(target);
      }
      hwy::SetSupportedTargetsForTest(0);
    }
  }
}

TEST(Volumes, OfAPyramidAreKnown) {
  Sample sample = grid({3, 3, 1});
  sample.values[4] = 6;
  const std::vector<ArcSize> sizes = sizesOf(sample, Positions(sample.positions.data()), TreeType::Split);
  ArcSize sum;
  for (const ArcSize& size : sizes)
    sum = {sum.volume + size.volume, sum.moment + size.moment};
  EXPECT_NEAR(sum.volume, 4, 1e-14);
  EXPECT_NEAR(sum.moment, 6, 1e-14) << "a third of the height, times a hexagon of area 3";
}

} // namespace
} // namespace lst::testing
