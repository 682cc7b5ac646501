#include "search/beam/beam.hpp"

#include <gtest/gtest.h>

#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "support/geometric.hpp"

namespace hopt {
namespace {

Draft beam_of(const Problem& problem, int steps, int width, Random& random) {
  Meter meter;
  TimedRelaxation relaxation(fixtures::random_plan(problem, random), 12);
  relaxation.solve(meter);
  for (int step = 0; step < steps; ++step)
    relaxation.tighten(geometric(0.03, 0.002, double(step) / steps), random, meter);
  return beam_search(
      relaxation, [&](int) { return width; }, infeasible, meter);
}

TEST(BeamSearch, ReachesTheBruteForceOptimumWhenWideUnderAllRules) {
  for (int seed = 0; seed < 60; ++seed) {
    Instance instance = fixtures::random_mixed_instance(seed, 6, 1 + seed % 2);
    instance.makespan_weight = 0;
    const Problem problem(instance);
    Random random(seed);
    const Draft found = beam_of(problem, 5, 3000, random);
    const auto optimum = fixtures::brute_force_optimum(instance);
    ASSERT_EQ(found.score.complete(), optimum.has_value()) << seed;
    if (!optimum) continue;
    const Schedule schedule{found.lines, found.left_out(problem.job_count())};
    EXPECT_EQ(check(instance, schedule).objective(), *optimum) << seed;
  }
}

/// The jobs' own order costs nothing. A few other successions have no setup either.
Instance around_a_hidden_order(int jobs, Random& random) {
  Instance instance{.setup_tables = {{.name = "T"}}, .lines = {{.id = "L", .setup_table = 0}}};
  for (int job = 0; job < jobs; ++job) {
    auto& row = instance.setup_tables[0].times.emplace_back();
    for (int next = 0; next < jobs; ++next)
      row.emplace_back(next == job + 1 || random.chance(0.06) ? 0 : random.between(5, 30));
    instance.families.push_back(std::to_string(job));
    instance.jobs.push_back({.id = std::to_string(job),
                             .durations = {{0, 20}},
                             .family = job,
                             .due = 20 * (job + random.between(1, 15)),
                             .tardiness_weight = random.between(1, 5)});
  }
  return instance;
}

TEST(BeamSearch, FindsAHiddenOrderWhileNarrowOnlyOnceThePricesAreTight) {
  int found_with = 0;
  int found_without = 0;
  for (int seed = 0; seed < 6; ++seed) {
    Random random(seed);
    const Problem problem(around_a_hidden_order(40, random));
    found_with += beam_of(problem, 80, 30, random).score == Score{0, 0} ? 1 : 0;
    found_without += beam_of(problem, 0, 30, random).score == Score{0, 0} ? 1 : 0;
  }
  EXPECT_GE(found_with, 5);
  EXPECT_LT(found_without, found_with);
}

TEST(TimedRelaxation, TakesNearlyEqualLinesAsOneKind) {
  Instance instance{.lines = {{.id = "A"}, {.id = "B"}, {.id = "C"}}};
  for (int job = 0; job < 20; ++job) {
    instance.jobs.push_back(
        {.id = std::to_string(job), .durations = {{0, 50}, {1, job == 0 ? 49 : 50}, {2, 60}}});
  }
  EXPECT_EQ(TimedRelaxation::kind_count(Problem(instance)), 2);
}

}  // namespace
}  // namespace hopt
