#include "lst/Layout.h"

#include "Support/Samples.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace lst::testing {
namespace {

/// Node i has the value i / `ties`.
Graph graphOf(int nodeCount, std::vector<Arc> arcs, int ties = 1) {
  Graph graph;
  for (int node = 0; node < nodeCount; ++node) {
    const int value = node / ties;
    graph.nodes.push_back({node, double(value)});
  }
  std::ranges::sort(arcs, {}, [](const Arc& arc) { return std::pair(arc.lower, arc.upper); });
  graph.arcs = std::move(arcs);
  return graph;
}

/// How often an arc's sideways stretch passes through the upright stretch of another.
int crossings(const Graph& graph, const Layout& layout) {
  int count = 0;
  for (std::size_t a = 0; a < graph.arcs.size(); ++a) {
    for (const NodeId end : {graph.arcs[a].lower, graph.arcs[a].upper}) {
      for (std::size_t b = 0; b < graph.arcs.size(); ++b) {
        const int column = layout.arcColumns[b];
        count += int((column - layout.arcColumns[a]) * (column - layout.nodeColumns[end]) < 0 &&
                     graph.arcs[b].lower < end && end < graph.arcs[b].upper);
      }
    }
  }
  return count;
}

TEST(Layout, MergeTreesHaveNoCrossings) {
  Random random(1);
  for (int run = 0; run < 200; ++run) {
    const int count = uniform(random, 1, run % 20 == 0 ? 600 : 50);
    std::vector<Arc> arcs;
    for (int node = 1; node < count; ++node) {
      const int parent = uniform(random, 0, node - 1);
      arcs.push_back(run % 3 == 0 ? Arc{parent, node} : Arc{count - 1 - node, count - 1 - parent});
    }
    const Graph graph = graphOf(count, arcs);
    ASSERT_EQ(crossings(graph, planarLayout(graph)), 0) << "run " << run;
  }
}

TEST(Layout, NothingIsDrawnOnTopOfAnythingElse) {
  Random random(2);
  for (int run = 0; run < 300; ++run) {
    const int count = uniform(random, 2, 30);
    std::vector<Arc> arcs(uniform(random, 0, 45));
    for (Arc& arc : arcs) {
      arc.lower = uniform(random, 0, count - 2);
      arc.upper = uniform(random, arc.lower + 1, count - 1);
    }
    const Graph graph = graphOf(count, arcs, uniform(random, 1, 4));
    const Layout layout = planarLayout(graph);
    for (std::size_t a = 0; a < graph.arcs.size(); ++a) {
      const Arc& arc = graph.arcs[a];
      ASSERT_TRUE(0 <= layout.arcColumns[a] && layout.arcColumns[a] < layout.columnCount);
      for (std::size_t b = 0; b < a; ++b)
        ASSERT_FALSE(layout.arcColumns[a] == layout.arcColumns[b] && arc.lower < graph.arcs[b].upper) << "run " << run;
      for (NodeId node = arc.lower + 1; node < arc.upper; ++node)
        ASSERT_NE(layout.nodeColumns[node], layout.arcColumns[a]) << "run " << run;
    }
  }
}

TEST(Layout, TwoArcsBetweenTheSameNodesAreApart) {
  const Layout torus = planarLayout(graphOf(4, {{0, 1}, {1, 2}, {1, 2}, {2, 3}}));
  EXPECT_EQ(torus.columnCount, 2);
  EXPECT_NE(torus.arcColumns[1], torus.arcColumns[2]);
  EXPECT_EQ(torus.nodeColumns[0], torus.nodeColumns[3]);
}

TEST(Layout, OpposedBranchesTakeOppositeSides) {
  // A trunk 0-2-3-5, with 2 rising to 4 and 3 falling to 1.
  const Graph graph = graphOf(6, {{0, 2}, {2, 3}, {3, 5}, {2, 4}, {1, 3}});
  EXPECT_EQ(crossings(graph, planarLayout(graph)), 0);
}

TEST(Layout, ShortBranchesGoInsideThoseThatHangOverThem) {
  // A trunk 0-3-5-7-8-13. The branches from 7 and 8 have twigs that fall past the short ones from 3 and 5.
  const Graph graph = graphOf(
      14,
      {{0, 3}, {3, 5}, {5, 7}, {7, 8}, {8, 13}, {3, 4}, {5, 6}, {7, 9}, {9, 11}, {1, 9}, {8, 10}, {10, 12}, {2, 10}});
  EXPECT_EQ(crossings(graph, planarLayout(graph)), 0);
}

TEST(Layout, BranchesAtDifferentValuesShareAColumn) {
  const Graph graph = graphOf(8, {{0, 1}, {1, 3}, {3, 5}, {5, 7}, {1, 2}, {3, 4}, {5, 6}});
  EXPECT_LE(planarLayout(graph).columnCount, 3);
}

TEST(Layout, EmptyGraph) {
  EXPECT_EQ(planarLayout({}).columnCount, 0);
}

} // namespace
} // namespace lst::testing
