// What makes ranking fast must not change its result.
#include "Core/Graph/RemovalQueue.h"
#include "Support/Answers.h"
#include "Support/RandomGraphs.h"

#include <gtest/gtest.h>

#include <cmath>

namespace lst::testing {
namespace {

TEST(Ranking, TheQueueGivesWhatAHeapDoes) {
  using internal::Candidate;
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const int spread = std::array{0, 2, 30, 1000}[seed % 4];
    const auto draw = [&] {
      const double weight = std::ldexp(uniform(random, 0, 9), uniform(random, -spread, spread));
      return Candidate{uniform(random, 0, 30) == 0 ? HUGE_VAL : weight, std::uint32_t(uniform(random, 0, 3)) << 30,
                       uniform(random, 0, 199)};
    };
    std::vector<Candidate> first(uniform(random, 0, 100));
    std::ranges::generate(first, draw);
    internal::RemovalQueue queue(first);
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> heap(first.begin(), first.end());
    std::set<ArcId> gone;
    const auto dropGone = [&] {
      while (!heap.empty() && gone.contains(heap.top().arc))
        heap.pop();
    };
    for (Candidate next = {}; queue.pop(next, [&](ArcId arc) { return gone.contains(arc); }); dropGone()) {
      if (gone.contains(next.arc))
        continue;
      ASSERT_TRUE(!heap.empty() && next == heap.top());
      heap.pop();
      gone.insert(uniform(random, 0, 199));
      for (int count = uniform(random, 0, 2); count > 0; --count) {
        const Candidate candidate = draw();
        queue.push(candidate);
        heap.push(candidate);
      }
    }
    EXPECT_TRUE(heap.empty());
  }
}

TEST(Ranking, ALargeTreeIsPrunedAlikeOnAnyThreads) {
  Random random(3);
  const Graph graph = treeOf(withRandomValues(grid({200, 200, 1}), random, 300).domain()).graph;
  ASSERT_GT(graph.arcs.size(), 1U << 14);
  const std::vector<ArcSize> sizes = randomSizes(graph, random);
  for (const Measure measure : {Measure::Persistence, Measure::Hypervolume}) {
    const auto prune = [&] { return simplify(graph, decompose(graph, measure, sizes), {.threshold = 0}, sizes); };
    EXPECT_TRUE(onThreads(1, prune) == onThreads(4, prune));
  }
}

TEST(Ranking, ArcsOutOfOrderAreRefused) {
  Graph graph = graphFrom({0, 1, 2}, {{0, 1}, {1, 2}});
  std::swap(graph.arcs[0], graph.arcs[1]);
  EXPECT_THROW(decompose(graph), Error);
}

} // namespace
} // namespace lst::testing
