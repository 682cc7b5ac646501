#include "search/beam/beam.hpp"

#include <gtest/gtest.h>

#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"

namespace hopt {
namespace {

Draft beam_of(const Problem& problem, int steps, int width, Random& random) {
  Meter meter;
  TimedRelaxation relaxation(fixtures::random_plan(problem, random));
  relaxation.tighten({steps, 0.03, 0.002}, random, meter);
  return beam_search(relaxation, width, meter);
}

TEST(BeamSearch, ReachesTheBruteForceOptimumWhenWideUnderAllRules) {
  for (int seed = 0; seed < 60; ++seed) {
    Instance instance = fixtures::random_mixed_instance(seed, 6, 1 + seed % 2);
    instance.makespan_weight = 0;
    const Problem problem(instance);
    Random random(seed);
    const Draft found = beam_of(problem, 5, 3000, random);
    const auto optimum = fixtures::brute_force_optimum(instance);
    ASSERT_EQ(found.score.complete(), optimum.has_value()) << seed;
    if (!optimum) continue;
    const Schedule schedule{found.lines, found.left_out(problem.job_count())};
    EXPECT_EQ(check(instance, schedule).objective(), *optimum) << seed;
  }
}

}  // namespace
}  // namespace hopt
