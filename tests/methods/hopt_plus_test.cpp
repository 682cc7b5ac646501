#include <gtest/gtest.h>

#include "fixtures/random_instance.hpp"
#include "hopt/io.hpp"
#include "hopt/solve.hpp"
#include "methods/plus/board.hpp"
#include "methods/plus/portfolio.hpp"
#include "model/generator.hpp"

namespace hopt {
namespace {

Instance tardy_long_lines(int jobs) {
  Instance instance = generate({.jobs = jobs, .lines = 2});
  for (Job& job : instance.jobs) job.tardiness_weight = 1;
  return instance;
}

TEST(HoptPlus, RepeatsExactlyWithOneWorkerAndABudgetOfIterations) {
  for (const Instance& instance : {generate({.jobs = 80}), tardy_long_lines(260),
                                   fixtures::with_makespan(generate({.jobs = 70}), 1)}) {
    const Options options{.iterations = 5000, .seed = 5, .threads = 1};
    const Solution first = solve(instance, options);
    EXPECT_EQ(solve(instance, options).schedule, first.schedule);
    EXPECT_EQ(first.stats.iterations, 5000);
    EXPECT_EQ(first.stats.stop_reason, "iterations");
  }
}

TEST(HoptPlus, SharesADiveWhereOneWorkerCouldNotAffordIt) {
  const Instance instance = generate({.jobs = 100});
  const Solution solution = solve(instance, {.iterations = 6000, .threads = 3});
  EXPECT_GT(solution.stats.counters.at("crew_dive_share"), 0);
  EXPECT_LT(solution.objective,
            solve(instance, {.method = "swo", .iterations = 100, .threads = 1}).objective);
}

TEST(HoptPlus, SearchesIdenticalLinesByBeam) {
  Instance instance = generate({.jobs = 30, .lines = 2});
  for (Job& job : instance.jobs)
    job.durations = {{0, job.durations[0].duration}, {1, job.durations[0].duration}};
  const Solution solution = solve(instance, {.iterations = 12'000, .threads = 1});
  EXPECT_GE(solution.stats.counters.at("beam_best"), solution.objective);
  EXPECT_LT(solution.stats.counters.at("beam_best"),
            solve(instance, {.method = "swo", .iterations = 20, .threads = 1}).objective);
}

TEST(HoptPlus, ImprovesLongLinesInParts) {
  const Instance instance = tardy_long_lines(300);
  const Solution solution = solve(instance, {.iterations = 4000, .threads = 2});
  EXPECT_GT(solution.stats.counters.at("part_gain"), 0);
  const Options whole{.iterations = 200, .threads = 2, .parameters = {{"without", "parts"}}};
  EXPECT_FALSE(solve(instance, whole).stats.counters.contains("part_gain"));
}

TEST(HoptPlus, GainsFromManyWorkersAnnealingPartsOfTheSameLines) {
  const Instance instance =
      read_instance(HOPT_SOURCE_DIR "/experiments/shapes/long-lines-600.json");
  EXPECT_LT(solve(instance, {.iterations = 4000, .threads = 8}).objective,
            solve(instance, {.iterations = 8000, .threads = 1}).objective);
}

TEST(HoptPlus, GivesCheckedSchedulesUnderAllRulesOnInstancesWithParts) {
  for (int seed = 0; seed < 12; ++seed) {
    const Instance instance = fixtures::random_mixed_instance(seed, 90, 1 + seed % 5);
    const Solution solution = solve(instance, {.iterations = 1200, .threads = 1 + seed % 2});
    if (solution.status == Status::no_schedule) continue;
    EXPECT_EQ(check(instance, solution.schedule).objective(), solution.objective);
  }
}

/// A Run of one worker, for the pieces of the method.
class LoneRun : public testing::Test {
 protected:
  Instance instance_ = generate({.jobs = 5});
  Problem problem_{instance_};
  Options options_{.iterations = 10'000};
  Ranks ranks_ = Ranks::alone();
  hopt::Run run_{ranks_, instance_, problem_, options_, 1, Stopwatch()};
  Pace pace_{run_, Budget::of(options_)};
};

TEST_F(LoneRun, ASliceEndsTheMeterAndThenLetsItGoOn) {
  {
    const Slice slice(pace_, 0.1);
    while (!pace_.meter().is_out()) pace_.count(1);
  }
  EXPECT_NEAR(pace_.iterations(), 1000, 5);
  EXPECT_FALSE(pace_.meter().is_out());
}

TEST_F(LoneRun, ThePortfolioFavoursTheBetterExplorerAndChargesEvenAnIdleTask) {
  Portfolio portfolio(run_, pace_);
  const auto reaching = [&](Cost cost) {
    return [this, cost] {
      pace_.count(50);
      return Score{0, cost};
    };
  };
  portfolio.add({"poor", Task::Role::explore, 0.02, reaching(200)});
  portfolio.add({"good", Task::Role::explore, 0.02, reaching(100)});
  portfolio.add({"idle", Task::Role::refine, 0.02, [] { return Score(); }});
  for (portfolio.begin_round(); !pace_.is_over();) portfolio.perform_next();
  std::map<std::string, double> counters;
  portfolio.report(counters);
  EXPECT_GT(counters.at("good_share"), 10 * counters.at("poor_share"));
  EXPECT_EQ(counters.at("good_best"), 100);
}

TEST_F(LoneRun, TheBoardKeepsTheCheaperOrderOfAColumnAndGivesPricesOnce) {
  Board board(run_);
  board.submit({{{0, 9, {1, 2}}, 20}, {{0, 7, {2, 1}}, 20}}, {{1, 3, {4}}});
  ASSERT_EQ(board.scheduled_columns().size(), 1U);
  EXPECT_EQ(board.scheduled_columns().front().cost, 7);
  EXPECT_EQ(board.all_columns().size(), 2U);
  board.publish({{1.0}, {0.0}});
  int version = 0;
  EXPECT_FALSE(board.newer_prices(version).empty());
  EXPECT_TRUE(board.newer_prices(version).empty());
}

}  // namespace
}  // namespace hopt
