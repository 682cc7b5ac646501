#include "search/swo/swo.hpp"

#include <gmock/gmock.h>

#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "model/generator.hpp"
#include "search/swo/elite_set.hpp"
#include "search/swo/relaxation.hpp"

namespace hopt {
namespace {

using namespace fixtures;
using testing::ElementsAre;

/// Setups are 2 within a family and 10 between the two. C is late wherever it goes.
Instance three_jobs() {
  Instance instance{.families = {"red", "blue"},
                    .setup_tables = {{"table", {{2, 10}, {10, 2}}}},
                    .lines = {{.id = "L", .setup_table = 0, .initial_family = 0}}};
  instance.jobs = {{.id = "A", .durations = {{0, 5}}, .family = 0, .due = 50, .late_penalty = 100},
                   {.id = "B", .durations = {{0, 5}}, .family = 1, .due = 20, .late_penalty = 100},
                   {.id = "C",
                    .durations = {{0, 5}},
                    .family = 1,
                    .release = 30,
                    .due = 9,
                    .late_penalty = 100}};
  return instance;
}

TEST(Analyzer, BlamesOnlyWhatCouldBeAvoidedAndSharesSetups) {
  const Problem problem(three_jobs());
  Plan plan(problem);
  plan.load({.lines = {{0, 1, 2}}});
  Random random(1);
  Analyzer analyzer(problem);
  const std::span<const double> blame = analyzer.blame(plan, random);
  // Each could get away with half of a short setup.
  EXPECT_THAT(std::vector(blame.begin(), blame.end()),
              ElementsAre(2 + 5 - 1, 5 + 1 + 100 - 1, 1 - 1));
}

TEST(Analyzer, BlamesTheMakespanOnTheJobsThatSetIt) {
  Instance instance{.lines = {{.id = "L1"}, {.id = "L2"}}, .makespan_weight = 2};
  instance.jobs = {{.id = "before the wait", .durations = {{0, 5}}},
                   {.id = "short", .durations = {{0, 10}}, .release = 20},
                   {.id = "long", .durations = {{0, 30}}},
                   {.id = "elsewhere", .durations = {{1, 20}}}};
  const Problem problem(instance);
  Plan plan(problem);
  plan.load({.lines = {{0, 1, 2}, {3}}});
  Random random(1);
  Analyzer analyzer(problem);
  const std::span<const double> blame = analyzer.blame(plan, random);
  // The lines finish at 60 and 20, so the first overruns their mean by 20.
  EXPECT_THAT(std::vector(blame.begin(), blame.end()), ElementsAre(0, 10, 30, 0));
}

TEST(Prioritizer, MovesJobsFurtherTheMoreTheyAreBlamed) {
  std::vector<int> jobs(300);
  std::iota(jobs.begin(), jobs.end(), 0);
  std::vector<double> blame(jobs.size(), 1);
  blame[150] = 3;
  blame[299] = 1000;
  Prioritizer prioritizer(jobs, Prioritizer::Rule::forward, 0);
  Random random(1);
  prioritizer.prioritize(blame, random);
  const auto advance = [&](int job) {
    return job - (std::ranges::find(prioritizer.sequence(), job) - prioritizer.sequence().begin());
  };
  EXPECT_GT(advance(150), 0);
  EXPECT_GT(advance(299), advance(150));
  EXPECT_LT(advance(299), 150);
}

TEST(Prioritizer, CanSortByBlame) {
  Prioritizer prioritizer({0, 1, 2, 3}, Prioritizer::Rule::sort, 0);
  Random random(1);
  prioritizer.prioritize(std::vector<double>{1, 7, 1, 9}, random);
  EXPECT_THAT(std::vector(prioritizer.sequence().begin(), prioritizer.sequence().end()),
              ElementsAre(3, 1, 0, 2));
}

TEST(Constructor, ReorderingKeepsTheJobsAndNeverCostsMore) {
  int improved = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Instance instance = random_instance(seed, 15, 1);
    const Problem problem(instance);
    Random random(seed);
    Plan plan = random_plan(problem, random);
    const Draft before = plan.draft();
    Constructor(problem).reorder(plan, 0, random);
    ASSERT_THAT(plan.line(0).jobs(), testing::UnorderedElementsAreArray(before.lines[0]));
    ASSERT_EQ(plain_cost(instance, plan.draft().lines), cost_of_lines(plan));
    ASSERT_LE(plan.cost(), before.score.cost);
    improved += plan.cost() < before.score.cost ? 1 : 0;
  }
  EXPECT_GT(improved, 200);
}

TEST(Swo, EachKindOfNoiseChangesTheSearch) {
  const Problem problem(random_instance(3, 60, 4));
  const auto costs = [&](const SwoSettings& settings) {
    Swo swo(problem, settings, Random(1));
    std::vector<Cost> seen(20);
    for (Cost& cost : seen) cost = swo.iterate().cost();
    return seen;
  };
  EXPECT_EQ(costs({}), costs({}));
  EXPECT_NE(costs({}), costs({.restart_after = 2}));
  EXPECT_NE(costs({}), costs({.constructor_noise = 0.3}));
  EXPECT_NE(costs({}), costs({.analyzer_noise = 0.3}));
  EXPECT_NE(costs({}), costs({.prioritizer_noise = 0.3}));
}

TEST(Swo, ThatTakesForbiddenChangeoversReturnsNone) {
  const Instance plant = generate({.jobs = 60, .lines = 4, .cells = 2, .forbidden = 0.8});
  const Problem problem(plant);
  const Problem relaxed(with_all_changeovers(plant, 5).value());
  Swo swo(problem, {.restart_after = 30, .relaxed = &relaxed}, Random(1));
  int complete = 0;
  for (int iteration = 0; iteration < 200; ++iteration) {
    const Plan& plan = swo.iterate();
    ASSERT_EQ(plain_cost(plant, plan.draft().lines), cost_of_lines(plan));
    complete += plan.score().complete() ? 1 : 0;
  }
  EXPECT_GT(complete, 0);
  EXPECT_LT(complete, 200);
  EXPECT_FALSE(with_all_changeovers(generate({.jobs = 5}), 5).has_value());
}

TEST(EliteSet, SettlesAfterSoManyIterationsWithoutANewGoodSchedule) {
  const Problem problem(three_jobs());
  Plan plan(problem);
  EliteSet elite(2, 2);
  const auto settled_after = [&](std::vector<int> order) {
    plan.load({.lines = {std::move(order)}});
    elite.observe(plan);
    return elite.settled();
  };
  EXPECT_FALSE(settled_after({2, 1, 0}));
  EXPECT_FALSE(settled_after({0, 1, 2}));
  EXPECT_FALSE(settled_after({0, 1, 2}));
  EXPECT_FALSE(settled_after({1, 2, 0}));
  EXPECT_FALSE(settled_after({1, 2, 0}));
  EXPECT_TRUE(settled_after({2, 1, 0}));
}

}  // namespace
}  // namespace hopt
