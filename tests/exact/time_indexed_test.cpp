#include <gtest/gtest.h>

#include <hwy/targets.h>
#include <algorithm>

#include "exact/branch_and_price.hpp"
#include "exact/simple_bounds.hpp"
#include "exact/time_indexed_line.hpp"
#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "fixtures/seed_count.hpp"
#include "search/line_state.hpp"

namespace hopt {
namespace {

Instance instance_with_any_rules(int seed, int jobs, int lines) {
  return (seed % 3 == 0 ? fixtures::random_mixed_instance : fixtures::random_costed_instance)(
      seed, jobs, lines);
}

/// Over all orders that begin with `order` and repeat no job, or with `repeats` none twice running.
Price least_of_orders(const Problem& problem, const FixedPrices& prices, bool repeats,
                      std::vector<int>& order) {
  Price least = sequence_cost(problem, 0, order);
  if (least >= infeasible) return infeasible;
  for (const int job : order) least -= prices.prizes[job];
  for (const int job : problem.line(0).jobs) {
    if (repeats ? !order.empty() && order.back() == job : std::ranges::count(order, job) > 0)
      continue;
    order.push_back(job);
    least = std::min(least, least_of_orders(problem, prices, repeats, order));
    order.pop_back();
  }
  return least;
}

TEST(TimeIndexedLine, IsNeverAboveAnOrderAtAnyResolution) {
  for (int seed = 0; seed < fixtures::seed_count(300); ++seed) {
    const Problem problem(instance_with_any_rules(seed, 5, 1));
    const ShortestSetups setups(problem);
    Random random(seed);
    const Resolution resolution{problem.horizon(), random.between(1, 4), random.below(3)};
    FixedPrices prices;
    for (int job = 0; job < problem.job_count(); ++job) {
      const bool takes_no_cell =
          std::max(problem.duration(job, 0), setups.after_a_job(0, job).time) < resolution.cell;
      prices.prizes.push_back(random.between(-10, takes_no_cell ? 0 : 90));
    }
    std::vector<int> order;
    EXPECT_LE(TimeIndexedLine(problem, setups, 0, resolution, 1).price(prices).least,
              least_of_orders(problem, prices, false, order))
        << seed;
  }
}

TEST(TimeIndexedLine, FindsTheBestWalkInCellsOfOneUnitOnEachInstructionSet) {
  const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  for (int seed = 0; seed < fixtures::seed_count(150); ++seed) {
    hwy::SetSupportedTargetsForTest(targets[seed / 2 % targets.size()]);
    Instance instance = fixtures::with_priced_arcs(fixtures::random_instance(seed, 4, 1), seed);
    if (seed % 2 == 0) instance = fixtures::with_earliness(instance, seed);
    Random random(seed);
    for (Job& job : instance.jobs) {
      job.deadline = random.between(15, 30);
      job.durations = {{0, random.between(3, 10)}};
    }
    const Problem problem(instance);
    TimeIndexedLine line(problem, ShortestSetups(problem), 0, {problem.horizon()}, 1);
    for (int round = 0; round < 2; ++round) {
      FixedPrices prices;
      for (int job = 0; job < problem.job_count(); ++job)
        prices.prizes.push_back(random.between(-10, 120));
      std::vector<int> order;
      const PricingResult result = line.price(prices);
      EXPECT_EQ(result.least, least_of_orders(problem, prices, true, order)) << seed;
      order = result.routes.front().jobs;
      std::ranges::reverse(order);
      Price value = sequence_cost(problem, 0, order);
      for (const int job : order) value -= prices.prizes[job];
      EXPECT_EQ(value, result.least) << seed;
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(TimeIndexedBound, IsNeverAboveTheOptimum) {
  int raised = 0;
  for (int seed = 0; seed < fixtures::seed_count(120); ++seed) {
    Instance instance = instance_with_any_rules(seed, 6, 1 + seed / 3 % 3);
    if (seed % 4 == 0 && !has_earliness(instance))
      instance = fixtures::with_large_times(instance, 61, 1'800'000'000);
    const Problem problem(instance);
    const std::optional<Cost> optimum = fixtures::brute_force_optimum(instance);
    // A poor start has a horizon that fits no good schedule, and a cost that hides no excess.
    Random random(seed);
    const Plan start = fixtures::random_plan(problem, random);
    if (!optimum) continue;
    ExactSetup setup{
        .max_rounds = 500, .use_tree = false, .start_cost = 2 * *optimum + cost_step(problem)};
    for (const LineState& line : start.lines()) setup.start_columns.push_back(line.column());
    Ranks ranks = Ranks::alone();
    const Cost bound = branch_and_price(ranks, problem, setup).lower_bound;
    EXPECT_LE(bound, *optimum) << seed;
    raised += bound > simple_bound(problem).cost ? 1 : 0;
  }
  EXPECT_GT(raised, 20);
}

TEST(TimeIndexedBound, ComesCloseToSmithsRule) {
  Random random(1);
  Instance instance{.lines = {{.id = "L"}}};
  std::vector<int> order;
  for (int job = 0; job < 30; ++job) {
    instance.jobs.push_back({.id = std::to_string(job),
                             .durations = {{0, random.between(1, 30)}},
                             .due = 0,
                             .tardiness_weight = random.between(1, 9)});
    order.push_back(job);
  }
  const Problem problem(instance);
  const Column start{0, sequence_cost(problem, 0, order), order};
  std::ranges::sort(order, {}, [&](int job) {
    return double(problem.duration(job, 0)) / double(problem.job(job).tardiness_weight);
  });
  const Cost optimum = sequence_cost(problem, 0, order);
  Ranks ranks = Ranks::alone();
  const Cost bound = branch_and_price(ranks, problem,
                                      {.max_rounds = 1500,
                                       .use_tree = false,
                                       .start_cost = start.cost,
                                       .start_columns = {start}})
                         .lower_bound;
  EXPECT_LE(bound, optimum);
  EXPECT_GT(bound, optimum - optimum / 100);
}

}  // namespace
}  // namespace hopt
