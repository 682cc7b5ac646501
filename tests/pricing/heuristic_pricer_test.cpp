#include "pricing/heuristic/heuristic_pricer.hpp"

#include <gtest/gtest.h>

#include <array>
#include <numeric>

#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"

namespace hopt {
namespace {

using namespace fixtures;

/// Prizes are reject penalties by another name, so the brute force can price a line.
std::vector<float> give_prizes(Instance& instance, Random& random) {
  std::vector<float> prizes;
  for (Job& job : instance.jobs) {
    job.reject_penalty = random.below(60);
    prizes.push_back(static_cast<float>(*job.reject_penalty));
  }
  return prizes;
}

TEST(HeuristicPricer, MostlyFindsTheBestScheduleOfASmallLine) {
  int found = 0;
  for (int seed = 0; seed < 100; ++seed) {
    Instance instance = random_instance(seed, 7, 1);
    Random random(seed);
    const std::vector<float> prizes = give_prizes(instance, random);
    const Problem problem(instance);
    HeuristicPricer pricer(problem);
    for (int call = 0; call < 200; ++call) pricer.improve(0, prizes, random);
    Plan plan(problem);
    plan.load({.lines = {pricer.line(0).jobs()}});
    const Cost optimum = brute_force_optimum(instance).value();
    ASSERT_GE(plan.cost(), optimum);
    found += plan.cost() == optimum ? 1 : 0;
  }
  EXPECT_GE(found, 70);
}

TEST(HeuristicPricer, KeepsLongLinesFeasibleWithEachJobOnce) {
  for (int seed = 0; seed < 12; ++seed) {
    Instance instance =
        with_large_times(random_instance(seed, 200, 1), seed % 3 == 0 ? 100'003 : 1, 0);
    Random random(seed);
    const std::vector<float> prizes = give_prizes(instance, random);
    const Problem problem(instance);
    HeuristicPricer pricer(problem);
    for (int call = 0; call < 40; ++call) {
      pricer.improve(0, prizes, random);
      ASSERT_EQ(plain_cost(instance, {pricer.line(0).jobs()}), pricer.line(0).cost()) << seed;
    }
  }
}

// A donor in another order gives hundreds of jobs a second slot, far more than there are bits.
TEST(Slots, NeverRuleOutTheLineAsItStandsOrOfferAJobTwice) {
  constexpr int jobs = 300;
  Instance instance{.lines = {{.id = "L"}}};
  for (int job = 0; job < jobs; ++job)
    instance.jobs.push_back({.id = std::to_string(job), .durations = {{0, 10}}});
  const Problem problem(instance);
  Random random(1);
  Column donor{.jobs = std::vector<int>(jobs)};
  std::iota(donor.jobs.begin(), donor.jobs.end(), 0);
  Plan plan(problem);
  plan.load({.lines = {donor.jobs}});
  random.shuffle(donor.jobs);
  Slots slots(problem);
  const auto drawn = slots.draw(plan.line(0), donor.jobs, std::vector<float>(jobs, 5),
                                std::array<const Column*, 1>{&donor}, random);
  EXPECT_GT(drawn.size(), jobs + 20);
  const auto made_by_taking = [&](const auto& is_wanted) {
    std::vector<int> made;
    std::uint32_t visited = 0;
    for (const Slot& slot : drawn.subspan(1)) {
      if (is_wanted(slot) && (visited & slot.bit) == 0) {
        made.push_back(slot.job);
        visited |= slot.bit;
      }
      visited &= slot.later_bits;
    }
    return made;
  };
  EXPECT_EQ(made_by_taking([](const Slot& slot) { return slot.is_current; }), plan.line(0).jobs());
  EXPECT_TRUE(
      std::ranges::is_permutation(made_by_taking([](const Slot&) { return true; }), donor.jobs));
}

}  // namespace
}  // namespace hopt
