#include "exact/branch_and_price.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include <array>
#include <atomic>

#include "exact/simple_bounds.hpp"
#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "fixtures/seed_count.hpp"
#include "pricing/exact/exact_pricer.hpp"

namespace hopt {
namespace {

using End = ExactResult::End;
using fixtures::brute_force_optimum;
using fixtures::random_costed_instance;
using fixtures::random_instance;
using fixtures::random_mixed_instance;
using fixtures::seed_count;

struct Answer {
  ExactResult result{};
  std::optional<Cost> best{};
  Cost highest_bound = 0;
};

/// Checks every schedule on the way.
Answer solve_exactly(const Instance& instance, ExactSetup setup = {}) {
  Answer answer{.best = setup.start_cost};
  setup.on_bound = [&](Cost bound) {
    answer.highest_bound = std::max(answer.highest_bound, bound);
  };
  setup.on_schedule = [&](const Schedule& schedule, Cost cost) {
    const CheckResult checked = check(instance, schedule);
    EXPECT_EQ(checked.fault, std::nullopt);
    EXPECT_EQ(checked.objective(), cost);
    answer.best = cost;
  };
  Ranks ranks = Ranks::alone();
  answer.result = branch_and_price(ranks, Problem(instance), setup);
  return answer;
}

/// Returns the counters. Odd seeds start just above the optimum, where fixing cuts deepest.
std::map<std::string, double> expect_optimum(const Instance& instance, int seed,
                                             ExactSetup setup = {}) {
  SCOPED_TRACE(instance.name);
  const std::optional<Cost> optimum = brute_force_optimum(instance);
  if (optimum && seed % 2 == 1) setup.start_cost = *optimum + cost_step(Problem(instance));
  const Answer answer = solve_exactly(instance, setup);
  EXPECT_EQ(answer.best, optimum);
  EXPECT_EQ(answer.result.end, optimum ? End::optimal : End::no_schedule);
  if (optimum) {
    EXPECT_EQ(answer.result.lower_bound, *optimum);
    EXPECT_EQ(answer.highest_bound, *optimum);
  }
  return answer.result.counters;
}

Instance any_instance(int seed, int jobs, int lines) {
  return std::array{random_instance, random_mixed_instance, random_costed_instance}[seed % 3](
      seed, jobs, lines);
}

Instance on_identical_lines(int seed, int jobs, int lines) {
  Instance instance = random_instance(seed, jobs, lines);
  Random random(seed);
  const Time available = random.below(3);
  for (Line& line : instance.lines) line = {.id = line.id, .available = available};
  for (Job& job : instance.jobs) {
    const Time duration = random.between(1, 20);
    job.release = 0;
    job.durations.clear();
    for (int line = 0; line < lines; ++line) job.durations.push_back({line, duration});
  }
  return instance;
}

TEST(BranchAndPrice, FindsTheBruteForceOptimum) {
  int infeasible_instances = 0;
  for (int seed = 0; seed < 2200; ++seed) {
    const Instance instance = random_instance(seed, 1 + seed / 2 % 7, 1 + seed / 14 % 3);
    if (!brute_force_optimum(instance)) ++infeasible_instances;
    expect_optimum(instance, seed);
  }
  EXPECT_GT(infeasible_instances, 10);
  EXPECT_LT(infeasible_instances, 200);
}

TEST(BranchAndPrice, FindsTheBruteForceOptimumUnderAllRules) {
  int branched = 0;
  for (int seed = 0; seed < seed_count(500); ++seed) {
    const Instance instance = random_mixed_instance(seed, 2 + seed / 2 % 7, 1 + seed / 14 % 3);
    branched += expect_optimum(instance, seed, {.use_cuts = seed % 3 > 0})["nodes"] > 1 ? 1 : 0;
  }
  EXPECT_GT(branched, 20);
}

TEST(BranchAndPrice, FindsTheBruteForceOptimumWithAllCosts) {
  for (int seed = 0; seed < seed_count(400); ++seed) {
    const Instance instance = random_costed_instance(seed, 2 + seed / 2 % 7, 1 + seed / 14 % 3);
    expect_optimum(instance, seed, {.use_cuts = seed % 3 > 0});
  }
}

TEST(BranchAndPrice, ProvesEarlinessAtTimesInTheMillions) {
  constexpr Time factor = 1'000'003;
  for (int seed = 0; seed < seed_count(100); ++seed) {
    const Instance small =
        fixtures::with_earliness(random_costed_instance(seed, 7, 1 + seed % 3), seed);
    // Some cheapest timing has only tight rules and due dates for ends, so it scales with them.
    Instance large = fixtures::with_large_times(small, factor, seed % 2 * 1'800'000'000);
    for (Line& line : large.lines) line.fixed_cost *= factor;
    for (SetupCostTable& table : large.setup_cost_tables) {
      for (auto& row : table.costs) {
        for (Cost& cost : row) cost *= factor;
      }
    }
    for (Job& job : large.jobs) {
      if (job.reject_penalty) *job.reject_penalty *= factor;
      for (LineCost& each : job.line_costs) each.cost *= factor;
    }
    std::optional<Cost> optimum = brute_force_optimum(small);
    if (optimum) *optimum *= factor;
    const Answer answer = solve_exactly(large);
    EXPECT_EQ(answer.best, optimum) << seed;
    EXPECT_EQ(answer.result.end, optimum ? End::optimal : End::no_schedule) << seed;
  }
}

TEST(BranchAndPrice, SplitsAFineMakespanIntoFewParts) {
  for (int seed = 0; seed < 40; ++seed) {
    const Instance coarse =
        fixtures::with_makespan(random_mixed_instance(60'000 + seed, 6, 2), seed);
    const Instance fine = fixtures::with_large_times(coarse, 100'003, 0);
    EXPECT_LT(expect_optimum(fine, seed)["nodes"], 500) << seed;
  }
}

TEST(BranchAndPrice, StaysExactThroughCutsFixingAndBranching) {
  std::map<std::string, double> total;
  for (int seed = 0; seed < 300; ++seed) {
    const Instance instance = random_instance(10'000 + seed, 8, 2 + seed / 4 % 3);
    auto counters = expect_optimum(instance, seed, {.use_cuts = seed % 4 < 2});
    total["branched"] += counters["nodes"] > 1 ? 1 : 0;
    for (const auto& [name, value] : counters) total[name] += value;
  }
  EXPECT_GT(total["branched"], 3);
  EXPECT_GT(total["cuts_added"], 10);
  EXPECT_GT(total["choices_fixed"], 10);
}

TEST(BranchAndPrice, AgreesWithItselfBeyondBruteForce) {
  for (int seed = 0; seed < 40; ++seed) {
    Instance instance = random_instance(50'000 + seed, 14, 4);
    const Answer plain = solve_exactly(instance, {.use_cuts = false});
    if (!plain.best) continue;
    std::ranges::reverse(instance.jobs);
    const Cost just_above = *plain.best + cost_step(Problem(instance));
    const Answer mirrored = solve_exactly(instance, {.start_cost = just_above});
    EXPECT_EQ(plain.result.end, End::optimal) << seed;
    EXPECT_EQ(mirrored.result.end, End::optimal) << seed;
    EXPECT_EQ(mirrored.best, plain.best) << seed;
  }
}

TEST(BranchAndPrice, IsExactOnATimeGrid) {
  int branched = 0;
  for (int seed = 0; seed < 400; ++seed) {
    Instance instance = on_identical_lines(seed, 2 + seed / 2 % 7, 1 + seed / 14 % 3);
    if (seed % 3 == 0) instance = fixtures::with_makespan(std::move(instance), seed);
    instance.setups_wait_for_release = seed % 5 == 0;
    ASSERT_TRUE(ExactPricer(Problem(instance), 1 << 20).grid());
    branched += expect_optimum(instance, seed)["nodes"] > 1 ? 1 : 0;
  }
  EXPECT_GT(branched, 0);
}

TEST(BranchAndPrice, TellsLinesApartByTheirCalendarsAlone) {
  for (int seed = 0; seed < 100; ++seed) {
    expect_optimum(fixtures::with_calendars(on_identical_lines(seed, 6, 2), seed), seed);
  }
}

TEST(BranchAndPrice, IsExactWhenNothingTakesTime) {
  for (int seed = 0; seed < seed_count(150); ++seed) {
    Instance instance = any_instance(20'000 + seed, 6, 2);
    for (Job& job : instance.jobs) {
      for (LineDuration& option : job.durations) option.duration = 0;
    }
    expect_optimum(instance, seed);
  }
}

/// The optimum that the tree proves alone. It must prove it again from a start at that cost.
std::optional<Cost> proven_optimum(const Instance& instance) {
  const Answer first = solve_exactly(instance);
  EXPECT_EQ(first.result.end, first.best ? End::optimal : End::no_schedule) << instance.name;
  if (first.best) {
    EXPECT_EQ(solve_exactly(instance, {.start_cost = first.best}).result.end, End::optimal)
        << instance.name;
  }
  return first.best;
}

TEST(BranchAndPrice, TakesApartALoopOfJobsThatTakeNoTime) {
  Instance instance{.setup_weight = 3,
                    .families = {"S", "A"},
                    .setup_tables = {{"T", {{0, 1}, {0, 0}}}},
                    .lines = {{.id = "L", .setup_table = 0, .initial_family = 0}}};
  instance.jobs = {{.id = "1",
                    .durations = {{0, 0}},
                    .family = 1,
                    .due = -12,
                    .tardiness_weight = 2,
                    .deadline = 8},
                   {.id = "2",
                    .durations = {{0, 0}},
                    .family = 1,
                    .due = -5,
                    .tardiness_weight = 1,
                    .deadline = 8}};
  EXPECT_EQ(proven_optimum(instance), 35);
}

TEST(BranchAndPrice, ProvesLargerInstancesInWhichManyJobsTakeNoTime) {
  for (int seed = 0; seed < seed_count(5); ++seed) {
    Instance instance = any_instance(70'100 + seed, 12, 2);
    Random random(100 + seed);
    for (Job& job : instance.jobs) {
      if (random.chance(0.5)) continue;
      for (LineDuration& option : job.durations) option.duration = 0;
    }
    proven_optimum(instance);
  }
}

TEST(BranchAndPrice, ProvesAsWellWhereTimesCountFrom1970) {
  for (int seed = 0; seed < seed_count(60); ++seed) {
    Instance instance =
        fixtures::with_large_times(random_mixed_instance(80'000 + seed, 5, 2), 1, 1'800'000'000);
    instance.makespan_weight *= 20;
    // Such a due date charges the whole time since 1970.
    if (seed % 2 == 0) instance.jobs.front().due = 0;
    const std::optional<Cost> optimum = brute_force_optimum(instance);
    if (optimum) expect_optimum(instance, 1);
  }
}

TEST(BranchAndPrice, NeverOverstatesWithHugeCosts) {
  int proven = 0;
  for (int seed = 0; seed < 100; ++seed) {
    Instance instance = random_instance(30'000 + seed, 6, 2);
    for (Job& job : instance.jobs) {
      job.late_penalty = job.late_penalty * 1'000'000'000'000 + 1;
      if (job.reject_penalty) *job.reject_penalty *= 1'000'000'007;
    }
    const std::optional<Cost> optimum = brute_force_optimum(instance);
    const Answer answer = solve_exactly(instance);
    EXPECT_LE(answer.highest_bound, optimum.value_or(infeasible)) << seed;
    if (answer.result.end == End::precision) continue;
    EXPECT_EQ(answer.best, optimum) << seed;
    ++proven;
  }
  EXPECT_GT(proven, 10);
}

TEST(BranchAndPrice, HasATrueBoundWheneverItIsStopped) {
  int stopped = 0;
  for (int seed = 0; seed < seed_count(300); ++seed) {
    const Instance instance = any_instance(40'000 + seed, 7, 2);
    std::atomic<int> polls_left = 2 * (seed % 300);
    const Answer answer =
        solve_exactly(instance, {.should_stop = [&] { return --polls_left < 0; }});
    const std::optional<Cost> optimum = brute_force_optimum(instance);
    EXPECT_LE(answer.highest_bound, optimum.value_or(infeasible)) << seed;
    EXPECT_EQ(answer.result.lower_bound, answer.highest_bound) << seed;
    if (answer.result.end == End::stopped) {
      ++stopped;
    } else {
      EXPECT_EQ(answer.best, optimum) << seed;
    }
  }
  EXPECT_GT(stopped, 20);
}

TEST(BranchAndPrice, SaysWhenLabelsOutgrowMemory) {
  const Instance instance = random_instance(3, 14, 2);
  const Answer unlimited = solve_exactly(instance);
  ASSERT_EQ(unlimited.result.end, End::optimal);
  const Answer limited = solve_exactly(instance, {.memory_bytes = 4000});
  EXPECT_EQ(limited.result.end, End::memory_limit);
  EXPECT_LE(limited.result.lower_bound, unlimited.result.lower_bound);
}

TEST(BranchAndPrice, GivesTheSameAnswerOnAnyNumberOfThreads) {
  const Instance instance = random_instance(5, 24, 4);
  const Answer one = solve_exactly(instance, {.threads = 1, .max_rounds = 60});
  const Answer three = solve_exactly(instance, {.threads = 3, .max_rounds = 60});
  EXPECT_GT(one.result.counters.at("exact_pricing_rounds"), 0);
  EXPECT_EQ(one.result.counters, three.result.counters);
  EXPECT_EQ(one.best, three.best);
}

}  // namespace
}  // namespace hopt
