// A run that is disturbed either throws what disturbed it, or gives the right answer. So does the next run.
#include "Computations/Computations.h"
#include "FailingAllocator.h"
#include "Support/Answers.h"

#include <gtest/gtest.h>
#include <tbb/task_group.h>

namespace lst::testing {
namespace {

/// Runs the computation, disturbed at one of its steps, or for -1 at none. Returns how many steps it has taken.
using Disturbance = std::int64_t (*)(const Computation& computation, std::int64_t step, std::uint64_t expected);

std::int64_t abortAt(const Computation& computation, std::int64_t step, std::uint64_t expected) {
  std::int64_t checks = 0;
  try {
    EXPECT_EQ(computation.run(Monitor([&](double) { return checks++ != step; })), expected);
    EXPECT_TRUE(step < 0 || checks <= step) << "The abort was ignored.";
  } catch (const Aborted&) {
    EXPECT_EQ(checks, step + 1);
  }
  return checks;
}

std::int64_t failAllocationAt(const Computation& computation, std::int64_t step, std::uint64_t expected) {
  try {
    const FailingAllocation failure(step);
    const std::uint64_t found = computation.run({});
    EXPECT_EQ(found, expected);
  } catch (const std::bad_alloc&) {
    EXPECT_GE(step, 0);
  }
  return FailingAllocation::count();
}

/// As when another task of a program that calls the library throws.
std::int64_t cancelCallerAt(const Computation& computation, std::int64_t step, std::uint64_t expected) {
  std::int64_t checks = 0;
  std::uint64_t found = ~expected;
  tbb::task_group group;
  group.run_and_wait([&] {
    found = computation.run(Monitor([&](double) {
      if (checks++ == step)
        group.cancel();
      return true;
    }));
  });
  EXPECT_EQ(found, expected);
  return checks;
}

/// Disturbs each computation at up to `most` steps, evenly spread.
void disturbAll(Disturbance disturb, Id side, int threads, std::int64_t most) {
  onThreads(threads, [&] {
    for (const Computation& computation : allComputations(side)) {
      const std::uint64_t expected = computation.run({});
      const std::int64_t steps = disturb(computation, -1, expected);
      const std::int64_t stride = 1 + steps / most;
      for (std::int64_t step = stride / 2; step < steps; step += stride) {
        SCOPED_TRACE(computation.name + ", step " + std::to_string(step));
        disturb(computation, step, expected);
        ASSERT_EQ(computation.run({}), expected) << "in the next run";
        ASSERT_FALSE(::testing::Test::HasFailure());
      }
    }
  });
}

class Disturbed : public ::testing::TestWithParam<Disturbance> {};

TEST_P(Disturbed, QuicklyAtSomeSteps) {
  disturbAll(GetParam(), 4, 2, 30);
}

// Only the caller's thread asks the Monitor's callback, so it takes one thread to be sure of every check point.
TEST_P(Disturbed, ThoroughlyAtEveryStep) {
  // The time grows with the square of the steps. Only StreamedGaps has more, and it repeats them for each box.
  disturbAll(GetParam(), 4, 1, 3800);
}

TEST_P(Disturbed, ThoroughlyOnSeveralThreads) {
  disturbAll(GetParam(), 4, 4, 20);
}

// From 2^14 points on, the loops over points have several chunks. This takes minutes, so no script runs it.
TEST_P(Disturbed, WhereAllLoopsAreParallel) {
  disturbAll(GetParam(), 26, 4, 4);
}

std::string nameOfDisturbance(const ::testing::TestParamInfo<Disturbance>& test) {
  return std::array{"Abort", "Allocation", "Cancel"}[test.index];
}

INSTANTIATE_TEST_SUITE_P(Core, Disturbed, ::testing::Values(abortAt, failAllocationAt, cancelCallerAt),
                         nameOfDisturbance);

} // namespace
} // namespace lst::testing
