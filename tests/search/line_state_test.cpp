#include <gtest/gtest.h>

#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "search/constructor.hpp"

namespace hopt {
namespace {

using namespace fixtures;

Instance any_instance(int seed, int jobs, int lines) {
  return seed % 3 == 0 ? random_instance(seed, jobs, lines)
                       : random_mixed_instance(seed, jobs, lines);
}

/// The cost of all lines and of the makespan, if one line comes to cost and finish so.
template <class FinishOf>
std::optional<Cost> total_with(const Plan& plan, const LineState& line, Cost line_cost,
                               FinishOf finish) {
  if (line_cost >= infeasible) return std::nullopt;
  return cost_of_lines(plan) - line.cost() + line_cost +
         plan.problem().makespan_weight() * plan.makespan() +
         plan.makespan_delta({line.line(), finish()});
}

TEST(LineState, CostsEveryInsertionAndRemovalAsThePlainCheckerDoes) {
  for (int seed = 0; seed < 400; ++seed) {
    const Instance instance = any_instance(seed, 14, 2);
    const Problem problem(instance);
    Random random(seed);
    const Plan plan = random_plan(problem, random);
    ASSERT_EQ(plain_cost_of_lines(instance, plan.draft().lines), cost_of_lines(plan)) << seed;
    for (const LineState& line : plan.lines()) {
      for (int position = 0; position < line.size(); ++position) {
        Lines lines = plan.draft().lines;
        lines[line.line()].erase(lines[line.line()].begin() + position);
        const auto finish = [&] { return line.finish_without(position); };
        ASSERT_EQ(total_with(plan, line, line.cost_without(position), finish),
                  plain_cost(instance, lines))
            << seed;
      }
      for (int job = 0; job < problem.job_count(); ++job) {
        for (int position = 0; !plan.is_placed(job) && position <= line.size(); ++position) {
          Lines lines = plan.draft().lines;
          lines[line.line()].insert(lines[line.line()].begin() + position, job);
          const auto finish = [&] { return line.finish_with(job, position); };
          ASSERT_EQ(total_with(plan, line, line.cost_with(job, position), finish),
                    plain_cost(instance, lines))
              << seed;
        }
      }
    }
  }
}

TEST(Problem, NoOrderOfJobsPassesTheHorizon) {
  for (int seed = 0; seed < 1000; ++seed) {
    const Instance instance = any_instance(seed, 1 + seed % 7, 1 + seed % 2);
    const Problem problem(instance);
    Random random(seed);
    const LineData& line = problem.line(0);
    std::vector<int> jobs(line.jobs.begin(), line.jobs.end());
    for (int draw = 0; draw < 10; ++draw) {
      random.shuffle(jobs);
      LineEnd end = line.start();
      for (const int job : jobs) {
        const Time time = line.rules.step(end.time, end.family, job).end;
        if (time >= never) continue;
        ASSERT_LE(time, problem.horizon()) << seed;
        end = {time, problem.job(job).family};
      }
    }
  }
}

TEST(LineState, FindsThePositionAtATime) {
  const Instance instance = random_instance(1, 40, 1);
  const Problem problem(instance);
  Random random(1);
  const Plan plan = random_plan(problem, random);
  const LineState& line = plan.line(0);
  for (Time time = -1; time <= line.last().end; ++time) {
    int expected = 0;
    while (expected < line.size() && line.at(expected).end <= time) ++expected;
    ASSERT_EQ(line.position_at(time), expected);
  }
}

TEST(Plan, RollsBackToTheSameStateAndStaysTrueAfterCommits) {
  for (int seed = 0; seed < 60; ++seed) {
    const Instance instance = any_instance(seed, 90, 1 + seed / 3 % 3);
    const Problem problem(instance);
    Random random(seed);
    Plan plan = random_plan(problem, random);
    for (int trial = 0; trial < 6; ++trial) {
      Draft expected = plan.draft();
      plan.begin_trial();
      const LineState& line = random.pick(plan.lines());
      const int begin = random.below(line.size() + 1);
      plan.erase(line.line(), begin, random.between(begin, line.size()));
      if (trial > 1) Constructor(problem).insert_all(plan, jobs_by_urgency(problem), random);
      if (trial % 2 == 0) {
        plan.roll_back();
      } else {
        plan.commit();
        expected = plan.draft();
      }
      Plan fresh(problem);
      fresh.load(expected);
      ASSERT_EQ(plan.draft().lines, expected.lines);
      ASSERT_EQ(plan.score(), fresh.score());
      ASSERT_EQ(plain_cost_of_lines(instance, expected.lines), cost_of_lines(plan));
      for (int job = 0; job < problem.job_count(); ++job)
        ASSERT_EQ(plan.line_of(job), fresh.line_of(job));
    }
  }
}

}  // namespace
}  // namespace hopt
