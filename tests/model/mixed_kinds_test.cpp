#include "model/mixed_kinds.hpp"

#include <gtest/gtest.h>

#include <array>
#include <set>

#include "hopt/errors.hpp"
#include "model/generator.hpp"
#include "model/horizon.hpp"

namespace hopt {
namespace {

TEST(MixedKinds, AreValidAndTheirHiddenSchedulesBreakNoRule) {
  std::set<std::string> kinds;
  for (int seed = 0; seed < 150; ++seed) {
    const auto [instance, hidden] = generate_mixed(seed, 60);
    validate(instance);
    EXPECT_EQ(check(instance, hidden).fault, std::nullopt) << instance.name;
    kinds.insert(instance.name.substr(instance.name.find('-', instance.name.find("60x"))));
  }
  EXPECT_GT(kinds.size(), 100U);
}

TEST(MixedKinds, LaterSeedsDrawEachFurtherCostByItself) {
  std::set<std::array<bool, 4>> blends;
  for (std::uint64_t seed = first_seed_with_further_costs - 50;
       seed < first_seed_with_further_costs + 200; ++seed) {
    const auto [instance, hidden] = generate_mixed(seed, 40);
    validate(instance);
    EXPECT_EQ(check(instance, hidden).fault, std::nullopt) << instance.name;
    blends.insert({!instance.jobs[0].line_costs.empty(), instance.lines[0].fixed_cost > 0,
                   !instance.setup_cost_tables.empty(), has_earliness(instance)});
    EXPECT_TRUE(seed >= first_seed_with_further_costs || blends.size() == 1) << seed;
  }
  EXPECT_EQ(blends.size(), 16U);
}

TEST(MixedKinds, ASeedGivesTheSameInstanceEverywhere) {
  EXPECT_EQ(generate({.seed = 3, .kind = "mixed"}).name,
            "mixed-3-426x3-latejobs-unrelated-pairs-breaks");
}

TEST(MixedKinds, RefuseTheSettingsOfAPlant) {
  EXPECT_THROW(generate({.lines = 4, .kind = "mixed"}), InputError);
  EXPECT_THROW(generate({.jobs = 5, .kind = "mixd"}), InputError);
}

TEST(Horizon, BreaksThatSeldomRepeatTogetherAreListedOnlyAsFarAsTheWorkNeeds) {
  Instance instance{.lines = {{.id = "L", .calendar = 0}},
                    .jobs = {{.id = "J", .durations = {{0, 5}}}},
                    .calendars = {{"primes", {{5, 9, 997}, {5, 9, 1009}, {5, 9, 1013}}}}};
  const Time far = 100'000'000;
  EXPECT_EQ(reach_of(instance).calendars.front().first_room(far, 1), never);
  instance.jobs[0].release = far;
  EXPECT_LT(reach_of(instance).calendars.front().first_room(far, 1), far + 10);
}

}  // namespace
}  // namespace hopt
