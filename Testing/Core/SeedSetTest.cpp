#include "Support/LevelSets.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace lst::testing {
namespace {

/// The contour that each seed cell serves at the value.
std::multiset<CrossedEdges> served(const Sample& sample, const SeedSet& seeds, double value) {
  const auto pieces = levelSetPieces(sample, value);
  std::multiset<CrossedEdges> found;
  for (const SeedCell& cell : seeds.cells) {
    if (value <= cell.lowerValue || value > cell.upperValue)
      continue;
    const CrossedEdges edges = crossedEdges(sample, cell.points, value);
    const auto piece = std::find_if(pieces.begin(), pieces.end(), [&](const CrossedEdges& candidate) {
      return !edges.empty() && candidate.contains(*edges.begin());
    });
    found.insert(piece == pieces.end() ? CrossedEdges() : *piece);
  }
  return found;
}

TEST(SeedSet, ServesEveryContourOnceAtEveryValue) {
  Random random(1);
  for (int round = 0; round < 150; ++round) {
    const Sample sample = round % 10 == 0 ? randomComplex(random, 5) : randomSample(random);
    const Analysis analysis(sample, round % 3 == 0 ? GraphKind::Join : GraphKind::Contour);
    const SeedSet seeds = seedSet(sample.domain(), analysis.whole);
    // The contours change only at the points' values.
    std::set<double> values;
    std::copy_if(sample.values.begin(), sample.values.end(), std::inserter(values, values.end()),
                 [](double value) { return std::isfinite(value); });
    std::size_t most = 0;
    for (const double value : values) {
      const auto pieces = levelSetPieces(sample, value);
      ASSERT_TRUE(served(sample, seeds, value) == pieces) << "round " << round;
      most = std::max(most, pieces.size());
    }
    ASSERT_EQ(seeds.lowerBound, most);
  }
}

TEST(SeedSet, OfASimplifiedGraphServesJustTheSurvivors) {
  Random random(2);
  for (int round = 0; round < 200; ++round) {
    const Sample sample = randomSample(random);
    const auto simplified = randomlySimplified(Analysis(sample, GraphKind::Contour).whole.graph, random);
    const SeedSet seeds = seedSet(sample.domain(), simplified);
    for (const double value : someIsovalues(sample, random)) {
      std::multiset<CrossedEdges> expected;
      for (const Contour& contour : contoursAt(sample, simplified, value))
        expected.insert(edgesOf(contour));
      ASSERT_EQ(served(sample, seeds, value), expected) << "round " << round;
    }
  }
}

TEST(SeedSet, OfASlopeIsAsSmallAsCanBe) {
  Sample sample = grid({8, 8, 8});
  for (Id point = 0; point < sample.pointCount(); ++point)
    sample.values[point] = sample.positions[3 * point] + sample.positions[3 * point + 1];
  // The range is 14, and no simplex spans more than 2.
  EXPECT_EQ(seedSet(sample.domain(), Analysis(sample, GraphKind::Contour).whole).cells.size(), 7);
}

} // namespace
} // namespace lst::testing
