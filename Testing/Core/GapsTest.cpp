#include "Core/Gaps/GapPieces.h"
#include "Core/Gluing/GridLoops.h"
#include "Core/Support/UnionFind.h"
#include "Support/Answers.h"
#include "Support/Homology.h"

#include <gtest/gtest.h>

#include <cmath>

namespace lst::testing {
namespace {

/// A grid with missing points and hidden cells, and the mesh of the simplices that are left.
struct TornSample {
  TornSample(Random& random, int longest) {
    const std::array<Id, 3> size = {uniform(random, 2, longest), uniform(random, 2, longest),
                                    uniform(random, 0, 5) == 0 ? 1 : uniform(random, 2, longest)};
    const int missing = uniform(random, 0, 1) == 0 ? uniform(random, 0, 12) : 2;
    const int hiding = uniform(random, 0, 1) * uniform(random, 0, 30);
    for (Id cell = (size[0] - 1) * (size[1] - 1) * std::max<Id>(size[2] - 1, 1); cell > 0; --cell)
      hidden.push_back(uniform(random, 0, 99) < hiding);
    mesh = withRandomValues(explicitCopy(grid(size)), random, uniform(random, 0, 1) == 0 ? 4 : 1000);
    for (double& value : mesh.values)
      value = uniform(random, 0, 99) < missing ? std::nan("") : value;
    std::erase_if(mesh.simplices, [&](const Simplex& simplex) {
      const Id first = std::ranges::min(simplex);
      return hidden[first % size[0] +
                    (size[0] - 1) * (first / size[0] % size[1] + (size[1] - 1) * (first / size[0] / size[1]))] != 0;
    });
    torn.emplace(Grid{size, hidden}, Field(mesh.values.data(), mesh.pointCount()));
  }

  std::vector<std::uint8_t> hidden;
  Sample mesh;
  std::optional<Domain> torn;
};

TEST(Gaps, CyclesAndVoidsAreFound) {
  Random random(17);
  std::array<Id, 2> found = {};
  for (int round = 0; round < 200; ++round) {
    const TornSample sample(random, 7);
    if (sample.torn->dimension() < 3)
      continue;
    const auto betti = bettiNumbers(sample.mesh.remainingSimplices());
    const internal::GridComplex& grid = *sample.torn->complex().asGrid();
    ASSERT_EQ(internal::GapPieces(grid, {}).count(), betti[2] + 1) << "round " << round;
    ASSERT_EQ(internal::hasCycles(grid, betti[0], {}), betti[1] > 0) << "round " << round;
    found = {found[0] + betti[1], found[1] + betti[2]};
  }
  EXPECT_GT(std::ranges::min(found), 3);
}

TEST(Gaps, AGridGivesTheGraphsAndCurvesOfItsExplicitCopy) {
  Random random(18);
  Id loops = 0;
  for (int round = 0; round < 150; ++round) {
    const TornSample sample(random, round % 10 == 0 ? 20 : 8);
    std::vector<ArcId> ofGrid(sample.mesh.pointCount());
    std::vector<ArcId> ofMesh(ofGrid.size());
    const Graph graph = reebGraph(*sample.torn, ReebAlgorithm::Auto, ofGrid);
    ASSERT_TRUE(graph == reebGraph(sample.mesh.domain(), ReebAlgorithm::Auto, ofMesh)) << "round " << round;
    ASSERT_EQ(ofGrid, ofMesh) << "round " << round;
    const BettiTree found = bettiTree(*sample.torn);
    const BettiTree expected = bettiTree(sample.mesh.domain());
    ASSERT_TRUE(found.graph == expected.graph && found.curves == expected.curves) << "round " << round;
    loops += countLoops(graph);
  }
  EXPECT_GT(loops, 50);
}

TEST(Gaps, GluedBlocksShowWhereLoopsClose) {
  Random random(19);
  std::size_t loops = 0;
  for (int round = 0; round < 300; ++round) {
    const TornSample sample(random, 10);
    if (sample.torn->dimension() == 0)
      continue;
    Graph graph = reebGraph(sample.mesh.domain());
    std::ranges::sort(graph.arcs, {}, &Arc::upper);
    internal::UnionFind components(graph.nodes.size());
    std::vector<internal::Index> expected;
    for (const Arc& arc : graph.arcs)
      if (!components.unite(arc.lower, arc.upper))
        expected.push_back(graph.nodes[arc.upper].vertex);
    std::ranges::sort(expected);
    ASSERT_EQ(internal::findLoopSaddles(*sample.torn, uniform(random, 1, 6), {}), expected) << "round " << round;
    loops += expected.size();
  }
  EXPECT_GT(loops, 100U);
}

} // namespace
} // namespace lst::testing
