// Line costs, fixed costs, setup costs and earliness in each way of costing a change, against the
// plain checker.
#include <gtest/gtest.h>

#include <cmath>

#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "fixtures/seed_count.hpp"
#include "search/exchange.hpp"
#include "search/lns/exchange_filter.hpp"
#include "search/moves/idle_delta.hpp"
#include "search/moves/move_delta.hpp"
#include "search/moves/proposer.hpp"
#include "search/parts/subproblem.hpp"

namespace hopt {
namespace {

using namespace fixtures;

struct Case {
  explicit Case(int seed)
      : instance(random_costed_instance(seed, 6 + seed % 20, 1 + seed % 3)),
        problem(instance),
        random(seed),
        plan(random_plan(problem, random)) {}

  /// Without what is left out.
  [[nodiscard]] std::optional<Cost> change_to(const Lines& lines) const {
    const std::optional<Cost> cost = plain_cost(instance, lines);
    return cost ? std::optional(*cost - plain_cost(instance, plan.draft().lines).value()) : cost;
  }
  /// A delta may be too high only where the problem says so.
  [[nodiscard]] bool agrees(Cost delta, Cost truth) const {
    return problem.has_exact_deltas() ? delta == truth : delta >= truth && delta < infeasible / 2;
  }

  Instance instance;
  Problem problem;
  Random random;
  Plan plan;
};

TEST(NewCosts, PlansAndScoresAgreeWithTheChecker) {
  for (int seed = 0; seed < seed_count(120); ++seed) {
    const Case test(seed);
    const Draft draft = test.plan.draft();
    ASSERT_EQ(cost_of_lines(test.plan), plain_cost_of_lines(test.instance, draft.lines)) << seed;
    ASSERT_EQ(score_of(test.problem, draft.lines), draft.score) << seed;
  }
}

TEST(NewCosts, TheInserterCostsRightlyAndWithoutEarlinessFindsTheBestPlace) {
  int insertions = 0;
  int best_found = 0;
  for (int seed = 0; seed < seed_count(120); ++seed) {
    const Case test(seed);
    Inserter inserter(test.problem);
    for (const int job : test.plan.draft().left_out(test.problem.job_count())) {
      const auto change_at = [&](int line, int position) {
        Lines lines = test.plan.draft().lines;
        lines[line].insert(lines[line].begin() + position, job);
        return test.change_to(lines);
      };
      Cost least = infeasible;
      for (const int line : test.problem.lines_of(job)) {
        for (int gap = 0; gap <= test.plan.line(line).size(); ++gap)
          least = std::min(least, change_at(line, gap).value_or(infeasible));
      }
      const auto best =
          inserter.best(job, test.plan.lines(), test.problem.lines_of(job), infeasible / 4, seed);
      ASSERT_EQ(best.has_value(), least < infeasible) << seed;
      if (!best) continue;
      ASSERT_TRUE(test.agrees(best->delta, change_at(best->line, best->position).value())) << seed;
      if (!test.problem.is_separable()) continue;
      ASSERT_TRUE(best->delta == least || test.problem.has_earliness()) << seed;
      ++insertions;
      best_found += best->delta == least ? 1 : 0;
    }
  }
  EXPECT_GT(best_found, 0.93 * insertions);
}

TEST(NewCosts, ExchangesAreCostedRightlyAndNeverFilteredOutWrongly) {
  for (int seed = 0; seed < seed_count(120); ++seed) {
    Case test(seed);
    ExchangeFilter filter(test.problem);
    for (const LineState& line : test.plan.lines()) filter.update(line);
    const auto block = [&] {
      const LineState& line = test.random.pick(test.plan.lines());
      const int begin = test.random.between(0, line.size());
      return Block{line.line(), begin,
                   test.random.between(begin, std::min(begin + 3, line.size()))};
    };
    for (int count = 0; count < 30; ++count) {
      const Exchange move{block(), block()};
      const auto& [first, second] = move;
      if (first.line == second.line && first.end > second.begin) continue;
      Lines lines = test.plan.draft().lines;
      const auto put = [&](const Block& leaving, const Block& arriving) {
        std::vector<int>& jobs = lines[leaving.line];
        const auto source = test.plan.line(arriving.line).jobs().begin();
        jobs.insert(jobs.erase(jobs.begin() + leaving.begin, jobs.begin() + leaving.end),
                    source + arriving.begin, source + arriving.end);
      };
      put(second, first);
      put(first, second);
      const std::optional<Cost> truth = test.change_to(lines);
      const Cost delta = exchange_delta(test.plan, move, infeasible);
      ASSERT_TRUE(truth ? test.agrees(delta, *truth) : delta > infeasible / 2) << seed;
      if (!truth || !test.problem.has_exact_deltas()) continue;
      ASSERT_EQ(exchange_delta(test.plan, move, *truth), *truth) << seed;
      ASSERT_GE(exchange_delta(test.plan, move, *truth - 1), *truth) << seed;
      ASSERT_LE(filter.least_delta(test.plan, move), static_cast<double>(*truth) + 0.01) << seed;
    }
  }
}

template <class Delta>
int make_small_moves(Case& test) {
  SoftPlan plan(test.problem);
  plan.reprice({.warp = 3, .forbidden = 20});
  plan.load(test.plan.draft());
  Proposer proposer(plan, test.random);
  Delta delta_of(test.problem, plan.penalties());
  const std::vector<MoveType> types = move_types(test.problem);
  SmallMove move;
  Draft draft;
  int made = 0;
  for (int count = 0; count < 60; ++count) {
    if (!proposer.propose(test.random.pick(types), move)) continue;
    const double delta = delta_of(move, 1e6);
    if (delta > 1e6) continue;
    const double before = plan.energy();
    plan.apply(move);
    EXPECT_TRUE(test.agrees(std::llround(delta), std::llround(plan.energy() - before)));
    plan.store(draft);
    EXPECT_EQ(plan.is_feasible() ? std::optional(plan.cost_of_lines()) : std::nullopt,
              plain_cost_of_lines(test.instance, draft.lines));
    ++made;
  }
  return made;
}

TEST(NewCosts, SmallMovesChangeTheEnergyAsPredicted) {
  int made = 0;
  for (int seed = 0; seed < seed_count(120) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Case test(seed);
    made += test.problem.has_earliness() ? make_small_moves<IdleDelta>(test)
                                         : make_small_moves<MoveDelta<Timing::unknown>>(test);
  }
  EXPECT_GT(made, 1000);
}

TEST(NewCosts, WhatAPartOfWholeLinesGainsTheScheduleGains) {
  for (int seed = 0; seed < seed_count(120); ++seed) {
    Case test(seed);
    if (!test.problem.is_separable()) continue;
    for (const Part& part : cut_into_parts(test.plan, {100, 2}, test.random)) {
      const Subproblem sub(test.plan, part);
      const Patch patch = sub.patch_for(random_plan(sub.problem(), test.random).draft());
      const Draft base = test.plan.draft();
      Lines lines = base.lines;
      for (std::size_t at = 0; at < patch.blocks.size(); ++at)
        lines[patch.blocks[at].line] = patch.jobs[at];
      ASSERT_EQ(base.score.cost - score_of(test.problem, lines).cost, patch.gain) << seed;
    }
  }
}

}  // namespace
}  // namespace hopt
