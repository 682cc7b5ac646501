#include <gtest/gtest.h>

#include "fixtures/random_instance.hpp"
#include "hopt/errors.hpp"
#include "hopt/io.hpp"
#include "hopt/solve.hpp"
#include "model/generator.hpp"
#include "model/mixed_kinds.hpp"

namespace hopt {
namespace {

Instance tardy_long_lines(int jobs) {
  Instance instance = generate({.jobs = jobs, .lines = 2});
  for (Job& job : instance.jobs) job.tardiness_weight = 1;
  return instance;
}

Instance shape(const std::string& name) {
  return read_instance(HOPT_SOURCE_DIR "/experiments/shapes/" + name + ".json");
}

TEST(HoptPlus, RepeatsExactlyWithABudgetOfIterations) {
  int threads = 0;
  for (const Instance& instance : {generate({.jobs = 80}), tardy_long_lines(320),
                                   fixtures::with_makespan(generate({.jobs = 70}), 1)}) {
    const Options options{.iterations = 5000, .seed = 5, .threads = ++threads};
    const Solution first = solve(instance, options);
    EXPECT_EQ(solve(instance, options).schedule, first.schedule);
    EXPECT_EQ(first.stats.iterations, 5000 * threads);
    EXPECT_EQ(first.stats.stop_reason, "iterations");
  }
}

TEST(HoptPlus, SharesADiveWhereOneWorkerCouldNotAffordIt) {
  const Instance instance = generate({.jobs = 100});
  Options options{.iterations = 8000, .threads = 3};
  const Solution solution = solve(instance, options);
  EXPECT_GT(solution.stats.counters.at("crew_dives"), 0);
  EXPECT_LT(solution.stats.counters.at("dive_best"),
            solve(instance, {.method = "swo", .iterations = 100, .threads = 1}).objective);
  options.parameters = {{"without", "crews"}};
  EXPECT_EQ(solve(instance, options).stats.counters.at("crew_dives"), 0);
}

TEST(HoptPlus, GivesMostOfItsTimeToTheEngineThatSuitsTheShape) {
  for (const auto& [name, engine] :
       {std::pair{"unrelated-tardy-200", "dive_share"}, {"one-line-150", "beam_share"}}) {
    const Solution solution = solve(shape(name), {.iterations = 80'000, .threads = 1});
    EXPECT_GT(solution.stats.counters.at(engine), 0.35) << name;
  }
}

TEST(HoptPlus, IsGoodEarlyUnderALongLimit) {
  const Instance instance = generate({.jobs = 100});
  const Cost brief = solve(instance, {.iterations = 8000, .threads = 1}).objective;
  const Solution stopped =
      solve(instance, {.iterations = 1'000'000'000, .target = brief, .threads = 1});
  EXPECT_LT(stopped.stats.iterations, 8 * 8000);
}

TEST(HoptPlus, ImprovesLongLinesInParts) {
  const Instance instance = tardy_long_lines(300);
  const Solution solution = solve(instance, {.iterations = 8000, .threads = 2});
  EXPECT_GT(solution.stats.counters.at("part_gain"), 0);
  const Options whole{.iterations = 4000, .threads = 2, .parameters = {{"without", "parts"}}};
  EXPECT_FALSE(solve(instance, whole).stats.counters.contains("part_gain"));
}

TEST(HoptPlus, GainsFromManyWorkersAnnealingPartsOfTheSameLines) {
  const Instance instance = shape("long-lines-600");
  EXPECT_LT(solve(instance, {.iterations = 6000, .threads = 8}).objective,
            solve(instance, {.iterations = 12'000, .threads = 1}).objective);
}

TEST(HoptPlus, FindsACheckedScheduleOnEveryMixedKind) {
  for (int seed = 0; seed < 30; ++seed) {
    const Instance instance = generate_mixed(seed, 90).instance;
    const Solution solution = solve(instance, {.iterations = 2500, .threads = 1 + seed % 2});
    ASSERT_NE(solution.status, Status::no_schedule) << instance.name;
    EXPECT_EQ(check(instance, solution.schedule).objective(), solution.objective);
  }
}

TEST(HoptPlus, RacesNoEngineThatItGoesWithoutAndSwoOnlyOnRequest) {
  const Instance instance = generate({.jobs = 30, .lines = 3});
  for (const std::string mechanism : {"dive", "descent", "moves", "beam", "master", "fluid"}) {
    const Options options{.iterations = 1500, .threads = 1, .parameters = {{"without", mechanism}}};
    const auto counters = solve(instance, options).stats.counters;
    EXPECT_FALSE(counters.contains(mechanism + "_share"));
    EXPECT_FALSE(counters.contains("swo_share"));
    EXPECT_TRUE(counters.contains("ruin_share"));
  }
  const Options guided{
      .iterations = 20'000, .threads = 1, .parameters = {{"dual_priorities", "on"}}};
  EXPECT_GT(solve(instance, guided).stats.counters.at("swo_share"), 0);
}

TEST(HoptPlus, RecombinesTheColumnsOfItsEngines) {
  const Options options{.iterations = 120'000,
                        .threads = 1,
                        .parameters = {{"tune.refining_round", "1"},
                                       {"tune.last_refining", "0.8"},
                                       {"tune.least_chance", "1"},
                                       {"without", "parts"}}};
  const Solution solution = solve(generate({.jobs = 30, .lines = 4}), options);
  EXPECT_GT(solution.stats.counters.at("master_rounds"), 0);
  EXPECT_GT(solution.stats.counters.at("columns"), 20);
  EXPECT_LE(solution.objective, solution.stats.search_objective);
}

TEST(HoptPlus, TakesTuningValuesWithinTheirRanges) {
  const Instance instance = generate({.jobs = 30});
  const auto rounds = [&](const char* first_run) {
    const Options options{
        .iterations = 3000, .threads = 1, .parameters = {{"tune.first_run", first_run}}};
    return solve(instance, options).stats.counters.at("rounds");
  };
  EXPECT_GT(rounds("0.0005"), 2 * rounds("0.01"));
  EXPECT_THROW(rounds("-1"), InputError);
}

}  // namespace
}  // namespace hopt
