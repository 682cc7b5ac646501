#include "search/tabu.hpp"

#include <gtest/gtest.h>

#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "model/generator.hpp"
#include "search/constructor.hpp"

namespace hopt {
namespace {

using namespace fixtures;

/// By the plain checker: the least cost after one job has gone to another position on its line.
Cost best_after_moving_within_a_line(const Instance& instance, const Lines& lines) {
  Cost best = infeasible;
  for (std::size_t line = 0; line < lines.size(); ++line) {
    for (int from = 0; from < std::ssize(lines[line]); ++from) {
      for (int to = 0; to < std::ssize(lines[line]); ++to) {
        Lines moved = lines;
        moved[line].erase(moved[line].begin() + from);
        moved[line].insert(moved[line].begin() + to, lines[line][from]);
        best = std::min(best, plain_cost(instance, moved).value_or(infeasible));
      }
    }
  }
  return best;
}

TEST(Tabu, SteepestFirstStepMissesNoGainUnderAnyRule) {
  int gains = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const Instance instance = random_mixed_instance(seed, 9, 2);
    const Problem problem(instance);
    Random random(seed);
    const Plan start = random_plan(problem, random);
    const Lines lines = start.draft().lines;
    const Cost gain =
        plain_cost(instance, lines).value() - best_after_moving_within_a_line(instance, lines);
    if (gain <= 0) continue;
    Tabu tabu(problem, start.draft(), {.tenure = 5, .steepest = true}, random);
    EXPECT_LE(tabu.iterate().cost(), start.cost() - gain) << seed;
    ++gains;
  }
  EXPECT_GT(gains, 100);
}

TEST(Tabu, SteepestGoesUphillButNeverStraightBack) {
  const Problem problem(generate({.jobs = 30, .lines = 4}));
  Random random(1);
  Draft before = first_draft(problem, {}, random, {});
  Tabu tabu(problem, before, {.tenure = 3, .steepest = true}, random);
  Draft present = tabu.iterate().draft();
  int uphill = 0;
  for (int step = 0; step < 200; ++step) {
    const Draft next = tabu.iterate().draft();
    ASSERT_NE(next.lines, before.lines) << step;
    uphill += next.score > present.score ? 1 : 0;
    before = std::exchange(present, next);
  }
  EXPECT_GT(uphill, 0);
}

TEST(Tabu, BalancesLinesForTheMakespan) {
  Instance instance{.lines = {{.id = "L1"}, {.id = "L2"}, {.id = "L3"}}, .makespan_weight = 1};
  Draft start{.lines = Lines(3)};
  for (int job = 0; job < 9; ++job) {
    const Time time = job + 1;
    instance.jobs.push_back(
        {.id = std::to_string(job), .durations = {{0, time}, {1, time}, {2, time}}});
    start.lines[0].push_back(job);
  }
  const Problem problem(instance);
  for (const bool steepest : {false, true}) {
    Tabu tabu(problem, start, {.tenure = 2, .steepest = steepest}, Random(1));
    Cost best = infeasible;
    for (int step = 0; step < 200; ++step) best = std::min(best, tabu.iterate().cost());
    EXPECT_EQ(best, 45 / 3) << steepest;
  }
}

}  // namespace
}  // namespace hopt
