#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "methods/plus/race.hpp"
#include "methods/plus/refiner.hpp"
#include "model/generator.hpp"

namespace hopt {
namespace {

/// An engine's cost after a run of so many seconds.
using Curve = std::function<double(double)>;

class Scheduling : public testing::Test {
 protected:
  /// Returns the turns, with one worker. Refining has the last curve, if it takes part.
  std::vector<Race::Turn> race_for(double seconds, const std::vector<Curve>& curves,
                                   bool refines = false) {
    for (std::size_t index = 0; index < curves.size(); ++index) {
      race_.enter(refines && index + 1 == curves.size() ? Race::refining : EngineId(index),
                  {1, 1e12});
    }
    std::vector<Race::Turn> turns;
    for (double left = seconds; left > 0; left -= turns.back().seconds) {
      const Race::Turn& turn = turns.emplace_back(race_.next(left, Pace::seconds_per_iteration));
      const int due = turn.entrants.front();
      race_.learn(due, turn.seconds, {{0, static_cast<Cost>(curves[due](turn.seconds))}, {}});
      race_.pass(turn.seconds);
    }
    return turns;
  }
  [[nodiscard]] double spent(int entrant) const { return race_.entrants()[entrant].spent; }

  Instance instance_ = generate({.jobs = 200});
  Problem problem_{instance_};
  Tuning tuning_;
  Race race_{problem_, tuning_};
};

TEST_F(Scheduling, TheBetterEngineGetsMostOfTheTimeAndTheLastRun) {
  const auto turns = race_for(10, {[](double) { return 2000; }, [](double) { return 1000; }});
  EXPECT_GT(spent(1), 10 * spent(0));
  EXPECT_NEAR(spent(0) + spent(1), 10, 1e-9);
  EXPECT_EQ(turns.back().entrants.front(), 1);
  EXPECT_GT(turns.back().seconds, 5);
}

TEST_F(Scheduling, AnEngineThatStartsBadlyButGainsFastWinsInTheEnd) {
  race_for(10, {[](double seconds) { return 10'000 + 30 / std::sqrt(seconds); },
                [](double seconds) { return 7000 + 2500 / std::sqrt(seconds); }});
  EXPECT_GT(spent(1), 2 * spent(0));
}

TEST_F(Scheduling, AGreatGainFromAVeryPoorStartDoesNotWinTheLastRun) {
  race_for(10, {[](double seconds) { return 10'000 + 100 / std::sqrt(seconds); },
                [](double seconds) { return 20'000 + 1000 / std::pow(seconds, 3); }});
  EXPECT_GT(spent(0), 3 * spent(1));
}

TEST_F(Scheduling, RefiningLeadsWhileItGains) {
  race_for(10,
           {[](double) { return 20'000; },
            [](double seconds) { return 10'000 + 500 / std::sqrt(seconds); }},
           true);
  EXPECT_GT(spent(1), 9);
}

TEST_F(Scheduling, RefiningThatIsStuckLeavesTheLastRunToAnEngine) {
  race_for(10, {[](double) { return 20'000; }, [](double) { return 10'000; }}, true);
  EXPECT_GT(spent(0), 6);
}

TEST_F(Scheduling, ADiveIsJudgedByItsEstimateToo) {
  race_.enter(ruin_engine, {1, 1e12});
  race_.enter(dive_engine, {1, 1e12});
  const auto dive_leads_after = [&](std::optional<double> estimate) {
    for (int run = 0; run < 4; ++run) {
      race_.learn(0, 0.1, {{0, 1000}, {}});
      race_.learn(1, 0.1, {{0, 1500}, {}}, estimate);
    }
    const std::vector<double> weights = race_.weights(10, Pace::seconds_per_iteration);
    return weights[1] > weights[0];
  };
  EXPECT_FALSE(dive_leads_after(std::nullopt));
  EXPECT_TRUE(dive_leads_after(700));
}

TEST_F(Scheduling, ADiveThatOnlyReturnsItsGuideIsNotExpectedToGain) {
  race_.enter(ruin_engine, {1, 1e12});
  race_.enter(dive_engine, {1, 1e12});
  race_.learn(1, 0.1, {{0, 50'000}, {}});
  race_.learn(0, 0.1, {{0, 20'000}, {}});
  race_.learn(0, 0.2, {{0, 10'000}, {}});
  race_.learn(1, 0.2, {{0, 9999}, {}});
  const std::vector<double> weights = race_.weights(10, Pace::seconds_per_iteration);
  EXPECT_GT(weights[0], weights[1]);
}

TEST_F(Scheduling, ARivalRunsBesideALeaderThatHasOnlyEstimatesToShow) {
  const auto runners_of_the_last_run = [&](Cost dived) {
    Race race(problem_, tuning_);
    race.enter(ruin_engine, {1, 1e12});
    race.enter(dive_engine, {1, 1e12});
    for (int run = 0; run < 4; ++run) {
      race.learn(0, 0.1, {{0, 1000}, {}});
      race.learn(1, 0.1, {{0, dived}, {}}, 300);
    }
    race.pass(100);
    return race.next(3, Pace::seconds_per_iteration).entrants;
  };
  EXPECT_EQ(runners_of_the_last_run(900), std::vector({1}));
  EXPECT_EQ(runners_of_the_last_run(9000), std::vector({1, 0}));
}

TEST_F(Scheduling, RunsBeginShortWhateverTheLimit) {
  double elapsed = 0;
  const Curve flat = [](double) { return 1000; };
  for (const Race::Turn& turn : race_for(3600, {flat, flat, flat})) {
    if (elapsed < 100) {
      EXPECT_LE(turn.seconds, std::max(2 * elapsed, tuning_.first_run) + 1e-9);
    }
    elapsed += turn.seconds;
  }
}

TEST_F(Scheduling, ALoserStillGetsATurnNowAndThen) {
  race_for(3600, {[](double) { return 2000; }, [](double) { return 1000; }});
  EXPECT_GT(spent(0), 1);
}

TEST_F(Scheduling, TheRefinerFavoursTheScopeAndTheEngineThatGain) {
  Refiner refiner(problem_, tuning_, 1, true);
  Random random(1);
  int whole_rounds = 0;
  Order order;
  for (int round = 0; round < 300; ++round) {
    order = refiner.next(0.1, 100, 1e9, {1, 1, 1, 0}, random);
    const bool gains = order.scope == Scope::whole;
    Report report;
    report.payoffs[ruin_engine] = {0, 0.05};
    report.payoffs[moves_engine] = {gains ? 10.0 : 0.0, 0.05};
    refiner.learn(order, report, gains ? 10 : 0);
    whole_rounds += gains ? 1 : 0;
    ASSERT_NE(order.scope, Scope::columns);
  }
  EXPECT_GT(whole_rounds, 200);
  EXPECT_GT(order.weights[moves_engine], 5 * order.weights[ruin_engine]);
  EXPECT_EQ(order.weights[dive_engine], 0);
}

TEST(Report, KeepsTheBestOfEachRunAndOfEachPart) {
  Report sum{.finds = {{{{0, 9}, {}}, 0}}, .patches = {{.part = 1, .gain = 2}}};
  sum.add({.finds = {{{{0, 7}, {}}, 1}, {{{0, 8}, {}}, 2}},
           .patches = {{.part = 0, .gain = 1}, {.part = 1, .gain = 5}}});
  ASSERT_EQ(sum.finds.size(), 2U);
  EXPECT_EQ(sum.finds[0].worker, 1);
  EXPECT_EQ(sum.finds[1].draft.score.cost, 8);
  ASSERT_EQ(sum.patches.size(), 2U);
  EXPECT_EQ(sum.patches[1].gain, 5);
}

}  // namespace
}  // namespace hopt
