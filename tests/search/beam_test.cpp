#include "search/beam.hpp"

#include <gtest/gtest.h>

#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"

namespace hopt {
namespace {

TEST(BeamSearch, MostlyReachesTheBruteForceOptimumWhenWide) {
  int matched = 0;
  for (int seed = 0; seed < 60; ++seed) {
    Instance instance = fixtures::random_mixed_instance(seed, 7, 1);
    Random random(seed);
    for (Job& job : instance.jobs) {
      job.deadline = job.release + random.between(10, 60);
      job.reject_penalty = random.between(20, 200);
    }
    const Problem problem(instance);
    ASSERT_TRUE(suits_beam_search(problem));
    Meter meter;
    const Draft guide = fixtures::random_plan(problem, random).draft();
    const Draft found = beam_search(problem, guide, 1000, random, meter);
    const Schedule schedule{found.lines, found.left_out(problem.job_count())};
    ASSERT_EQ(check(instance, schedule).objective(), found.score.cost);
    matched += found.score.cost == fixtures::brute_force_optimum(instance) ? 1 : 0;
  }
  EXPECT_GE(matched, 57);
}

}  // namespace
}  // namespace hopt
