#include <gtest/gtest.h>

#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "search/constructor.hpp"
#include "search/spreading.hpp"
#include "search/start/dispatch.hpp"
#include "search/start/list_schedule.hpp"

namespace hopt {
namespace {

using namespace fixtures;

Instance identical_lines(int lines, const std::vector<Time>& durations) {
  Instance instance;
  for (int line = 0; line < lines; ++line) instance.lines.push_back({"L" + std::to_string(line)});
  for (const Time duration : durations) {
    Job& job = instance.jobs.emplace_back(Job{.id = std::to_string(instance.jobs.size())});
    for (int line = 0; line < lines; ++line) job.durations.push_back({line, duration});
  }
  return instance;
}

void expect_true_score(const Instance& instance, const Problem& problem, const Draft& draft) {
  const std::optional<Cost> cost = plain_cost(instance, draft.lines);
  ASSERT_TRUE(cost) << instance.name;
  Score score{0, cost.value_or(0)};
  for (const int job : draft.left_out(problem.job_count())) {
    score.cost += problem.job(job).omission_cost;
    score.missing += instance.jobs[job].reject_penalty ? 0 : 1;
  }
  EXPECT_EQ(draft.score, score) << instance.name;
}

Time makespan(const Problem& problem, const Draft& draft) {
  Plan plan(problem);
  plan.load(draft);
  return Makespan(plan.lines()).time();
}

TEST(FirstDraft, EveryRuleGivesAScheduleThatThePlainCheckerScoresAlike) {
  for (int seed = 0; seed < 200; ++seed) {
    const Instance instance = random_mixed_instance(seed, 25, 1 + seed % 3);
    const Problem problem(instance);
    Random random(seed);
    expect_true_score(instance, problem, list_draft(problem, jobs_by_urgency(problem)));
    expect_true_score(instance, problem, dispatch_forwards(problem, {}, 1 + seed % 30));
    if (seed % 3 == 0) expect_true_score(instance, problem, dispatch_backwards(problem, 0.2, 8));
    expect_true_score(instance, problem, first_draft(problem, {}, random, {}));
  }
}

TEST(FirstDraft, FindsSmithsOrderWhereAllJobsAreLate) {
  Instance instance = identical_lines(1, {6, 2, 9, 4});
  const std::vector<Cost> weights{1, 1, 9, 8};
  for (int job = 0; job < 4; ++job) {
    instance.jobs[job].due = 0;
    instance.jobs[job].tardiness_weight = weights[job];
  }
  const Problem problem(instance);
  EXPECT_EQ(dispatch_forwards(problem, {}, 2).lines, (Lines{{3, 2, 1, 0}}));
  EXPECT_EQ(dispatch_backwards(problem, 0.01, 8).lines, (Lines{{3, 2, 1, 0}}));
}

TEST(FirstDraft, TakesTheLongestJobsFirstForAMakespan) {
  Instance instance = identical_lines(2, {1, 1, 1, 1, 4});
  instance.makespan_weight = 1;
  const Problem problem(instance);
  Random random(1);
  EXPECT_EQ(first_draft(problem, {}, random, {}).score, (Score{0, 4}));
}

TEST(Constructor, AsksOnceAndAppendsTheRestWhenStopped) {
  const Instance instance = identical_lines(3, std::vector<Time>(3000, 5));
  const Problem problem(instance);
  Plan plan(problem);
  Random random(1);
  int questions = 0;
  Constructor(problem).insert_all(plan, jobs_by_urgency(problem), random, [&] {
    EXPECT_GT(plan.left_out_count(), 2000);
    return ++questions > 0;
  });
  EXPECT_EQ(questions, 1);
  EXPECT_EQ(plan.left_out_count(), 0);
  EXPECT_EQ(makespan(problem, plan.draft()), 5000);
}

TEST(Spread, UsesAnIdleLine) {
  const Instance instance = identical_lines(2, {30, 30, 20, 20, 20});
  const Problem problem(instance);
  EXPECT_EQ(makespan(problem, spread(problem, {.lines = {{0, 1, 2, 3, 4}, {}}}, {})), 60);
}

TEST(Spread, NeverCostsMoreOrEndsLater) {
  for (int seed = 0; seed < 100; ++seed) {
    const Instance instance = random_mixed_instance(seed, 20, 1 + seed % 4);
    const Problem problem(instance);
    Random random(seed);
    const Draft before = random_plan(problem, random).draft();
    const Draft after = spread(problem, before, {});
    expect_true_score(instance, problem, after);
    EXPECT_LE(after.score, before.score) << seed;
    EXPECT_LE(makespan(problem, after), makespan(problem, before)) << seed;
  }
}

}  // namespace
}  // namespace hopt
