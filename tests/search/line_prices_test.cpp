#include <gtest/gtest.h>

#include "search/line_choice.hpp"

namespace hopt {
namespace {

/// Line k takes about k + 1 times as long as the first. Job 0 alone suits line 2 twice as well.
Instance of_falling_speeds(int lines, int jobs) {
  Random random(1);
  Instance instance;
  for (int line = 0; line < lines; ++line) instance.lines.push_back({.id = std::to_string(line)});
  for (int index = 0; index < jobs; ++index) {
    Job& job = instance.jobs.emplace_back(Job{.id = std::to_string(index)});
    for (int line = 0; line < lines; ++line) {
      job.durations.push_back(
          {line, (line + 1) * random.between(90, 110) / (index == 0 && line == 2 ? 2 : 1)});
    }
  }
  return instance;
}

TEST(LinePrices, BoundTheMakespanNearlyAsTheAssignmentLpDoes) {
  // The first line is twice as fast. It makes 200 of the jobs and the second 100, by time 2000.
  Instance instance{.lines = {{.id = "fast"}, {.id = "slow"}}};
  for (int job = 0; job < 300; ++job)
    instance.jobs.push_back({.id = std::to_string(job), .durations = {{0, 10}, {1, 20}}});
  const Problem problem(instance);
  const double bound = 300 * std::min(problem.priced_time(0, 0), problem.priced_time(0, 1)) /
                       (problem.line(0).time_price + problem.line(1).time_price);
  EXPECT_NEAR(bound, 2000, 10);
}

TEST(LinePrices, FollowTheLinesSpeeds) {
  const Problem problem(of_falling_speeds(6, 300));
  for (int line = 1; line < 6; ++line) {
    EXPECT_NEAR(problem.line(0).time_price / problem.line(line).time_price, line + 1,
                0.15 * (line + 1));
  }
}

TEST(LineChoice, FavoursTheLineThatSuitsAJobOverTheFastestAndBarsNone) {
  const Problem problem(of_falling_speeds(8, 400));
  const LineChoice choice(problem);
  Random random(1);
  std::vector<int> draws(8);
  for (int draw = 0; draw < 4000; ++draw) ++draws[choice.draw(0, random)];
  EXPECT_GT(draws[2], 3 * draws[0] / 2);
  EXPECT_GT(std::ranges::min(draws), 0);
}

}  // namespace
}  // namespace hopt
