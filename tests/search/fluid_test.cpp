#include "search/start/fluid.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "fixtures/plain_cost.hpp"

namespace hopt {
namespace {

Instance one_line_of_jobs_due_at_once(int jobs, Random& random) {
  Instance instance{.lines = {{.id = "L"}}};
  for (int job = 0; job < jobs; ++job) {
    instance.jobs.push_back({.id = std::to_string(job),
                             .durations = {{0, random.between(10, 100)}},
                             .due = 0,
                             .tardiness_weight = random.between(1, 10)});
  }
  return instance;
}

Cost cost_of_the_fluid_order(const Instance& instance, Random& random) {
  const Problem problem(instance);
  EXPECT_TRUE(suits_fluid_order(problem));
  Meter meter;
  return fixtures::plain_cost(instance, {fluid_order(problem, random, meter)}).value();
}

TEST(FluidOrder, ComesCloseToSmithsRuleWhereThatIsOptimal) {
  Random random(1);
  const Instance instance = one_line_of_jobs_due_at_once(400, random);
  std::vector<int> smith(instance.jobs.size());
  std::iota(smith.begin(), smith.end(), 0);
  std::sort(smith.begin(), smith.end(), [&](int a, int b) {
    return instance.jobs[a].tardiness_weight * instance.jobs[b].durations[0].duration >
           instance.jobs[b].tardiness_weight * instance.jobs[a].durations[0].duration;
  });
  const Cost optimum = fixtures::plain_cost(instance, {smith}).value();
  EXPECT_LE(cost_of_the_fluid_order(instance, random), optimum + optimum / 200);
}

TEST(FluidOrder, LeavesNoJobLateWhereAllCanBeEarly) {
  Random random(2);
  Instance instance = one_line_of_jobs_due_at_once(400, random);
  Time end = 1000;
  for (Job& job : instance.jobs) job.due = end += job.durations[0].duration;
  random.shuffle(instance.jobs);
  EXPECT_EQ(cost_of_the_fluid_order(instance, random), 0);
}

}  // namespace
}  // namespace hopt
