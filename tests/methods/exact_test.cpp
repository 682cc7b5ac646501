#include <gtest/gtest.h>

#include <algorithm>

#include "fixtures/brute_force.hpp"
#include "fixtures/random_instance.hpp"
#include "fixtures/seed_count.hpp"
#include "hopt/solve.hpp"

namespace hopt {
namespace {

Instance small_instance(int seed) {
  return (seed % 2 == 0 ? fixtures::random_mixed_instance : fixtures::random_costed_instance)(
      seed, 2 + seed % 7, 1 + seed / 7 % 3);
}

Options exact(int seed) {
  Options options;
  options.method = "exact";
  options.seed = seed;
  options.threads = seed % 10 == 0 ? 2 : 1;
  return options;
}

TEST(ExactMethod, ProvesTheBruteForceOptimumUnderAllRules) {
  int without_a_schedule = 0;
  const int seeds = fixtures::seed_count(150);
  for (int seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = small_instance(seed);
    const std::optional<Cost> optimum = fixtures::brute_force_optimum(instance);
    Options options = exact(seed);
    options.time_limit = 1000;
    const Solution solution = solve(instance, options);
    if (optimum) {
      EXPECT_EQ(solution.status, Status::optimal);
      EXPECT_EQ(solution.objective, *optimum);
      EXPECT_EQ(solution.lower_bound, optimum);
    } else {
      ++without_a_schedule;
      EXPECT_EQ(solution.status, Status::no_schedule);
      EXPECT_EQ(solution.stats.stop_reason, "infeasible");
      EXPECT_TRUE(solution.infeasibility);
    }
  }
  EXPECT_GT(without_a_schedule, 0);
  EXPECT_LT(without_a_schedule, seeds / 4);
}

TEST(ExactMethod, NeverBoundsAboveTheOptimumWhenCutShort) {
  int missed = 0;
  for (int seed = 0; seed < fixtures::seed_count(300); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = small_instance(seed);
    const std::optional<Cost> optimum = fixtures::brute_force_optimum(instance);
    if (!optimum) continue;
    Options options = exact(seed);
    options.iterations = 1 + seed / 21 % 12;
    const Solution solution = solve(instance, options);
    EXPECT_LE(solution.lower_bound.value_or(0), *optimum);
    EXPECT_NE(solution.stats.stop_reason, "infeasible");
    const std::vector<TracePoint>& trace = solution.stats.bound_trace;
    EXPECT_TRUE(std::ranges::is_sorted(trace, {}, &TracePoint::seconds));
    EXPECT_TRUE(std::ranges::is_sorted(trace, {}, &TracePoint::objective));
    EXPECT_EQ(trace.empty() ? std::nullopt : std::optional(trace.back().objective),
              solution.lower_bound);
    missed += solution.objective > *optimum ? 1 : 0;
  }
  EXPECT_GT(missed, 0);
  RecordProperty("optimum_missed", missed);
}

}  // namespace
}  // namespace hopt
