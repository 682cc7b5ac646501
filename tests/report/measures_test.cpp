#include "report/measures.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace hopt::report {
namespace {

Trial falling_trial() { return {.objective = 100, .trace = {{1, 200}, {3, 101}, {6, 100}}}; }

RunResult finished(const Stats& stats, Cost objective, const std::vector<double>& snapshots) {
  return {.run = {.budget = {.snapshots = snapshots}},
          .record = Record{.objective = objective, .stats = stats}};
}

TEST(Gap, HasNoValueAboveABestKnownOfZero) {
  EXPECT_EQ(gap_percent(110, 100), 10);
  EXPECT_EQ(gap_percent(90, 100), -10);
  EXPECT_EQ(gap_percent(0, 0), 0);
  EXPECT_FALSE(gap_percent(3, 0));
}

TEST(PrimalIntegral, IsTheAreaUnderThePrimalGap) {
  EXPECT_DOUBLE_EQ(primal_integral(falling_trial(), 100, 10), 1 + 2 * 0.5 + 3.0 / 101);
  EXPECT_DOUBLE_EQ(primal_integral(falling_trial(), 100, 2), 1 + 0.5);
  EXPECT_DOUBLE_EQ(primal_integral(falling_trial(), 0, 10), 10);
}

TEST(TimeToTarget, IsTheFirstTimeAtOrBelowIt) {
  Trial trial = falling_trial();
  EXPECT_EQ(time_to_target(trial, 100, 0), 6);
  EXPECT_EQ(time_to_target(trial, 100, 1), 3);
  EXPECT_TRUE(std::isinf(time_to_target(trial, 99, 1)));
  trial.target = 200;
  EXPECT_EQ(time_to_target(trial, 100, 0), 1);
}

TEST(Trial, WithoutATraceHasItsScheduleAtTheEnd) {
  const Trial trial = whole_trial(finished({.wall_seconds = 4}, 70, {}));
  EXPECT_FALSE(cost_at(trial.trace, 3.9));
  EXPECT_EQ(cost_at(trial.trace, 4), 70);
}

TEST(Trial, AtASnapshotKnowsNothingOfLaterSearch) {
  const Stats stats{.wall_seconds = 4,
                    .trace = {{0.1, 90}, {1.2, 80}},
                    .snapshots = {{1, 90, 75, 0.5}, {2, 80, 70, 1}}};
  const Trial trial = trial_at_snapshot(finished(stats, 70, {10, 20}), 0, 0.1).value();
  EXPECT_EQ(cost_at(trial.trace, 1.4), 90);
  EXPECT_EQ(cost_at(trial.trace, 1.5), 75);
  EXPECT_EQ(search_part(trial).objective, 90);
  EXPECT_EQ(search_part(trial).seconds, 1);
}

TEST(Trial, FollowsTheTraceWhereNoSnapshotWasTaken) {
  const RunResult run =
      finished({.wall_seconds = 3, .trace = {{1.5, 90}, {2.5, 80}}}, 80, {1, 2, 3});
  EXPECT_FALSE(trial_at_snapshot(run, 0, 1));
  EXPECT_EQ(trial_at_snapshot(run, 1, 1).value().objective, 90);
  EXPECT_EQ(trial_at_snapshot(run, 2, 1).value().objective, 80);
}

}  // namespace
}  // namespace hopt::report
