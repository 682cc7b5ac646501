#include "exact/simple_bounds.hpp"

#include <gtest/gtest.h>

#include "fixtures/brute_force.hpp"
#include "fixtures/random_instance.hpp"
#include "fixtures/seed_count.hpp"

namespace hopt {
namespace {

/// Only the makespan costs anything.
Instance on_two_lines(const std::vector<Time>& durations) {
  Instance instance{.setup_weight = 0, .lines = {{.id = "A"}, {.id = "B"}}, .makespan_weight = 1};
  for (const Time duration : durations) {
    instance.jobs.push_back(
        {.id = std::to_string(instance.jobs.size()), .durations = {{0, duration}, {1, duration}}});
  }
  return instance;
}

Cost bound_of(const Instance& instance) { return simple_bound(Problem(instance)).cost; }

TEST(SimpleBound, BracketsTheBruteForceOptimum) {
  for (int seed = 0; seed < fixtures::seed_count(1000); ++seed) {
    const Instance instance =
        (seed / 18 % 2 == 0 ? fixtures::random_mixed_instance : fixtures::random_costed_instance)(
            seed, 1 + seed % 6, 1 + seed / 6 % 3);
    const std::optional<Cost> optimum = fixtures::brute_force_optimum(instance);
    if (!optimum) continue;
    const Problem problem(instance);
    EXPECT_EQ(simple_bound(problem).impossible_job, std::nullopt) << seed;
    EXPECT_LE(bound_of(instance), *optimum) << seed;
    EXPECT_GE(worst_cost(problem), *optimum) << seed;
    EXPECT_EQ(*optimum % cost_step(problem), 0) << seed;
  }
}

TEST(SimpleBound, KnowsTheLongestJobAndTheLoad) {
  EXPECT_EQ(bound_of(on_two_lines({2, 9, 3})), 9);
  EXPECT_EQ(bound_of(on_two_lines({4, 4, 4, 3})), 8);
}

TEST(SimpleBound, ComesCloseToTheAssignmentLpWhereLinesDifferInSpeed) {
  Instance instance = on_two_lines(std::vector<Time>(50, 10));
  for (Job& job : instance.jobs) job.durations[1].duration = 40;
  // The best split is 40 jobs to 10. Shortest durations alone would give 250.
  EXPECT_LE(bound_of(instance), 400);
  EXPECT_GE(bound_of(instance), 392);
}

TEST(SimpleBound, CountsLateReleasesAndLeavesOutOptionalJobs) {
  Instance instance = on_two_lines({4, 4, 4, 1, 90});
  for (int job = 0; job < 3; ++job) instance.jobs[job].release = 20;
  instance.jobs[4].reject_penalty = 0;
  EXPECT_EQ(bound_of(instance), 26);
}

TEST(SimpleBound, CountsEverySetupButEachLinesFirst) {
  Instance instance = on_two_lines({4, 4, 4, 4, 4, 4});
  instance.families = {"F"};
  instance.setup_tables = {{.name = "T", .times = {{5}}}};
  for (Line& line : instance.lines) line.setup_table = 0;
  for (Job& job : instance.jobs) job.family = 0;
  EXPECT_EQ(bound_of(instance), 3 * 4 + 2 * 5);
  instance.makespan_weight = 0;
  instance.setup_weight = 1;
  EXPECT_EQ(bound_of(instance), 4 * 5);
}

TEST(SimpleBound, CountsLineCostsAFixedCostAndEarlinessBeforeADeadline) {
  Instance instance = on_two_lines({4, 4});
  instance.makespan_weight = 0;
  instance.lines[0].fixed_cost = 700;
  instance.lines[1].fixed_cost = 500;
  instance.jobs[0].line_costs = {{0, 30}, {1, 40}};
  instance.jobs[1].due = 10;
  instance.jobs[1].deadline = 8;
  instance.jobs[1].earliness_weight = 3;
  EXPECT_EQ(bound_of(instance), 500 + 30 + 2 * 3);
}

TEST(SimpleBound, CountsWorkingTimeOnly) {
  Instance instance = on_two_lines({4, 4, 4, 4, 4, 4});
  instance.calendars = {{.name = "C", .breaks = {{4, 10, 10}}}};
  for (Line& line : instance.lines) line.calendar = 0;
  EXPECT_EQ(bound_of(instance), 24);
}

}  // namespace
}  // namespace hopt
