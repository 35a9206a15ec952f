#include "Support/Homology.h"
#include "Support/LevelSets.h"

#include <gtest/gtest.h>

namespace lst::testing {
namespace {

TEST(Contours, HaveTheBettiNumbersOfTheirArcsSimplifiedOrNot) {
  Random random(1);
  std::array<int, 3> nonZero = {};
  for (int round = 0; round < 240; ++round) {
    const bool manifold = round % 3 != 0;
    Sample sample = !manifold ? randomSample(random) : round % 3 == 1 ? randomGrid(random) : randomSolid(random);
    // Small grids have few closed contours. Here a few peaks stand inside a low border.
    if (round % 6 == 4 || round % 12 == 1) {
      sample = withRandomValues(grid({5, 5, 5}), random, 20);
      for (std::size_t i = 0; i < sample.positions.size(); ++i)
        if (int(sample.positions[i]) % 4 == 0)
          sample.values[i / 3] = uniform(random, 0, 9);
    }
    const Analysis analysis(sample, GraphKind::Betti);
    const SimplifiedGraph graph = round % 2 == 0 ? analysis.whole : randomlySimplified(analysis.whole.graph, random);
    for (const double value : someIsovalues(sample, random)) {
      for (const Contour& contour : contoursAt(sample, graph, value)) {
        const Shape& shape = graph.graph.shapes[contour.seed];
        const auto betti = bettiNumbers(simplicesOf(contour));
        ASSERT_EQ(shape.euler, betti[0] - betti[1] + betti[2]) << "round " << round;
        for (int k = 0; k < 3; ++k) {
          ASSERT_TRUE(shape.betti[k] == betti[k] || (shape.betti[k] == -1 && !manifold)) << "round " << round;
          nonZero[k] += int(shape.betti[k] > 0);
        }
      }
    }
  }
  EXPECT_GT(std::min(nonZero[1], nonZero[2]), 10);
}

} // namespace
} // namespace lst::testing
