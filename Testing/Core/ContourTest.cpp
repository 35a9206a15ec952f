#include "Core/Support/Geometry.h"
#include "Core/Support/UnionFind.h"
#include "Support/LevelSets.h"

#include <gtest/gtest.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace lst::testing {
namespace {

using namespace internal;
using Edge = std::pair<Id, Id>;

std::multiset<CrossedEdges> edgeSets(const std::vector<Contour>& contours) {
  std::multiset<CrossedEdges> sets;
  for (const Contour& contour : contours)
    sets.insert(edgesOf(contour));
  return sets;
}

/// Each cell as the edges of its corners, turned so that the least comes first.
std::multiset<std::vector<Edge>> cellsOf(const std::vector<Contour>& contours) {
  std::multiset<std::vector<Edge>> cells;
  for (const Contour& contour : contours) {
    std::size_t size = 0;
    for (const auto* corners : {&contour.vertices, &contour.lines, &contour.triangles}) {
      ++size;
      for (std::size_t i = 0; i < corners->size(); i += size) {
        std::vector<Edge> cell;
        for (std::size_t k = i; k < i + size; ++k)
          cell.emplace_back(contour.points[(*corners)[k]].a, contour.points[(*corners)[k]].b);
        std::rotate(cell.begin(), std::min_element(cell.begin(), cell.end()), cell.end());
        cells.insert(cell);
      }
    }
  }
  return cells;
}

/// The points that the cells of a level set must span: those of each crossed simplex that is no face of another.
std::multiset<std::set<Id>> expectedSpans(const Sample& sample, double value) {
  std::set<std::set<Id>> crossed;
  for (const Simplex& simplex : sample.remainingSimplices())
    if (!crossedEdges(sample, simplex, value).empty())
      crossed.emplace(simplex.begin(), simplex.end());
  std::multiset<std::set<Id>> spans;
  for (const auto& simplex : crossed) {
    const auto holds = [&](const auto& other) {
      return other.size() > simplex.size() && std::includes(other.begin(), other.end(), simplex.begin(), simplex.end());
    };
    if (std::any_of(crossed.begin(), crossed.end(), holds))
      continue;
    spans.insert(simplex);
    if (crossedEdges(sample, {simplex.begin(), simplex.end()}, value).size() == 4)
      spans.insert(simplex);
  }
  return spans;
}

TEST(Contours, ArcsAtAValueGiveEachPieceOfTheLevelSetOnce) {
  Random random(1);
  for (int round = 0; round < 400; ++round) {
    const Sample sample = randomSample(random);
    const Analysis analysis(sample, GraphKind::Contour);
    for (const double value : someIsovalues(sample, random)) {
      const auto contours = contoursAt(sample, analysis.whole, value);
      ASSERT_EQ(edgeSets(contours), levelSetPieces(sample, value)) << "round " << round;
      std::multiset<std::set<Id>> spans;
      for (const auto& cell : cellsOf(contours)) {
        std::set<Id> span;
        for (const auto& [a, b] : cell)
          span.insert({a, b});
        spans.insert(span);
      }
      ASSERT_EQ(spans, expectedSpans(sample, value)) << "round " << round;
      for (const Contour& contour : contours) {
        ASSERT_EQ(contour.points.size(), edgesOf(contour).size());
        for (const auto [a, b, t] : contour.points)
          ASSERT_NEAR((1 - t) * sample.values[a] + t * sample.values[b], value, 1e-9);
      }
    }
  }
}

TEST(Contours, AContourBordersOnPointsOfItsOwnArc) {
  Random random(2);
  for (int round = 0; round < 200; ++round) {
    const Sample sample = randomSample(random);
    const Analysis analysis(sample, GraphKind::Contour);
    const Graph& graph = analysis.whole.graph;
    const Field field = sample.domain().field();
    for (const double value : someIsovalues(sample, random))
      for (const Contour& contour : contoursAt(sample, analysis.whole, value))
        for (const EdgePoint& point : contour.points)
          ASSERT_TRUE(!field.below(point.b, graph.nodes[graph.arcs[contour.seed].upper].vertex) ||
                      analysis.segmentation[point.b] == ArcId(contour.seed));
  }
}

TEST(Contours, AMergeTreesArcGivesTheBorderOfItsComponent) {
  Random random(3);
  for (int round = 0; round < 200; ++round) {
    const Sample sample = randomSample(random);
    const bool join = round % 2 == 0;
    const Analysis analysis(sample, join ? GraphKind::Join : GraphKind::Split);
    const Graph& graph = analysis.whole.graph;
    for (const double value : someIsovalues(sample, random)) {
      UnionFind sides(sample.pointCount());
      for (const Simplex& simplex : sample.remainingSimplices())
        for (const Id a : simplex)
          for (const Id b : simplex)
            if ((sample.values[a] < value) == (sample.values[b] < value))
              sides.unite(a, b);
      const auto contours = contoursAt(sample, analysis.whole, value);
      ASSERT_EQ(edgeSets(contours), levelSetPieces(sample, value)) << "round " << round;
      for (const Contour& contour : contours) {
        const Arc& arc = graph.arcs[contour.seed];
        ASSERT_EQ(sides.find(join ? contour.points[0].a : contour.points[0].b),
                  sides.find(graph.nodes[join ? arc.lower : arc.upper].vertex));
      }
    }
  }
}

TEST(Contours, ASimplifiedGraphGivesOneOriginalContourForEachArc) {
  Random random(4);
  for (int round = 0; round < 300; ++round) {
    const Sample sample = randomSample(random);
    const Analysis analysis(sample, GraphKind::Contour);
    const SimplifiedGraph simplified = randomlySimplified(analysis.whole.graph, random);
    const Graph& graph = simplified.graph;
    const ArcIndex index(simplified);
    for (const double value : someIsovalues(sample, random)) {
      std::set<std::pair<std::size_t, CrossedEdges>> expected;
      for (const Contour& contour : contoursAt(sample, analysis.whole, value))
        if (const ArcId position = index.find(Id(contour.seed)); position >= 0)
          expected.emplace(position, edgesOf(contour));
      std::set<std::pair<std::size_t, CrossedEdges>> found;
      for (const Contour& contour : contoursAt(sample, simplified, value))
        found.emplace(contour.seed, edgesOf(contour));
      ASSERT_EQ(found, expected) << "round " << round;
      ASSERT_EQ(found.size(), std::count_if(graph.arcs.begin(), graph.arcs.end(), [&](const Arc& arc) {
                  return graph.nodes[arc.lower].value < value && value <= graph.nodes[arc.upper].value;
                }));
    }
  }
}

TEST(Contours, TrianglesAndNormalsFaceTheLowSideOnAnyTetrahedra) {
  Random random(5);
  for (int round = 0; round < 60; ++round) {
    Sample sample = withRandomValues(grid({4, 3, 5}), random, round % 3 == 0 ? 3 : 100);
    for (std::size_t i = 0; round % 2 == 0 && i < sample.positions.size(); i += 3)
      sample.positions[i] *= -2;
    Sample copy = explicitCopy(sample);
    for (Simplex& simplex : copy.simplices)
      std::shuffle(simplex.begin(), simplex.end(), random);
    const Analysis analysis(sample, GraphKind::Contour);
    const Positions positions(sample.positions.data());
    for (const double value : someIsovalues(sample, random)) {
      const auto contours = contoursAt(sample, analysis.whole, value);
      ASSERT_EQ(cellsOf(contours), cellsOf(contoursAt(copy, analysis.whole, value))) << "round " << round;
      for (const auto& cell : cellsOf(contours)) {
        const auto middle = [&](int i) { return between(positions[cell[i].first], positions[cell[i].second], 0.5); };
        ASSERT_GT(determinant(middle(0), middle(1), middle(2), positions[cell[0].first]), 0);
      }
      for (const Contour& contour : contours) {
        std::vector<double> xyz(3 * contour.points.size());
        std::vector<float> normals(xyz.size());
        placePoints(positions, contour.points, xyz.data());
        computeNormals(sample.domain(), positions, contour, xyz.data(), normals.data());
        for (std::size_t i = 0; i < contour.points.size(); ++i) {
          const Vector normal = {normals[3 * i], normals[3 * i + 1], normals[3 * i + 2]};
          ASSERT_NEAR(length(normal), 1, 1e-6);
          ASSERT_GT(dot(normal, positions[contour.points[i].a] - positions[contour.points[i].b]), -1e-6);
        }
      }
    }
  }
}

TEST(Contours, FlatAndInvertedTetrahedraKeepTheWinding) {
  Random random(6);
  for (int round = 0; round < 40; ++round) {
    Sample sample = explicitCopy(withRandomValues(grid({4, 4, 4}), random, 100));
    for (double& coordinate : sample.positions)
      coordinate += uniform(random, 0, 3) == 0 ? uniform(random, -2, 2) : 0;
    for (const Contour& contour : contoursAt(sample, Analysis(sample, GraphKind::Contour).whole, 50)) {
      std::set<Edge> directed;
      for (std::size_t i = 0; i < contour.triangles.size(); ++i)
        ASSERT_TRUE(directed.emplace(contour.triangles[i], contour.triangles[i - i % 3 + (i + 1) % 3]).second);
    }
  }
}

TEST(Contours, ThreadsChangeNothing) {
  Random random(7);
  const Sample sample = withRandomValues(grid({14, 14, 14}), random, 1000);
  const Analysis analysis(sample, GraphKind::Contour);
  const auto run = [&](int threads) {
    return tbb::task_arena(threads).execute([&] {
      std::vector<std::vector<std::uint32_t>> triangles;
      for (const Contour& contour : contoursAt(sample, analysis.whole, 900))
        triangles.push_back(contour.triangles);
      return std::pair(triangles, measureArcs(sample.domain(), Positions(sample.positions.data()), analysis.whole.graph,
                                              analysis.segmentation));
    });
  };
  EXPECT_TRUE(run(1) == run(8));
}

TEST(Contours, AWalkWithALongFrontGivesTheGridsContourOnAnyThreads) {
  Random random(8);
  const Sample sample = withRandomValues(grid({10, 10, 10}), random, 1000);
  const Sample copy = explicitCopy(sample);
  const Analysis analysis(sample, GraphKind::Contour);
  const auto run = [&](int threads) {
    return tbb::task_arena(threads).execute([&] { return contoursAt(copy, analysis.whole, 500); });
  };
  const std::vector<Contour> contours = run(4);
  EXPECT_EQ(cellsOf(contours), cellsOf(contoursAt(sample, analysis.whole, 500)));
  EXPECT_TRUE(std::ranges::equal(contours, run(1), {}, &Contour::triangles, &Contour::triangles));
}

TEST(Contours, ValuesWhoseDifferenceOverflowsAreInterpolated) {
  Sample sample = grid({2, 1, 1});
  sample.values = {-1.5e308, 1.5e308};
  EXPECT_EQ(contoursAt(sample, Analysis(sample, GraphKind::Contour).whole, 0).at(0).points.at(0).t, 0.5);
}

TEST(Contours, ASeedThatLeadsNowhereIsAnError) {
  Sample sample = grid({3, 3, 1});
  sample.values = {0, 1, 2, 3, 4, 5, 6, 7, 8};
  const auto trace = [&](const ContourSeed& seed) {
    return traceContours(sample.domain(), Positions(sample.positions.data()), {&seed, 1});
  };
  EXPECT_EQ(trace({GraphKind::Contour, 8, 0, 1}).size(), 1);
  for (const ContourSeed& seed : std::vector<ContourSeed>{{GraphKind::Contour, 9, 0, 1},
                                                          {GraphKind::Contour, 0, 0, 1},
                                                          {GraphKind::Contour, 5, 0, 8},
                                                          {GraphKind::Contour, 5, 1, 0},
                                                          {GraphKind::Contour, 5, 9, 1},
                                                          {GraphKind::Join, 5, 8, -1},
                                                          {GraphKind::Split, 5, -1, -1}})
    EXPECT_THROW(trace(seed), Error);
}

} // namespace
} // namespace lst::testing
