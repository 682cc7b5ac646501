// Each engine by itself, from the first schedule and for a fixed number of iterations. A ceiling
// lies between what the engine reaches and what it reaches with its central rule broken.
#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "fixtures/plain_cost.hpp"
#include "hopt/io.hpp"
#include "methods/engines/engine.hpp"
#include "model/generator.hpp"
#include "model/mixed_kinds.hpp"

namespace hopt {
namespace {

/// A Run of one worker.
struct Bench {
  Bench(const Instance& instance, int iterations)
      : problem(instance),
        options{.iterations = iterations},
        run(ranks, instance, problem, options, 1, Stopwatch()),
        pace(run, Budget::of(options)) {}

  Problem problem;
  Options options;
  Ranks ranks = Ranks::alone();
  Run run;
  Pace pace;
};

/// By the plain checker.
Cost cost_by(EngineId engine, const Instance& instance, int iterations) {
  Bench bench(instance, iterations);
  const Tuning tuning;
  EngineContext context(bench.problem, tuning, Random(1), bench.pace);
  const Draft first = first_draft(bench.problem, {}, context.random, {});
  const Draft found = kind_of(engine).make(context)->improve(first, 1);
  EXPECT_LT(bench.pace.iterations(), 1.1 * iterations);
  const Cost cost = fixtures::plain_cost(instance, found.lines).value();
  EXPECT_EQ(cost, found.score.cost);
  return cost;
}

Instance shipped(const std::string& name) {
  return read_instance(HOPT_SOURCE_DIR "/experiments/" + name + ".json");
}

/// One line, with a family for each row of the table, and jobs dealt out among them.
template <class Setup>
Instance one_line(int families, int jobs, const Setup& setup) {
  Instance instance{.setup_tables = {{.name = "T"}}, .lines = {{.id = "L", .setup_table = 0}}};
  for (int from = 0; from < families; ++from) {
    instance.families.push_back(std::to_string(from));
    auto& row = instance.setup_tables[0].times.emplace_back();
    for (int to = 0; to < families; ++to) row.emplace_back(from == to ? 0 : setup(from, to));
  }
  for (int job = 0; job < jobs; ++job) {
    instance.jobs.push_back(
        {.id = std::to_string(job), .durations = {{0, 10}}, .family = job % families});
  }
  Random(3).shuffle(instance.jobs);
  return instance;
}

TEST(DiveEngine, StaysUnderItsCeiling) {
  EXPECT_LE(cost_by(dive_engine, shipped("instances/cable-148"), 15'000), 4300);
}

TEST(DiveEngine, CannotWorkWithoutAChoiceOfJobs) {
  const Problem problem(generate({.jobs = 20, .lines = 1}));
  EXPECT_TRUE(std::isinf(kind_of(dive_engine).appetite(problem, {}).shortest));
}

TEST(BeamEngine, StaysUnderItsCeiling) {
  EXPECT_LE(cost_by(beam_engine, shipped("shapes/one-line-150"), 25'000), 56'000);
}

TEST(DescentEngine, StaysUnderItsCeiling) {
  EXPECT_LE(cost_by(descent_engine, shipped("shapes/completion-200"), 8000), 857'000);
}

TEST(RuinEngine, StaysUnderItsCeiling) {
  EXPECT_LE(cost_by(ruin_engine, shipped("shapes/cells-297"), 10'000), 12'960);
}

TEST(MovesEngine, StaysUnderItsCeiling) {
  EXPECT_LE(cost_by(moves_engine, shipped("shapes/one-line-150"), 15'000), 72'000);
}

TEST(MovesEngine, FindsTheOrderOfBatchesThatNeedsNoSetup) {
  Random random(2);
  const Instance chain = one_line(
      12, 300, [&](int from, int to) { return to == from + 1 ? 0 : random.between(5, 30); });
  EXPECT_EQ(cost_by(moves_engine, chain, 15'000), 0);
}

TEST(MovesEngine, EndsFastAndSlowLinesTogether) {
  // All work fits by time 400 on the jobs' own lines, and takes relatively longer on any other.
  constexpr int lines = 12;
  Random random(4);
  Instance instance{.makespan_weight = 1};
  for (int line = 0; line < lines; ++line) instance.lines.push_back({.id = std::to_string(line)});
  for (int home = 0; home < lines; ++home) {
    for (int count = 0; count < 20; ++count) {
      Job& job = instance.jobs.emplace_back(Job{.id = std::to_string(instance.jobs.size())});
      for (int line = 0; line < lines; ++line) {
        const double time =
            20.0 * (1 + line) / (1 + home) * (line == home ? 1 : random.uniform(1.1, 3));
        job.durations.push_back({line, static_cast<Time>(std::ceil(time))});
      }
    }
  }
  EXPECT_LE(cost_by(moves_engine, instance, 10'000), 420);
}

TEST(Annealers, FindAHiddenScheduleInWhichEveryJobIsJustInTime) {
  Random random(5);
  Instance instance{.lines = {{.id = "A"}, {.id = "B"}, {.id = "C"}}};
  std::array<Time, 3> ends{};
  for (int job = 0; job < 60; ++job) {
    Job& added = instance.jobs.emplace_back(Job{.id = std::to_string(job),
                                                .tardiness_weight = random.between(1, 9),
                                                .earliness_weight = random.between(1, 9)});
    for (int line = 0; line < 3; ++line)
      added.durations.push_back({line, random.between(line == job % 3 ? 5 : 12, 25)});
    added.due = ends[job % 3] += added.durations[job % 3].duration + random.below(3);
  }
  const Problem problem(instance);
  EXPECT_GT(first_draft(problem, {}, random, {}).score.cost, 100);
  for (const EngineId engine : {descent_engine, ruin_engine, moves_engine}) {
    EXPECT_EQ(cost_by(engine, instance, 10'000), 0) << kind_of(engine).name;
  }
  EXPECT_TRUE(std::isinf(kind_of(dive_engine).appetite(problem, {}).shortest));
  EXPECT_TRUE(std::isinf(kind_of(beam_engine).appetite(problem, {}).shortest));
}

TEST(Engines, OpenAsManyLinesAsPayForTheirFixedCost) {
  // With k lines the ends sum to 1800 / k + 30, so four are best; one job alone never pays for one.
  Instance instance;
  for (int line = 0; line < 6; ++line)
    instance.lines.push_back({.id = std::to_string(line), .fixed_cost = 110});
  for (int job = 0; job < 60; ++job) {
    Job& added =
        instance.jobs.emplace_back(Job{.id = std::to_string(job), .due = 0, .tardiness_weight = 1});
    for (int line = 0; line < 6; ++line) added.durations.push_back({line, 1});
  }
  for (const EngineId engine : {descent_engine, ruin_engine, moves_engine}) {
    EXPECT_LT(cost_by(engine, instance, 5000), 5 * 110 + 390) << kind_of(engine).name;
  }
}

TEST(Engines, PutEachJobOnItsCheapLine) {
  // Each line has room for exactly the jobs that cost 1 there; on any other they cost more.
  Random random(6);
  Instance instance;
  for (int line = 0; line < 5; ++line) instance.lines.push_back({.id = std::to_string(line)});
  for (int job = 0; job < 40; ++job) {
    Job& added = instance.jobs.emplace_back(Job{.id = std::to_string(job), .deadline = 80});
    for (int line = 0; line < 5; ++line) {
      added.durations.push_back({line, line == job % 5 ? 10 : random.between(4, 9)});
      added.line_costs.push_back({line, line == job % 5 ? 1 : random.between(2, 30)});
    }
  }
  for (const EngineId engine : {descent_engine, ruin_engine, moves_engine, dive_engine}) {
    EXPECT_EQ(cost_by(engine, instance, 8000), 40) << kind_of(engine).name;
  }
}

TEST(BeamEngine, FollowsTheCheapChangeoversOfATableOfSetupCosts) {
  Instance chain = one_line(20, 20, [](int, int) { return 1; });
  chain.setup_weight = 0;
  chain.lines[0].setup_cost_table = 0;
  auto& costs = chain.setup_cost_tables.emplace_back(SetupCostTable{"C"}).costs;
  Random random(7);
  for (int from = 0; from < 20; ++from) {
    auto& row = costs.emplace_back();
    for (int to = 0; to < 20; ++to) row.push_back(to == from + 1 ? 1 : random.between(2, 30));
  }
  EXPECT_EQ(cost_by(beam_engine, chain, 3000), 19);
}

TEST(Slice, EndsTheMeterAndThenLetsItGoOn) {
  const Instance instance = generate({.jobs = 5});
  Bench bench(instance, 10'000);
  Pace& pace = bench.pace;
  {
    const Slice slice(pace, pace.left() / 10);
    while (!pace.meter().is_out()) pace.count(1);
  }
  EXPECT_NEAR(pace.iterations(), 1000, 5);
  EXPECT_FALSE(pace.meter().is_out());
}

}  // namespace
}  // namespace hopt
