#include <gtest/gtest.h>

#include <map>

#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "hopt/solve.hpp"
#include "methods/stream.hpp"
#include "model/generator.hpp"

namespace hopt {
namespace {

using namespace fixtures;

TEST(Hopt, IsNoWorseThanEachCellsBestScheduleEvenWithATinyPoolAndNoTime) {
  constexpr int iterations = 200;
  const Instance plant = generate({.jobs = 120, .cells = 6});
  const Problem problem(plant);
  // The one worker's search, as `solve` runs it.
  Swo swo(problem, swo_settings(Settings("hopt", {})), Random(1));
  std::map<int, Cost> best_of_cell;  // By the cell's first line.
  Cost best_whole = infeasible;
  for (int iteration = 0; iteration < iterations; ++iteration) {
    const Plan& plan = swo.iterate();
    best_whole = std::min(best_whole, plan.cost());
    std::map<int, Cost> costs;
    for (const LineState& line : plan.lines()) {
      costs[problem.lines_of(problem.line(line.line()).jobs.front()).front()] += line.cost();
    }
    for (const auto& [cell, cost] : costs) {
      Cost& best = best_of_cell.try_emplace(cell, cost).first->second;
      best = std::min(best, cost);
    }
  }
  Cost joined = 0;
  for (const auto& [cell, cost] : best_of_cell) joined += cost;
  ASSERT_LT(joined, best_whole);

  for (const char* seconds : {"0", "600"}) {
    const Solution solution = solve(
        plant, {.method = "hopt",
                .iterations = iterations,
                .threads = 1,
                .parameters = {
                    {"recombination", "plain"}, {"pool_size", "100"}, {"mip_seconds", seconds}}});
    EXPECT_EQ(solution.stats.search_objective, best_whole);
    EXPECT_LE(solution.objective, joined);
  }
}

TEST(Hopt, ProvesItsPartitionThePoolsBestWithoutCallingItOptimal) {
  const Solution solution = solve(generate({.jobs = 148, .cells = 6, .overlap = 0.15}),
                                  {.method = "hopt",
                                   .iterations = 100,
                                   .threads = 2,
                                   .parameters = {{"recombination", "plain"}}});
  EXPECT_EQ(solution.stats.counters.at("pool_proven"), 1);
  EXPECT_LE(solution.stats.counters.at("pool_lp"), static_cast<double>(solution.objective) + 1e-3);
  EXPECT_LT(solution.objective, solution.stats.search_objective);
  EXPECT_EQ(solution.status, Status::feasible);
  EXPECT_EQ(solution.lower_bound, std::nullopt);
}

TEST(PaperMethods, AsPublishedMostlyMatchBruteForceUnderAllRules) {
  const std::vector<Options> methods{
      {.method = "swo",
       .parameters = {{"forbidden_price", "5"}, {"first_sequence", "flexibility"}}},
      {.method = "hopt", .parameters = {{"forbidden_price", "5"}, {"recombination", "plain"}}},
      {.method = "tabu", .parameters = {{"variant", "steepest"}}}};
  for (Options options : methods) {
    options.iterations = 200;
    options.threads = 1;
    int matched = 0;
    for (int seed = 0; seed < 100; ++seed) {
      const Instance instance = random_mixed_instance(seed, 1 + seed % 6, 1 + seed % 3);
      const std::optional<Cost> optimum = brute_force_optimum(instance);
      const Solution solution = solve(instance, options);
      if (solution.status == Status::no_schedule) {
        matched += optimum ? 0 : 1;
        continue;
      }
      ASSERT_GE(solution.objective, optimum.value());
      matched += solution.objective == optimum ? 1 : 0;
    }
    EXPECT_GE(matched, 80) << options.method;
  }
}

TEST(Tabu, EndsAfterTheTimeOfSoManySwoIterations) {
  const Solution solution =
      solve(generate({.jobs = 60}), {.method = "tabu",
                                     .iterations = 50,
                                     .threads = 1,
                                     .parameters = {{"iteration_length", "swo"}}});
  EXPECT_EQ(solution.stats.stop_reason, "iterations");
  EXPECT_GT(solution.stats.iterations, 0);
}

}  // namespace
}  // namespace hopt
