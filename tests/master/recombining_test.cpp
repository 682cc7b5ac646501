#include <gtest/gtest.h>

#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "fixtures/seed_count.hpp"
#include "master/column_pool.hpp"
#include "master/covering_lp.hpp"
#include "master/dive.hpp"
#include "master/set_partitioning.hpp"
#include "master/volume.hpp"
#include "model/generator.hpp"
#include "search/constructor.hpp"

namespace hopt {
namespace {

using namespace fixtures;

std::vector<Column> random_pool(const Problem& problem, Random& random, int plans) {
  std::vector<Column> columns;
  for (int count = 0; count < plans; ++count) {
    const Plan plan = random_plan(problem, random);
    for (const LineState& line : plan.lines()) columns.push_back(line.column());
  }
  return columns;
}

/// The lines of greedy schedules, which unlike random ones often fit together.
std::vector<Column> greedy_pool(const Problem& problem, Random& random, int plans) {
  std::vector<Column> columns;
  std::vector<int> jobs = jobs_by_urgency(problem);
  for (int count = 0; count < plans; ++count) {
    Plan plan(problem);
    random.shuffle(jobs);
    Constructor(problem, 0.5).insert_all(plan, jobs, random);
    for (const LineState& line : plan.lines()) columns.push_back(line.column());
  }
  return columns;
}

/// Tries every choice of at most one column for each line from `line` on.
Cost cheapest_partition(const Problem& problem, const std::vector<Column>& columns, int line = 0,
                        unsigned covered = 0, Time makespan = 0) {
  if (line == problem.line_count()) {
    Cost cost = problem.makespan_weight() * makespan;
    for (int job = 0; job < problem.job_count(); ++job) {
      if ((covered >> job & 1U) == 0) cost += problem.job(job).omission_cost;
    }
    return cost;
  }
  Cost best = cheapest_partition(problem, columns, line + 1, covered, makespan);
  for (const Column& column : columns) {
    unsigned jobs = 0;
    for (const int job : column.jobs) jobs |= 1U << job;
    if (column.line != line || jobs == 0 || (jobs & covered) != 0) continue;
    const Time finish = std::max(makespan, costed_finish(problem, line, column.jobs));
    best = std::min(
        best, column.cost + cheapest_partition(problem, columns, line + 1, covered | jobs, finish));
  }
  return best;
}

/// Returns whether the start was beaten.
bool expect_the_best_partition(std::vector<Column> columns, const Plan& start,
                               const PartitionLimits& limits, Random& random) {
  const Problem& problem = start.problem();
  Prices prices{{}, std::vector<double>(problem.line_count())};
  for (int job = 0; job < problem.job_count(); ++job) prices.jobs.push_back(random.uniform(-5, 60));
  if (random.chance(0.5)) {
    CoveringLp lp(problem, columns, std::vector<double>(problem.job_count(), 1e9));
    prices = lp.solve({}) && random.chance(0.8) ? lp.prices() : Prices();
  }
  const Partition found = best_partition(problem, columns, start.draft(), limits, prices);
  for (const LineState& line : start.lines()) columns.push_back(line.column());
  EXPECT_EQ(found.failure, "");
  EXPECT_TRUE(found.proven);
  EXPECT_EQ(found.draft.score.cost, cheapest_partition(problem, columns));
  return found.draft.score < start.score();
}

double sum_of(const Prices& prices) {
  return std::accumulate(prices.jobs.begin(), prices.jobs.end(), 0.0) +
         std::accumulate(prices.lines.begin(), prices.lines.end(), 0.0);
}

TEST(SetPartitioning, EqualsBruteForceByPresolveAloneAndByCbcAlone) {
  int beat_the_start = 0;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem(seed % 2 == 0 ? random_instance(seed, 7, 3)
                                        : random_mixed_instance(seed, 7, 3));
    Random random(seed);
    const std::vector<Column> columns = random_pool(problem, random, 25);
    Plan start = random_plan(problem, random);
    if (seed % 3 != 0) Constructor(problem).insert_all(start, jobs_by_urgency(problem), random);
    const PartitionLimits limits = seed % 5 == 0
                                       ? PartitionLimits{.seconds = 600, .presolve_steps = 0}
                                       : PartitionLimits{.seconds = 600, .nodes = 0};
    beat_the_start += expect_the_best_partition(columns, start, limits, random) ? 1 : 0;
  }
  EXPECT_GT(beat_the_start, 150);
}

TEST(SetPartitioning, ClaimsNoFalseProofWhereTimesCountFrom1970) {
  int proven = 0;
  for (int seed = 0; seed < seed_count(60); ++seed) {
    const Problem problem(
        with_large_times(with_makespan(random_instance(seed, 7, 3), seed), 1, 1'800'000'000));
    Random random(seed);
    const std::vector<Column> columns = random_pool(problem, random, 25);
    const Draft start =
        seed % 2 == 0 ? Plan(problem).draft() : random_plan(problem, random).draft();
    std::vector<Column> all = columns;
    for (int line = 0; line < problem.line_count(); ++line) {
      all.push_back({line, sequence_cost(problem, line, start.lines[line]), start.lines[line]});
    }
    const Partition found =
        best_partition(problem, all, start, {.seconds = 600, .presolve_steps = 0});
    if (!found.proven) continue;
    ++proven;
    EXPECT_EQ(found.draft.score.cost, cheapest_partition(problem, all)) << seed;
  }
  EXPECT_GT(proven, 0);
}

TEST(SetPartitioning, EqualsBruteForceOnCellsWhereverPresolveGivesUp) {
  int beat_the_start = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Instance plant = generate(
        {.jobs = 18, .lines = 6, .seed = seed, .cells = 3, .overlap = random.below(3) * 0.2});
    if (seed % 3 == 0) plant.makespan_weight = 1;
    for (Job& job : plant.jobs) {
      if (seed % 4 == 0 && random.chance(0.3)) job.reject_penalty = random.below(150);
    }
    const Problem problem(plant);
    Plan start(problem);
    start.load(first_draft(problem, random_plan(problem, random).draft(), random, {}));
    const PartitionLimits limits{.seconds = 600, .presolve_steps = 2000 << random.below(10)};
    const std::vector<Column> columns = greedy_pool(problem, random, 10);
    beat_the_start += expect_the_best_partition(columns, start, limits, random) ? 1 : 0;
  }
  EXPECT_GT(beat_the_start, 100);
}

TEST(SetPartitioning, ClaimsNoProofWhenItsLimitsEndTheWork) {
  const Problem problem(generate({.jobs = 40}));
  Random random(1);
  const Partition found = best_partition(problem, greedy_pool(problem, random, 100),
                                         first_draft(problem, {}, random, {}),
                                         {.seconds = 600, .nodes = 0, .presolve_steps = 1000});
  EXPECT_FALSE(found.proven);
}

TEST(SetPartitioning, ReturnsTheStartWhenStoppedAtOnce) {
  const Problem problem(random_instance(1, 60, 4));
  Random random(1);
  const Draft start = first_draft(problem, {}, random, {});
  const Partition found = best_partition(problem, random_pool(problem, random, 500), start,
                                         {.seconds = 60, .should_stop = [] { return true; }});
  EXPECT_EQ(found.failure, "");
  EXPECT_EQ(found.draft.lines, start.lines);
  EXPECT_FALSE(found.proven);
}

TEST(CoveringLp, HasDualsThatProveItsValue) {
  for (int seed = 0; seed < 40; ++seed) {
    const Problem problem(random_instance(seed, 8, 3));
    Random random(seed);
    const std::vector<Column> columns = random_pool(problem, random, 30);
    CoveringLp lp(problem, columns, std::vector<double>(8, 1e9));
    ASSERT_TRUE(lp.solve({}));
    const Prices& prices = lp.prices();
    EXPECT_NEAR(sum_of(prices), lp.objective(), 1e-3);
    EXPECT_LE(lp.objective(), static_cast<double>(cheapest_partition(problem, columns)) + 1e-3);
    for (const Column& column : columns) EXPECT_GT(prices.reduced_cost(column), -1e-3);
  }
}

TEST(CoveringLp, IsApproachedFromBelowByTheVolumeAlgorithm) {
  const Problem problem(generate({.jobs = 40, .lines = 4}));
  Random random(1);
  const std::vector<Column> columns = random_pool(problem, random, 200);
  CoveringLp lp(problem, columns, std::vector<double>(40, 1e9));
  ASSERT_TRUE(lp.solve({}));
  Prices prices{std::vector<double>(40, 100), std::vector<double>(4)};
  estimate_covering(problem, columns, prices,
                    {.steps = 2000, .first_step = 0.3, .last_step = 0.002}, {});
  EXPECT_LE(sum_of(prices), lp.objective() + 1e-3);
  EXPECT_GE(sum_of(prices), 0.98 * lp.objective());
}

TEST(CoveringDive, MakesAScheduleFromColumnsThatOverlap) {
  for (int seed = 0; seed < 40; ++seed) {
    const Instance instance = random_instance(seed, 30, 4);
    const Problem problem(instance);
    Random random(seed);
    const Core core{random_pool(problem, random, 20),
                    {std::vector<double>(30, 100), std::vector<double>(4)}};
    const Draft draft =
        covering_dive(problem, core, random_plan(problem, random).draft(), random, {}).value();
    Plan plan(problem);
    plan.load(draft);
    EXPECT_EQ(plan.score(), draft.score);
    EXPECT_EQ(plain_cost(instance, draft.lines), cost_of_lines(plan));
  }
}

}  // namespace
}  // namespace hopt
