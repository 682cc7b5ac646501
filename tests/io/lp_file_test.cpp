#include "io/lp_file.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <fstream>

#include "fixtures/brute_force.hpp"
#include "fixtures/random_instance.hpp"
#include "hopt/errors.hpp"
#include "hopt/solution.hpp"
#include "support/process.hpp"

namespace hopt {
namespace {

std::optional<Cost> optimum_by_cbc(const Instance& instance) {
  const std::string stem = testing::TempDir() + "hopt-lp-test-" + std::to_string(getpid());
  std::ofstream(stem + ".lp") << lp_file_text(instance);
  // CBC's preprocessing has been known to call feasible models infeasible.
  const CommandResult result = run_command(
      {.arguments = {"cbc", stem + ".lp", "preprocess", "off", "solve", "solution", stem + ".txt"},
       .time_limit = 60});
  EXPECT_TRUE(result.succeeded()) << result.output;
  std::string verdict;
  std::getline(std::ifstream(stem + ".txt"), verdict);
  std::filesystem::remove(stem + ".lp");
  std::filesystem::remove(stem + ".txt");
  if (verdict.starts_with("Optimal")) {
    return std::llround(std::stod(verdict.substr(verdict.rfind(' '))));
  }
  EXPECT_THAT(verdict, testing::HasSubstr("nfeasible")) << result.output;
  return std::nullopt;
}

TEST(LpFile, GivesCbcTheBruteForceOptimum) {
  for (int seed = 0; seed < 120; ++seed) {
    const Instance instance = fixtures::random_instance(seed, 1 + seed % 5, 1 + seed / 5 % 3);
    EXPECT_EQ(optimum_by_cbc(instance), fixtures::brute_force_optimum(instance)) << seed;
  }
}

TEST(LpFile, StatesTheMakespanAndSetupsThatWait) {
  for (int seed = 0; seed < 90; ++seed) {
    Instance instance = fixtures::random_instance(seed, 2 + seed % 4, 1 + seed / 4 % 2);
    instance.setups_wait_for_release = seed % 3 != 0;
    if (seed % 3 != 1) instance = fixtures::with_makespan(instance, seed);
    EXPECT_EQ(optimum_by_cbc(instance), fixtures::brute_force_optimum(instance)) << seed;
  }
}

/// Over all orders on all lines, as the checker costs them.
std::optional<Cost> least_checked_cost(const Instance& instance, Schedule schedule, int job = 0) {
  if (job == std::ssize(instance.jobs)) {
    const CheckResult result = check(instance, schedule);
    return result.fault ? std::nullopt : std::optional(result.objective());
  }
  std::optional<Cost> least;
  const auto try_in = [&](std::vector<int>& jobs, std::ptrdiff_t position) {
    jobs.insert(jobs.begin() + position, job);
    const std::optional<Cost> cost = least_checked_cost(instance, schedule, job + 1);
    if (cost && (!least || cost < least)) least = cost;
    jobs.erase(jobs.begin() + position);
  };
  for (std::vector<int>& jobs : schedule.lines) {
    for (std::ptrdiff_t position = 0; position <= std::ssize(jobs); ++position)
      try_in(jobs, position);
  }
  try_in(schedule.rejected, 0);
  return least;
}

TEST(LpFile, StatesTheFurtherCosts) {
  for (int seed = 0; seed < 90; ++seed) {
    Instance instance = fixtures::random_costed_instance(seed, 1 + seed % 4, 1 + seed / 4 % 3);
    for (Line& line : instance.lines) line.calendar.reset();
    const Schedule empty{.lines = std::vector<std::vector<int>>(instance.lines.size())};
    EXPECT_EQ(optimum_by_cbc(instance), least_checked_cost(instance, empty)) << seed;
  }
}

TEST(LpFile, RefusesBreaks) {
  const Instance instance{.lines = {{.id = "L", .calendar = 0}},
                          .calendars = {{.name = "nights", .breaks = {{16, 24, 24}}}}};
  EXPECT_THAT([&] { lp_file_text(instance); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr(R"(breaks, and line "L")")));
}

TEST(LpFile, AllowsNoCycleOfJobsThatTakeNoTime) {
  Instance instance{.families = {"start", "cable"},
                    .setup_tables = {{.times = {{0, 7}, {7, 0}}}},
                    .lines = {{.id = "L", .setup_table = 0, .initial_family = 0}}};
  for (const char* id : {"A", "B", "C"}) {
    instance.jobs.push_back({.id = id, .durations = {{0, 0}}, .family = 1});
  }
  EXPECT_EQ(optimum_by_cbc(instance), 7);
}

TEST(LpFile, TakesAnyIdsAndManyJobs) {
  Instance instance = fixtures::random_instance(4, 4, 2);
  instance.name = "two\nlines";
  instance.jobs[0].id = "\r\nEnd\n";
  instance.jobs[1].id = std::string(5000, 'x') + " >= 1 \\ é";
  instance.jobs[2].id = "";
  const std::optional<Cost> optimum = fixtures::brute_force_optimum(instance);
  ASSERT_TRUE(optimum);
  for (int extra = 0; extra < 3000; ++extra) {
    instance.jobs.push_back({.id = std::to_string(extra), .reject_penalty = 1});
  }
  EXPECT_EQ(optimum_by_cbc(instance), *optimum + 3000);
}

TEST(LpFile, RefusesAHugeModel) {
  Instance instance{.lines = {{.id = "L"}}};
  instance.jobs.assign(1500, {.durations = {{0, 1}}});
  EXPECT_THROW(lp_file_text(instance), InputError);
}

}  // namespace
}  // namespace hopt
