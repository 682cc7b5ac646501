#include <gtest/gtest.h>

#include <numeric>

#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "search/lns/annealer.hpp"
#include "search/parts/subproblem.hpp"

namespace hopt {
namespace {

using namespace fixtures;

Instance instance_for_parts(int seed) {
  return (seed % 2 == 0 ? random_instance : random_mixed_instance)(seed, 48, 1 + seed % 4);
}

TEST(Parts, HoldEachPlacedJobOnceAndNoLeftOutJobTwice) {
  for (int seed = 0; seed < 100; ++seed) {
    const Problem problem(instance_for_parts(seed));
    Random random(seed);
    const Plan plan = random_plan(problem, random);
    std::vector<int> times_held(problem.job_count());
    std::vector<int> all_jobs(problem.job_count());
    std::iota(all_jobs.begin(), all_jobs.end(), 0);
    for (const Part& part :
         cut_into_parts(plan, {random.between(3, 20), random.between(1, 4)}, random)) {
      const Subproblem subproblem(plan, part);
      for (const int job : subproblem.own_share(all_jobs)) ++times_held[job];
    }
    for (int job = 0; job < problem.job_count(); ++job) {
      ASSERT_LE(times_held[job], 1);
      ASSERT_GE(times_held[job], plan.is_placed(job) ? 1 : 0);
    }
  }
}

TEST(Parts, CostInsertionsWithWhatFollowsAsAFreshTimingDoes) {
  for (int seed = 0; seed < 60; ++seed) {
    const Problem problem(instance_for_parts(seed));
    Random random(seed);
    const Plan whole = random_plan(problem, random);
    for (const Part& part : cut_into_parts(whole, {12, 2}, random)) {
      const Subproblem subproblem(whole, part);
      const Plan plan = random_plan(subproblem.problem(), random);
      ASSERT_EQ(plan.score(), score_of(subproblem.problem(), plan.draft().lines));
      for (const int job : plan.draft().left_out(subproblem.problem().job_count())) {
        const LineState& line = random.pick(plan.lines());
        const int position = random.between(0, line.size());
        std::vector<int> order = line.jobs();
        order.insert(order.begin() + position, job);
        ASSERT_EQ(std::min(line.cost_with(job, position), infeasible),
                  sequence_cost(subproblem.problem(), line.line(), order));
      }
    }
  }
}

TEST(Parts, GiveAScheduleThatTheCheckerPassesAndThatIsNoWorse) {
  int added_up = 0;
  for (int seed = 0; seed < 60; ++seed) {
    const Instance instance = instance_for_parts(seed);
    const Problem problem(instance);
    Random random(seed);
    Plan plan = random_plan(problem, random);
    const Draft base = plan.draft();
    std::vector<Patch> patches;
    Score best_alone = base.score;
    for (const Part& part : cut_into_parts(plan, {10, 2}, random)) {
      const Subproblem subproblem(plan, part);
      Meter meter;
      LnsAnnealer annealer(subproblem.problem(), random, meter, seed % 3 == 0);
      annealer.start_from(subproblem.start());
      for (int step = 0; step < 15; ++step) annealer.step();
      patches.push_back(subproblem.patch_for(annealer.best()));
      best_alone =
          std::min(best_alone, patched(problem, base, {patches.back()}, Keep::gains, {}).score);
    }
    const Draft all = patched(problem, base, patches, Keep::gains, {});
    plan.load(all);
    ASSERT_EQ(plan.score(), all.score);
    ASSERT_EQ(plain_cost_of_lines(instance, all.lines), cost_of_lines(plan));
    ASSERT_LE(all.score, base.score);
    added_up += all.score < best_alone ? 1 : 0;
  }
  EXPECT_GT(added_up, 30);
}

}  // namespace
}  // namespace hopt
