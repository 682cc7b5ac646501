#include "search/inserter.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"

namespace hopt {
namespace {

using namespace fixtures;

/// What ranks a position besides its cost where the makespan costs; see InsertionStyle.
double price_of_time(const Plan& plan, int job, int index, int position) {
  const Problem& problem = plan.problem();
  const LineState& line = plan.line(index);
  const JobData& data = problem.job(job);
  Time time = line.setup(line.at(position - 1).family, data.family) + problem.duration(job, index) -
              data.shortest_duration;
  if (position < line.size()) {
    time += line.setup(data.family, line.at(position).family) - line.at(position).setup;
  }
  return static_cast<double>(problem.makespan_weight() * time) / problem.line_count();
}

std::optional<Cost> delta_by_checker(const Instance& instance, const Plan& plan, int job, int line,
                                     int position) {
  Lines lines = plan.draft().lines;
  lines[line].insert(lines[line].begin() + position, job);
  const std::optional<Cost> cost = plain_cost(instance, lines);
  if (!cost) return std::nullopt;
  return *cost - cost_of_lines(plan) - instance.makespan_weight * plan.makespan();
}

std::optional<double> best_by_checker(const Instance& instance, const Plan& plan, int job) {
  std::optional<double> best;
  for (const int line : plan.problem().lines_of(job)) {
    for (int position = 0; position <= plan.line(line).size(); ++position) {
      const std::optional<Cost> delta = delta_by_checker(instance, plan, job, line, position);
      if (!delta) continue;
      const double score = static_cast<double>(*delta) + price_of_time(plan, job, line, position);
      best = std::min(best.value_or(score), score);
    }
  }
  return best;
}

void expect_cheapest(const Instance& instance, int seed, double tolerance) {
  const Problem problem(instance);
  Random random(seed);
  const Plan plan = random_plan(problem, random);
  Inserter inserter(problem);
  for (int job = 0; job < problem.job_count(); ++job) {
    if (plan.is_placed(job)) continue;
    const auto found =
        inserter.best(job, plan.lines(), problem.lines_of(job), infeasible / 4, seed);
    const std::optional<double> best = best_by_checker(instance, plan, job);
    ASSERT_EQ(found.has_value(), best.has_value()) << seed;
    if (!found || !best) continue;
    const auto [line, position, delta] = *found;
    ASSERT_EQ(delta, delta_by_checker(instance, plan, job, line, position)) << seed;
    ASSERT_NEAR(static_cast<double>(delta) + price_of_time(plan, job, line, position), *best,
                0.01 + tolerance * std::abs(*best))
        << seed;
  }
}

TEST(Inserter, FindsTheBestPositionWithAMakespanWaitingSetupsAndCalendars) {
  for (int seed = 0; seed < 150; ++seed)
    expect_cheapest(random_mixed_instance(seed, 20, 1 + seed % 3), seed, 0);
}

TEST(Inserter, FindsTheCheapestPosition) {
  for (int seed = 0; seed < 80; ++seed)
    expect_cheapest(random_instance(seed, 36, 1 + seed % 3), seed, 0);
}

TEST(Inserter, MissesNoPositionWhereTimesExceedAFloatsPrecision) {
  for (int seed = 0; seed < 80; ++seed) {
    const Instance instance =
        with_large_times(random_instance(seed, 20, 2), 1'000'003, 1'800'000'000'000);
    expect_cheapest(instance, seed, 1e-5);
  }
}

TEST(Inserter, BreaksTiesAtRandom) {
  Instance instance{.lines = {{.id = "A"}, {.id = "B"}}};
  instance.jobs = {{.id = "J", .durations = {{0, 5}, {1, 5}}}};
  const Problem problem(instance);
  const Plan plan(problem);
  Inserter inserter(problem);
  Random random(1);
  int on_second = 0;
  for (int draw = 0; draw < 1000; ++draw) {
    on_second += inserter.best(0, plan.lines(), problem.lines_of(0), 0, random.next()).value().line;
  }
  EXPECT_NEAR(on_second, 500, 60);
}

void expect_the_scalar_choices() {
  for (int seed = 0; seed < 30; ++seed) {
    const Instance instance =
        with_large_times(random_instance(seed, 70, 3), seed % 2 == 0 ? 1 : 77'777, 0);
    const Problem vector_problem(instance, Kernel::vector);
    const Problem scalar_problem(instance, Kernel::scalar);
    Random random(seed);
    const Plan plan = random_plan(vector_problem, random);
    const auto choice = [&](const Problem& problem, int job) {
      const auto found = Inserter(problem).best(job, plan.lines(), problem.lines_of(job),
                                                infeasible / 4, seed, {0.037F, 0.1F});
      return found ? std::tuple(found->line, found->position, found->delta)
                   : std::tuple(-1, -1, Cost{0});
    };
    for (int job = 0; job < vector_problem.job_count(); ++job) {
      if (!plan.is_placed(job)) {
        ASSERT_EQ(choice(vector_problem, job), choice(scalar_problem, job));
      }
    }
  }
}

TEST(Inserter, ChoosesAlikeWithTheScalarScanAndEveryInstructionSetOfThisProcessor) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    expect_the_scalar_choices();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace
}  // namespace hopt
