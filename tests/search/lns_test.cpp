#include <gtest/gtest.h>

#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "search/lns/annealer.hpp"

namespace hopt {
namespace {

using namespace fixtures;

/// Weighted tardiness on two identical lines.
Instance twin_lines(int seed, int jobs) {
  Random random(seed);
  Instance instance{.lines = {{.id = "A"}, {.id = "B"}}};
  for (int job = 0; job < jobs; ++job) {
    const Time duration = random.between(1, 40);
    instance.jobs.push_back({.id = std::to_string(job),
                             .durations = {{0, duration}, {1, duration}},
                             .due = random.below(8 * jobs),
                             .tardiness_weight = random.between(1, 9)});
  }
  return instance;
}

TEST(Descent, NeverCostsMoreAndAgreesWithThePlainChecker) {
  int improved = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Instance instance =
        (seed % 2 == 0 ? random_instance : random_mixed_instance)(seed, 24, 1 + seed % 3);
    const Problem problem(instance);
    Random random(seed);
    Plan plan = random_plan(problem, random);
    const Score before = plan.score();
    Descent descent(problem);
    for (int job = 0; job < problem.job_count(); ++job) descent.wake(job);
    Meter meter;
    descent.descend(plan, random, meter);
    ASSERT_LE(plan.score(), before);
    ASSERT_EQ(plain_cost_of_lines(instance, plan.draft().lines), cost_of_lines(plan));
    improved += plan.score() < before ? 1 : 0;
  }
  EXPECT_GT(improved, 250);
}

/// Of the assignments, in the jobs' own order, in which no line ever leads by more than a job.
Cost best_level_assignment(const Instance& instance) {
  const auto duration = [](const Job& job) { return job.durations[0].duration; };
  const Time longest = duration(std::ranges::max(instance.jobs, {}, duration));
  Cost best = infeasible;
  for (unsigned choice = 0; choice < 1U << instance.jobs.size(); ++choice) {
    Lines lines(2);
    Time lead = 0;
    bool level = true;
    for (int job = 0; job < std::ssize(instance.jobs); ++job) {
      const unsigned line = choice >> job & 1U;
      lines[line].push_back(job);
      lead += (line == 0 ? 1 : -1) * duration(instance.jobs[job]);
      level = level && std::abs(lead) <= longest;
    }
    if (level) best = std::min(best, plain_cost(instance, lines).value());
  }
  return best;
}

TEST(Redistribution, DealsJobsAtLeastAsWellAsBruteForceOverLevelAssignments) {
  for (int seed = 0; seed < 20; ++seed) {
    const Instance instance = twin_lines(seed, 9);
    const Problem problem(instance);
    Plan plan(problem);
    plan.load({.lines = {{0, 1, 2, 3, 4, 5, 6, 7, 8}, {}}});
    Random random(seed);
    Redistribution().improve(plan, 0, 1, random);
    ASSERT_EQ(plain_cost(instance, plan.draft().lines), plan.cost());
    ASSERT_LE(plan.cost(), best_level_assignment(instance));
  }
}

// The best deal keeps the lines level, and no swap of two jobs finds it.
TEST(Redistribution, FillsTheGapBeforeAPinnedJob) {
  Instance instance{.lines = {{.id = "A"}, {.id = "B"}}};
  const auto add = [&](Time duration) -> Job& {
    return instance.jobs.emplace_back(Job{.id = std::to_string(instance.jobs.size()),
                                          .durations = {{0, duration}, {1, duration}}});
  };
  for (const Time duration : {20, 20, 13, 14, 15}) add(duration);
  Job& closing = add(100'000);
  closing.release = 42;
  closing.deadline = 100'042;
  Job& last = add(30);
  last.due = 0;
  last.tardiness_weight = 1;
  const Problem problem(instance);
  Plan plan(problem);
  plan.load({.lines = {{0, 1, 5}, {2, 3, 4, 6}}});
  ASSERT_EQ(plan.cost(), 72);
  Random random(1);
  for (int attempt = 0; attempt < 10; ++attempt) Redistribution().improve(plan, 0, 1, random);
  EXPECT_EQ(plain_cost(instance, plan.draft().lines), 70);
}

TEST(Redistribution, NeverCostsMoreWithEarlinessBeforeAPinnedJob) {
  for (int seed = 0; seed < 20; ++seed) {
    Instance instance = twin_lines(seed, 9);
    for (Job& job : instance.jobs) job.earliness_weight = 1;
    instance.jobs.push_back(
        {.id = "pinned", .durations = {{0, 50}, {1, 50}}, .release = 200, .deadline = 250});
    const Problem problem(instance);
    Plan plan(problem);
    plan.load({.lines = {{0, 1, 2, 3, 9}, {4, 5, 6, 7, 8}}});
    const Cost before = plan.cost();
    Random random(seed);
    Redistribution().improve(plan, 0, 1, random);
    ASSERT_LE(plan.cost(), before);
    ASSERT_EQ(plain_cost(instance, plan.draft().lines), plan.cost());
  }
}

TEST(LnsAnnealer, ReachesTheBruteForceOptimumWithDescents) {
  for (int seed = 0; seed < 2; ++seed) {
    const Instance instance = twin_lines(seed, 8);
    const Problem problem(instance);
    Random random(seed);
    Meter meter;
    LnsAnnealer annealer(problem, random, meter, true);
    annealer.start_from(random_plan(problem, random).draft());
    for (int step = 0; step < 200; ++step) annealer.step();
    EXPECT_EQ(annealer.best().score.cost, brute_force_optimum(instance));
  }
}

}  // namespace
}  // namespace hopt
