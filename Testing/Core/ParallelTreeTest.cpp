// The parallel parts of the trees, each against a plain loop. Whole trees are in TreesTest.
#include "Core/Mesh/Order.h"
#include "Core/Support/SharedUnionFind.h"
#include "Core/Support/UnionFind.h"
#include "Core/Trees/Contraction.h"
#include "Core/Trees/NodeRanks.h"
#include "Support/Answers.h"

#include <gtest/gtest.h>

#include <chrono>
#include <cmath>

namespace lst::testing {
namespace {

using internal::Buffer;
using internal::Index;

TEST(ParallelTree, RoundsFindTheMergesOfASweep) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const int extrema = uniform(random, 1, seed < 36 ? 30 : 5000);
    internal::Events events;
    events.extremumCounts = {Index(extrema), Index(extrema)};
    events.resize(uniform(random, 0, 3 * extrema));
    events.order.resize(events.size());
    std::iota(events.order.begin(), events.order.end(), 0);
    std::shuffle(events.order.begin(), events.order.end(), random);
    std::vector<Index> positions(events.size());
    for (Index position = 0; position < events.size(); ++position)
      positions[events.order[position]] = position;
    for (const int side : {0, 1}) {
      for (auto& ends : events.ends[side])
        ends = {Index(uniform(random, 0, extrema - 1)), Index(uniform(random, 0, extrema - 1))};
      Buffer<std::uint8_t> expected(events.size());
      internal::UnionFind components(extrema);
      for (std::size_t step = 0; step < events.size(); ++step) {
        const std::size_t event = events.order[side == 0 ? step : events.size() - 1 - step];
        expected[event] = std::uint8_t(components.unite(events.ends[side][event][0], events.ends[side][event][1]));
      }
      ASSERT_TRUE(onThreads(4, [&] { return internal::findMerges(events, positions, side, {}); }) == expected)
          << "seed " << seed;
    }
  }
}

// A thin grid zigzags, so the rounds prune a part of its tree, all of it or hardly any, and leave the rest to a sweep.
TEST(ParallelTree, PrunedAndSweptPartsFitTogether) {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const std::array<Id, 3> size = {uniform(random, 10, 90), uniform(random, 1, 4), uniform(random, 1, 2)};
    std::vector<int> values(size[0] * size[1] * size[2]);
    const int wave = uniform(random, 0, 40);
    for (std::size_t point = 0; point < values.size(); ++point)
      values[point] = uniform(random, 0, 9) + wave * int(point % size[0] / 2 % 2);
    const Domain domain(Grid{size}, Field(values.data(), Id(values.size())));
    ASSERT_EQ(difference(treeOf(domain), treeOf(domain, {TreeType::Contour, TreeAlgorithm::Sweep})), "") << seed;
  }
}

TEST(ParallelTree, SharedSetsCountTheCyclesOfPlainOnes) {
  Random random(1);
  constexpr int size = 20000;
  std::vector<std::array<Index, 2>> edges(size);
  internal::UnionFind plain(size);
  int expected = 0;
  for (auto& [a, b] : edges)
    expected += int(!plain.unite(a = uniform(random, 0, size - 1), b = uniform(random, 0, size - 1)));
  internal::SharedUnionFind shared(size, {});
  std::atomic<int> found = 0;
  internal::forEachIndex(size, {}, [&](std::size_t i) { found += int(!shared.unite(edges[i][0], edges[i][1])); });
  EXPECT_EQ(found, expected);
}

template <class T, class Draw>
void expectRanksOfASearch(int seed, Draw draw) {
  Random random(seed);
  std::vector<T> values(uniform(random, 1, seed % 4 == 0 ? 5000 : 50));
  for (T& value : values)
    value = T(draw(random));
  const Field field(values.data(), Id(values.size()));
  const Id firstId = seed % 2 == 0 ? 0 : Id(1) << 40;
  std::vector<internal::Height> points;
  Buffer<internal::Height> nodes;
  for (Index point = 0; point < values.size(); ++point) {
    points.push_back(internal::Place::of(field, point, firstId + point).height);
    if (uniform(random, 0, 2) == 0)
      nodes.push_back(points.back());
  }
  nodes.insert(nodes.end(), {*std::ranges::min_element(points), *std::ranges::max_element(points)});
  std::sort(nodes.begin(), nodes.end());
  const internal::NodeRanks ranks(nodes, {}, values.size());
  for (Index point = 0; point < values.size(); ++point) {
    const auto above = std::lower_bound(nodes.begin(), nodes.end(), points[point]);
    Index rank = 0;
    ranks.find(field, point, 1, firstId + point, &rank);
    ASSERT_EQ(rank, *above == points[point] ? internal::noIndex : Index(above - nodes.begin())) << "seed " << seed;
  }
}

TEST(ParallelTree, RanksHoldForTiesAndSkewedValues) {
  const auto ties = [](Random& random) { return uniform(random, -3, 3); };
  const auto skewed = [](Random& random) { return std::ldexp(uniform(random, -9, 9), uniform(random, -60, 60)); };
  for (int seed = 0; seed < 16; ++seed) {
    expectRanksOfASearch<std::int8_t>(seed, ties);
    expectRanksOfASearch<std::int64_t>(seed, ties);
    expectRanksOfASearch<std::uint64_t>(seed, [](Random& random) { return random(); });
    expectRanksOfASearch<float>(seed, skewed);
    expectRanksOfASearch<double>(seed, skewed);
  }
}

TEST(ParallelTree, BucketsSortLikeAStableSort) {
  Random random(2);
  for (const bool narrow : {false, true}) {
    std::vector<std::uint64_t> keys(20003);
    for (std::uint64_t& key : keys)
      key = std::uint64_t(uniform(random, 0, 300)) << (narrow ? 20 : 50);
    Buffer<Index> expected(keys.size());
    std::iota(expected.begin(), expected.end(), 0);
    std::stable_sort(expected.begin(), expected.end(), [&](Index a, Index b) { return keys[a] < keys[b]; });
    EXPECT_TRUE(internal::sortByKey(keys.size(), narrow, {}, [&](std::size_t i) { return keys[i]; }) == expected);
  }
}

// No task is timed against a limit: the meter's clock and this one must only agree about what contains what.
TEST(ParallelTree, TheSpanLacksAllButTheLongestTask) {
  using Clock = std::chrono::steady_clock;
  const auto since = [](Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
  };
  double saved = 0;
  std::vector<double> tasks;
  const double whole = onThreads(1, [&] {
    const internal::SpanMeter meter(saved);
    const auto start = Clock::now();
    internal::runOnBothSides([&](int) {
      internal::forEachChunk(3, 1, {}, [&](std::size_t, std::size_t) {
        const auto taskStart = Clock::now();
        while (since(taskStart) < 1e-4) {
        }
        tasks.push_back(since(taskStart));
      });
    });
    return since(start);
  });
  std::sort(tasks.begin(), tasks.end());
  EXPECT_GE(saved, 5 * tasks.front());
  EXPECT_GE(whole - saved, tasks.back());
}

} // namespace
} // namespace lst::testing
