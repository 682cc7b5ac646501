#include "hopt/solve.hpp"

#include <gmock/gmock.h>

#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "fixtures/seed_count.hpp"
#include "hopt/errors.hpp"
#include "model/generator.hpp"

namespace hopt {
namespace {

using namespace fixtures;

struct Expectation {
  const char* method;
  int iterations;
  int least_optima;  ///< Of 100 tiny instances.
};

class EveryHeuristic : public testing::TestWithParam<Expectation> {
 protected:
  static Options options() {
    return {.method = GetParam().method, .iterations = GetParam().iterations, .threads = 1};
  }
};

INSTANTIATE_TEST_SUITE_P(Methods, EveryHeuristic,
                         testing::Values(Expectation{"swo", 200, 90}, Expectation{"tabu", 200, 80},
                                         Expectation{"hopt", 200, 90}, Expectation{"lns", 1000, 97},
                                         Expectation{"hopt-plus", 2000, 97}));

TEST_P(EveryHeuristic, NeverBeatsAndMostlyMatchesBruteForce) {
  int matched = 0;
  for (int seed = 0; seed < 100; ++seed) {
    const Instance instance = with_large_times(random_instance(seed, 1 + seed % 7, 1 + seed % 3),
                                               seed % 5 == 0 ? 1'000'003 : 1, 0);
    const std::optional<Cost> optimum = brute_force_optimum(instance);
    const Solution solution = solve(instance, options());
    if (solution.status == Status::no_schedule) {
      EXPECT_FALSE(solution.unplaced.empty());
      matched += optimum ? 0 : 1;
      continue;
    }
    ASSERT_EQ(check(instance, solution.schedule).fault, std::nullopt);
    ASSERT_GE(solution.objective, optimum.value());
    ASSERT_LE(solution.objective, solution.stats.search_objective);
    EXPECT_EQ(solution.status == Status::optimal, solution.objective == 0);
    matched += solution.objective == optimum ? 1 : 0;
  }
  EXPECT_GE(matched, GetParam().least_optima);
}

TEST_P(EveryHeuristic, MostlyMatchesBruteForceWithEarlinessAndPricedArcs) {
  int matched = 0;
  for (int seed = 0; seed < 100; ++seed) {
    const Instance instance = random_costed_instance(seed, 1 + seed % 6, 1 + seed % 3);
    const std::optional<Cost> optimum = brute_force_optimum(instance);
    const Solution solution = solve(instance, options());
    if (solution.status == Status::no_schedule) {
      matched += optimum ? 0 : 1;
      continue;
    }
    ASSERT_GE(solution.objective, optimum.value()) << seed;
    matched += solution.objective == optimum ? 1 : 0;
  }
  EXPECT_GE(matched, GetParam().least_optima);
}

// Large enough for parts, dives and columns. Each solve compares its cost with the checker's.
TEST_P(EveryHeuristic, CostsLargerSchedulesWithEarlinessAndPricedArcsAsTheCheckerDoes) {
  int found = 0;
  const int seeds = seed_count(8);
  for (int seed = 0; seed < seeds; ++seed) {
    Instance instance = random_costed_instance(seed, 90, 1 + seed % 6);
    for (Job& job : instance.jobs) job.reject_penalty = job.reject_penalty.value_or(500);
    Options two = options();
    two.threads = 2;
    two.iterations = GetParam().iterations < 1000 ? 10 : 4000;
    const Solution solution = solve(instance, two);
    found += check(instance, solution.schedule).objective() == solution.objective ? 1 : 0;
  }
  EXPECT_EQ(found, seeds);
}

TEST_P(EveryHeuristic, IsNeverWorseThanItsStart) {
  const Instance instance = generate({.jobs = 60});
  const Solution good = solve(instance, {.method = "lns", .iterations = 5000, .threads = 1});
  Options brief = options();
  brief.iterations = 1;
  EXPECT_GT(solve(instance, brief).objective, good.objective);
  brief.start = good.schedule;
  EXPECT_LE(solve(instance, brief).objective, good.objective);
}

TEST_P(EveryHeuristic, ReturnsAScheduleWhenStoppedAtOnce) {
  Options stopped = options();
  stopped.should_stop = [] { return true; };
  const Solution solution = solve(generate({.jobs = 300}), stopped);
  EXPECT_EQ(solution.status, Status::feasible);
  EXPECT_EQ(solution.stats.stop_reason, "interrupted");
}

TEST_P(EveryHeuristic, PlacesARequiredJobWhateverItCosts) {
  Instance instance{.lines = {{.id = "L"}}};
  for (int job = 0; job < 200; ++job) {
    instance.jobs.push_back({.id = std::to_string(job), .durations = {{0, 1}}});
  }
  instance.jobs[0].due = 0;
  instance.jobs[0].late_penalty = Cost{1} << 52;
  Options brief = options();
  brief.iterations = 2;
  EXPECT_EQ(solve(instance, brief).objective, Cost{1} << 52);
}

TEST(Solve, GivesTheSameScheduleWithTheScalarKernel) {
  const Instance instance = generate({.jobs = 150});
  for (const char* method : {"swo", "tabu", "lns"}) {
    Options options{.method = method, .iterations = 100, .threads = 2};
    const Solution vector = solve(instance, options);
    options.parameters = {{"kernel", "scalar"}};
    EXPECT_EQ(solve(instance, options).schedule, vector.schedule) << method;
    EXPECT_EQ(vector.stats.iterations, 200);
  }
}

TEST(Solve, StopsAtTheTarget) {
  const Solution solution = solve(generate({.jobs = 60}), {.time_limit = 600, .target = 1'000'000});
  EXPECT_EQ(solution.stats.stop_reason, "target");
}

TEST(Solve, RefusesBadOptions) {
  const Instance instance = generate({.jobs = 5});
  EXPECT_THROW(solve(instance, {.method = "tabo"}), InputError);
  EXPECT_THROW(solve(instance, {.time_limit = -1}), InputError);
  EXPECT_THROW(solve(instance, {.method = "swo", .parameters = {{"tenure", "5"}}}), InputError);
  EXPECT_THROW(solve(instance, {.method = "tabu", .parameters = {{"tenure", "1.5"}}}), InputError);
  EXPECT_THROW(solve(instance, {.snapshots = {2, 1}}), InputError);
  EXPECT_THROW(solve(instance, {.start = Schedule{.lines = {{0, 0}}}}), InputError);
}

TEST(Hopt, SearchesAsSwoDoesAndAccountsForItsGain) {
  const Instance instance = generate({.jobs = 50});
  const Solution swo = solve(instance, {.method = "swo", .iterations = 300, .threads = 2});
  for (const char* recombination : {"dives", "plain"}) {
    const Solution hopt = solve(instance, {.method = "hopt",
                                           .iterations = 300,
                                           .threads = 2,
                                           .parameters = {{"recombination", recombination}}});
    const auto& counters = hopt.stats.counters;
    EXPECT_EQ(hopt.stats.search_objective, swo.objective);
    EXPECT_LT(hopt.objective, swo.objective);
    EXPECT_EQ(counters.at("dive_gain") + counters.at("cbc_gain"), swo.objective - hopt.objective);
    EXPECT_EQ(hopt.lower_bound, std::nullopt);
  }
}

TEST(Hopt, EndsItsSearchByTheEliteRule) {
  const Solution solution = solve(generate({.jobs = 30}),
                                  {.method = "hopt",
                                   .iterations = 1'000'000,
                                   .threads = 1,
                                   .parameters = {{"elite_size", "5"}, {"elite_patience", "50"}}});
  EXPECT_EQ(solution.stats.stop_reason, "elite set settled");
  EXPECT_LT(solution.stats.iterations, 10'000);
}

TEST(Hopt, TakesSnapshotsThatLeaveNoMarkOnTheSearch) {
  const Solution solution = solve(generate({.jobs = 50}), {.method = "hopt",
                                                           .search_time = 0.2,
                                                           .threads = 1,
                                                           .parameters = {{"mip_seconds", "0.5"}},
                                                           .snapshots = {0.1, 0.2}});
  const std::vector<Snapshot>& snapshots = solution.stats.snapshots;
  ASSERT_EQ(snapshots.size(), 2U);
  EXPECT_LE(snapshots[0].objective, snapshots[0].search_objective);
  EXPECT_LE(snapshots[1].search_objective, snapshots[0].search_objective);
  EXPECT_EQ(snapshots[1].objective, solution.objective);
  EXPECT_EQ(solution.stats.trace.back().objective, solution.stats.search_objective);
}

}  // namespace
}  // namespace hopt
