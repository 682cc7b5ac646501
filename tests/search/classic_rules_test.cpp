#include "search/start/classic_rules.hpp"

#include <gtest/gtest.h>

#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "search/constructor.hpp"

namespace hopt {
namespace {

using namespace fixtures;

Instance one_line(int jobs, Random& random) {
  Instance instance{.lines = {{.id = "L"}}};
  for (int job = 0; job < jobs; ++job) {
    instance.jobs.push_back({.id = std::to_string(job), .durations = {{0, random.between(1, 30)}}});
  }
  return instance;
}

Draft best_rule(const Problem& problem) {
  Random random(1);
  return best_of_classic_rules(problem, first_draft(problem, {}, random, {}), [] { return false; });
}

TEST(ClassicRules, MooreAndHodgsonsLeavesTheFewestJobsLate) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Instance instance = one_line(7, random);
    for (Job& job : instance.jobs) {
      job.due = random.between(10, 80);
      job.late_penalty = 1;
    }
    EXPECT_EQ(plain_cost(instance, {without_the_least_worthy(Problem(instance), 1)}),
              brute_force_optimum(instance))
        << seed;
  }
}

TEST(ClassicRules, SmithsGivesTheLeastSumOfEndsWithinDeadlines) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Instance instance = one_line(7, random);
    Time end = 0;
    for (Job& job : instance.jobs) {
      end += job.durations[0].duration;
      job.deadline = end + random.below(40);
      job.due = 0;
      job.tardiness_weight = 1;
    }
    random.shuffle(instance.jobs);
    EXPECT_EQ(plain_cost(instance, {backwards_within_deadlines(Problem(instance))}),
              brute_force_optimum(instance))
        << seed;
  }
}

TEST(ClassicRules, KeepTightDeadlinesThatDueDatesContradict) {
  Random random(1);
  Instance instance = one_line(300, random);
  Time end = 0;
  for (Job& job : instance.jobs) {
    job.deadline = end += job.durations[0].duration;
    job.due = random.below(end);
    job.tardiness_weight = 1;
  }
  EXPECT_TRUE(best_rule(Problem(instance)).score.complete());
}

TEST(ClassicRules, FillShiftsThatPairsOfJobsFitExactly) {
  Instance instance{.lines = {{.id = "L", .calendar = 0}},
                    .makespan_weight = 1,
                    .calendars = {{"days", {{100, 200, 200}}}}};
  for (int duration = 31; duration <= 69; ++duration) {
    for (const char* copy : {"a", "b"}) {
      instance.jobs.push_back(
          {.id = copy + std::to_string(duration), .durations = {{0, duration}}});
    }
  }
  EXPECT_EQ(plain_cost(instance, fill_shifts(Problem(instance)).lines), 39 * 200 - 100);
}

TEST(ClassicRules, RejectACheapJobThatWouldStretchTheMakespan) {
  Random random(1);
  Instance instance = one_line(2000, random);
  instance.makespan_weight = 1;
  instance.jobs[7].release = 1'000'000;
  instance.jobs[7].reject_penalty = 9;
  EXPECT_EQ(best_rule(Problem(instance)).left_out(2000), std::vector{7});
}

TEST(ClassicRules, GiveWhatTheCheckerSaysUnderAllRules) {
  for (int seed = 0; seed < 300; ++seed) {
    const Instance instance = random_mixed_instance(seed, 15, 1 + seed % 3);
    const Problem problem(instance);
    const Draft draft = best_rule(problem);
    if (!draft.score.complete()) {
      EXPECT_EQ(draft.score, score_of(problem, draft.lines)) << seed;
      continue;
    }
    EXPECT_EQ(check(instance, {draft.lines, draft.left_out(15)}).objective(), draft.score.cost)
        << seed;
  }
}

}  // namespace
}  // namespace hopt
