#include <gtest/gtest.h>

#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "search/moves/move_annealer.hpp"
#include "search/moves/move_delta.hpp"

namespace hopt {
namespace {

using namespace fixtures;

Instance instance_for_moves(int seed, int jobs) {
  Instance instance =
      (seed % 2 == 0 ? random_instance : random_mixed_instance)(seed, jobs, 1 + seed % 3);
  // Only then are blocks reversed.
  for (SetupTable& table : instance.setup_tables) {
    for (std::size_t from = 0; seed % 5 == 0 && from < table.times.size(); ++from) {
      for (std::size_t to = 0; to < from; ++to) table.times[from][to] = table.times[to][from];
    }
  }
  return instance;
}

/// By the plain checker.
std::optional<Cost> plain_score(const Instance& instance, const Problem& problem,
                                const Draft& draft) {
  std::optional<Cost> cost = plain_cost(instance, draft.lines);
  for (const int job : draft.left_out(problem.job_count())) {
    if (cost) *cost += problem.job(job).omission_cost;
  }
  return cost;
}

TEST(SmallMoves, ChangeTheEnergyAsPredictedAndAreFeasibleWhereTheCheckerSaysSo) {
  int broken = 0;
  int made = 0;
  for (int seed = 0; seed < 120; ++seed) {
    const Instance instance = instance_for_moves(seed, 14);
    const Problem problem(instance);
    Random random(seed);
    SoftPlan plan(problem);
    plan.reprice({.warp = 3, .forbidden = 20, .load = 0.5, .overtime = 2, .deadline = 40});
    plan.load(random_plan(problem, random).draft());
    Proposer proposer(plan, random);
    MoveDelta<Timing::unknown> delta_of(problem, plan.penalties());
    const std::vector<MoveType> types = move_types(problem);
    SmallMove move;
    Draft draft;
    for (int count = 0; count < 60; ++count) {
      if (!proposer.propose(random.pick(types), move)) continue;
      const double delta = delta_of(move, 1e6);
      if (delta > 1e6) continue;
      const double before = plan.energy();
      plan.apply(move);
      ASSERT_NEAR(plan.energy(), before + delta, 1e-6) << seed;
      plan.store(draft);
      const std::optional<Cost> cost = plain_score(instance, problem, draft);
      ASSERT_EQ(plan.is_feasible(), cost.has_value()) << seed;
      ASSERT_EQ(draft.score.cost, cost.value_or(infeasible)) << seed;
      broken += cost ? 0 : 1;
      ++made;
    }
  }
  EXPECT_GT(broken, 100);
  EXPECT_GT(made, broken + 1000);
}

TEST(SmallMoves, AreNeverTurnedAwayWithinTheLimitWhileNoRuleCanBreak) {
  for (int seed = 0; seed < 150; ++seed) {
    Instance instance = random_instance(seed, 20, 1 + seed % 3);
    for (Job& job : instance.jobs) job.deadline.reset();
    const Problem problem(instance);
    Random random(seed);
    SoftPlan plan(problem);
    plan.load(random_plan(problem, random).draft());
    Proposer proposer(plan, random);
    MoveDelta<Timing::plain> delta_of(problem, plan.penalties());
    const std::vector<MoveType> types = move_types(problem);
    SmallMove move;
    for (int count = 0; count < 200; ++count) {
      if (!proposer.propose(random.pick(types), move)) continue;
      const double delta = delta_of(move, 1e15);
      if (delta > 1e15) continue;
      ASSERT_EQ(delta_of(move, delta), delta) << seed;
    }
  }
}

TEST(MoveAnnealer, MostlyReachesTheBruteForceOptimum) {
  int matched = 0;
  for (int seed = 0; seed < 40; ++seed) {
    const Instance instance = instance_for_moves(seed, 6);
    const Problem problem(instance);
    Random random(seed);
    Meter meter;
    MoveAnnealer annealer(problem, random, meter);
    annealer.start_from(random_plan(problem, random).draft());
    constexpr int steps = 300;
    for (int step = 0; step < steps; ++step) {
      annealer.set_heat(1 - step / double{steps});
      annealer.step();
    }
    const Draft& best = annealer.best();
    ASSERT_EQ(plain_score(instance, problem, best), best.score.cost) << seed;
    const std::optional<Cost> found =
        best.score.complete() ? std::optional(best.score.cost) : std::nullopt;
    matched += found == brute_force_optimum(instance) ? 1 : 0;
  }
  EXPECT_GE(matched, 34);
}

}  // namespace
}  // namespace hopt
