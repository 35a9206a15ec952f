#include "Core/Links/Cycles.h"
#include "Support/Answers.h"
#include "Support/Homology.h"
#include "Support/Shapes.h"

#include <gtest/gtest.h>

namespace lst::testing {
namespace {

/// Checks the graph against the oracle's, and returns its loops.
Id checkedLoops(const Sample& sample, bool isSolid = false) {
  const Answer expected = Oracle(sample).graph(GraphKind::Contour);
  const Domain domain = sample.domain();
  EXPECT_EQ(difference(reebGraphOf(domain, ReebAlgorithm::UnionOfContourTrees), expected), "");
  if (isSolid) {
    EXPECT_EQ(difference(reebGraphOf(domain, ReebAlgorithm::LoopSurgery), expected), "");
  }
  return countLoops(expected.graph);
}

TEST(Reeb, RandomComplexesOfAnyDimension) {
  Random random(10);
  Id loops = 0;
  for (int round = 0; round < 3000 && !HasFailure(); ++round)
    loops += checkedLoops(randomComplex(random, 1 + round % 6));
  EXPECT_GT(loops, 3000);
}

TEST(Reeb, BothMethodsOnRandomSolids) {
  Random random(11);
  Id loops = 0;
  for (int round = 0; round < 2000 && !HasFailure(); ++round)
    loops += checkedLoops(randomSolid(random), true);
  EXPECT_GT(loops, 200);
}

TEST(Reeb, ClosedOrientableSurfacesHaveAsManyLoopsAsTheirGenus) {
  Random random(12);
  for (int genus = 0; genus <= 6; ++genus) {
    const Sample surface = boundaryOf(solidWithHandles(genus));
    EXPECT_EQ(checkedLoops(withHeights(surface)), genus);
    // A degenerate saddle is one node, and a whole handle can lie in it.
    for (const int levels : {1, 2, 7, 1000}) {
      const Sample sample = withRandomValues(surface, random, levels);
      const auto points = criticalPoints(sample.domain());
      const auto degenerate =
          std::count_if(points.begin(), points.end(), [](auto& p) { return p.lowerComponents > 2; });
      const Id loops = checkedLoops(sample);
      EXPECT_TRUE(loops <= genus && loops >= genus - degenerate);
    }
  }
}

TEST(Reeb, KnownShapes) {
  Random random(13);
  EXPECT_EQ(checkedLoops(withHeights(solidWithHandles(1)), true), 1);
  for (int round = 0; round < 40; ++round) {
    const auto noisy = [&](const Sample& sample) { return withRandomValues(sample, random, 2 + round); };
    EXPECT_LE(checkedLoops(noisy(gluedRectangle(6, 2, true, false))), 1) << "Moebius strip";
    EXPECT_LE(checkedLoops(noisy(gluedRectangle(5, 4, true, true))), 1) << "Klein bottle";
    EXPECT_LE(checkedLoops(noisy(solidWithHandles(1)), true), 1) << "solid torus";
    EXPECT_EQ(checkedLoops(noisy(hollowBall()), true), 0) << "hollow ball";
  }
}

// Its simplices meet only at points, so every cycle is a loop.
TEST(Reeb, SierpinskiSimplices) {
  Random random(14);
  for (const int dimension : {4, 5, 6}) {
    const Sample sample = withRandomValues(sierpinski(dimension, 2), random, 20);
    EXPECT_EQ(checkedLoops(sample), (dimension + 2) * dimension * (dimension - 1) / 2);
  }
}

// The two sides of the ring meet at an inner point first. The boundary's loop closes higher up, on one contour.
TEST(Reeb, LoopSurgeryFindsALoopThatClosesInside) {
  Sample ring = withHeights(carvedGrid({6, 3, 6}, [](Id x, Id, Id z) { return x != 2 || z != 2; }));
  for (Id point = 0; point < ring.pointCount(); ++point) {
    const double* at = &ring.positions[3 * point];
    if (at[2] >= 3 && (at[0] == 2 || at[0] == 3))
      ring.values[point] += at[1] == 1 && at[2] == 4 ? 2 : 10;
  }
  EXPECT_EQ(checkedLoops(ring, true), 1);
}

TEST(Reeb, LoopSurgeryFindsLoopsWithoutABoundary) {
  EXPECT_EQ(checkedLoops(withHeights(periodicBox(4)), true), 1);
}

TEST(Reeb, LoopSurgerySaysWhyItDoesNotApply) {
  const auto reason = [](const Sample& sample) -> std::string {
    try {
      reebGraph(sample.domain(), ReebAlgorithm::LoopSurgery);
    } catch (const Error& error) {
      return error.what();
    }
    return "";
  };
  EXPECT_NE(reason(fan(5)).find("dimension 2"), std::string::npos);
  EXPECT_NE(reason(sierpinski(3, 1)).find("not a manifold at point 4"), std::string::npos);
}

TEST(Reeb, LargeMeshesAgreeAcrossMethodsAndThreads) {
  Random random(15);
  Sample solid = carvedGrid({26, 26, 26}, [](Id x, Id, Id z) { return x % 4 != 2 || z % 4 != 2; });
  solid = shuffled(withHeights(solid), random);
  for (double& value : solid.values)
    value += uniform(random, 0, 9) / 8.0;
  const Domain domain = solid.domain();
  const Answer expected = onThreads(1, [&] { return reebGraphOf(domain, ReebAlgorithm::UnionOfContourTrees); });
  EXPECT_GT(countLoops(expected.graph), 10);
  for (const auto algorithm : {ReebAlgorithm::UnionOfContourTrees, ReebAlgorithm::LoopSurgery})
    EXPECT_EQ(difference(onThreads(8, [&] { return reebGraphOf(domain, algorithm); }), expected), "");
}

TEST(Reeb, CyclesAreCountedExactly) {
  Random random(16);
  for (int round = 0; round < 500; ++round) {
    const Sample sample = round == 0 ? periodicBox(3) : randomSample(random);
    ASSERT_EQ(internal::countCycles(sample.domain().complex(), {}), bettiNumbers(sample.remainingSimplices())[1]);
  }
}

} // namespace
} // namespace lst::testing
