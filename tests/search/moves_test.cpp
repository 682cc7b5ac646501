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

/// A family for each job, and one table of symmetric setups for all lines.
Instance with_job_to_job_setups(int seed, int jobs, int lines) {
  Random random(seed);
  Instance instance{.setup_tables = {{.name = "T"}}};
  auto& times = instance.setup_tables[0].times;
  times.resize(jobs);
  for (int line = 0; line < lines; ++line)
    instance.lines.push_back({.id = "L" + std::to_string(line), .setup_table = 0});
  for (int job = 0; job < jobs; ++job) {
    instance.families.push_back(std::to_string(job));
    instance.jobs.push_back({.id = std::to_string(job), .family = job});
    for (int line = 0; line < lines; ++line) instance.jobs.back().durations.push_back({line, 5});
    for (int other = 0; other < jobs; ++other) {
      times[job].emplace_back(other < job ? *times[other][job]
                                          : (other > job ? random.between(1, 1000) : 0));
    }
  }
  return instance;
}

TEST(SmallMoves, ThatFollowAPredecessorKeepEveryJobAndMakeAShortSetup) {
  for (int seed = 0; seed < 12; ++seed) {
    const Instance instance = with_job_to_job_setups(seed, 100, 1 + seed % 4);
    const Problem problem(instance);
    Random random(seed);
    SoftPlan plan(problem);
    Draft draft{.lines = Lines(problem.line_count())};
    for (int job = 0; job < problem.job_count(); ++job)
      draft.lines[job % problem.line_count()].push_back(job);
    plan.load(draft);
    Proposer proposer(plan, random);
    MoveDelta<Timing::plain> delta_of(problem, plan.penalties());
    std::vector<MoveType> types = move_types(problem);
    std::erase_if(types, [](const MoveType& type) {
      return type.shape != MoveType::Shape::follow && type.shape != MoveType::Shape::link;
    });
    ASSERT_FALSE(types.empty());
    const double first = plan.energy();
    SmallMove move;
    for (int count = 0; count < 300; ++count) {
      if (!proposer.propose(random.pick(types), move)) continue;
      const double expected = plan.energy() + delta_of(move, 1e15);
      plan.apply(move);
      plan.store(draft);
      ASSERT_NEAR(plan.energy(), expected, 1e-6) << seed;
      ASSERT_EQ(plain_score(instance, problem, draft), draft.score.cost) << seed;
    }
    EXPECT_LT(plan.energy(), 0.7 * first) << seed;  // Though no move was turned away.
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
