#include "model/cheapest_timing.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "fixtures/seed_count.hpp"
#include "hopt/errors.hpp"
#include "hopt/solution.hpp"
#include "support/random.hpp"

namespace hopt {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr Cost impossible = Cost{1} << 50;
constexpr Time last_time = 220;

/// Tries every end of every job. Returns the cost, and the earliest ends at that cost.
std::pair<Cost, std::vector<Time>> by_all_times(Time free, const std::vector<TimedJob>& jobs) {
  std::vector<std::vector<Cost>> from(jobs.size() + 1, std::vector<Cost>(last_time + 1, 0));
  const auto cost_if = [&](std::size_t index, Time end) {
    const TimedJob& job = jobs[index];
    if (end < job.earliest || end > job.deadline) return impossible;
    const Cost late = end > job.due ? job.late_penalty + job.tardiness_weight * (end - job.due) : 0;
    return late + job.earliness_weight * std::max<Time>(job.due - end, 0) + from[index + 1][end];
  };
  for (std::size_t index = jobs.size(); index-- > 0;) {
    Cost least = impossible;
    for (Time time = last_time; time >= 0; --time) {
      if (time + jobs[index].lead <= last_time)
        least = std::min(least, cost_if(index, time + jobs[index].lead));
      from[index][time] = least;
    }
  }
  std::pair<Cost, std::vector<Time>> best{from[0][free], {}};
  for (std::size_t index = 0; index < jobs.size() && best.first < impossible; ++index) {
    Time end = free + jobs[index].lead;
    while (cost_if(index, end) != from[index][free]) ++end;
    best.second.push_back(free = end);
  }
  return best;
}

std::vector<TimedJob> random_order(Random& random) {
  const double penalties = random.chance(0.6) ? 0.5 : 0;
  const int span = random.between(5, 100);
  std::vector<TimedJob> jobs(random.between(1, 12));
  for (TimedJob& job : jobs) {
    job.lead = random.below(8);
    if (random.chance(0.2)) job.earliest = random.below(span);
    if (random.chance(0.15)) job.deadline = random.between(20, 150);
    if (random.chance(0.1)) continue;
    job.due = random.between(-5, span);
    job.earliness_weight = random.below(5);
    job.tardiness_weight = random.below(4);
    if (random.chance(penalties)) job.late_penalty = random.below(60);
  }
  return jobs;
}

TEST(CheapestTiming, GivesTheEarliestOfTheCheapestEndsLikeASearchOverAllTimes) {
  CheapestTiming timing;
  std::vector<Time> ends;
  int feasible = 0;
  const int seeds = fixtures::seed_count(3000);
  for (int seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    const std::vector<TimedJob> jobs = random_order(random);
    const Time free = random.below(5);
    const auto [cost, expected] = by_all_times(free, jobs);
    timing.restart(free, jobs.size());
    ASSERT_EQ(std::ranges::all_of(jobs, [&](const TimedJob& job) { return timing.add(job); }),
              cost < impossible)
        << seed;
    if (cost >= impossible) continue;
    ++feasible;
    ASSERT_EQ(timing.cost(), cost) << seed;
    ASSERT_EQ(by_all_times(timing.first_needed(), jobs).first, cost) << seed;
    ASSERT_GE(timing.last_end(), expected.back()) << seed;
    timing.time(free, jobs, ends);
    ASSERT_EQ(ends, expected) << seed;
  }
  EXPECT_GT(feasible, seeds / 2);
}

/// A pays 7 on the line and 5 for the changeover to B; the line costs 100, and the other is unused.
Instance just_in_time() {
  return {
      .setup_weight = 2,
      .families = {"a", "b"},
      .setup_tables = {{"times", {{0, 1}, {1, 0}}}},
      .lines = {{.id = "L1", .setup_table = 0, .fixed_cost = 100, .setup_cost_table = 0},
                {.id = "L2", .fixed_cost = 1000}},
      .jobs = {{.id = "A",
                .durations = {{0, 3}},
                .family = 0,
                .due = 10,
                .tardiness_weight = 9,
                .line_costs = {{0, 7}, {1, 50}},
                .earliness_weight = 1},
               {.id = "B", .durations = {{0, 4}}, .family = 1, .due = 12, .tardiness_weight = 3}},
      .setup_cost_tables = {{"costs", {{0, 5}, {60, 0}}}}};
}

TEST(Checker, CostsEachNewPartAndLetsAJobWaitOnlyAsLongAsThatPays) {
  const CheckResult result = check(just_in_time(), {.lines = {{0, 1}, {}}});
  ASSERT_EQ(result.fault, std::nullopt);
  EXPECT_EQ(result.lines[0][0].end, 7);
  EXPECT_EQ(result.lines[0][0].earliness, 3);
  EXPECT_EQ(result.lines[0][1].end, 12);
  EXPECT_THAT((std::vector{result.earliness_cost, result.assignment_cost, result.fixed_cost,
                           result.setup_cost, result.objective()}),
              ElementsAre(3, 7, 100, 7, 117));
}

TEST(Checker, CostsStatedStartsAsTheyAreUnlessTheyBreakARule) {
  Instance instance = just_in_time();
  const Schedule schedule{.lines = {{0, 1}, {}}};
  const auto with = [&](Time first, Time second) {
    return check_with_starts(instance, schedule, {{first, second}, {}});
  };
  EXPECT_EQ(with(0, 20).objective(), 114 + 7 + 3 * 12);
  EXPECT_THAT(with(5, 8).fault.value(), HasSubstr("job B cannot start at 8: the earliest is 9"));
  EXPECT_THAT(with(0, Time{1} << 52).fault.value(), HasSubstr("the cost passes 2^53"));
  EXPECT_THAT(with(0, Time{1} << 62).fault.value(), HasSubstr("after 2^53"));
  EXPECT_THAT(check_with_starts(instance, schedule, {{0}, {}}).fault.value(),
              HasSubstr("one start for each"));
  instance.jobs[1].deadline = 23;
  EXPECT_THAT(with(0, 20).fault.value(), HasSubstr("after its deadline"));
  instance.jobs[0].earliness_weight = 0;
  EXPECT_EQ(with(0, 4).objective(), 114);
  EXPECT_THAT(with(0, 5).fault.value(), HasSubstr("no job waits"));
}

TEST(Validation, NamesWhatIsWrongWithTheNewCosts) {
  const auto error_after = [](const auto& change) -> std::string {
    Instance instance = just_in_time();
    change(instance);
    try {
      validate(instance);
    } catch (const InputError& error) {
      return error.what();
    }
    return "";
  };
  EXPECT_EQ(error_after([](Instance&) {}), "");
  EXPECT_THAT(error_after([](Instance& it) { it.makespan_weight = 1; }),
              HasSubstr("job A: earliness_weight cannot be combined with makespan_weight"));
  EXPECT_THAT(error_after([](Instance& it) {
                it.calendars = {{"C", {{5, 6}}}};
                it.lines[1].calendar = 0;
              }),
              HasSubstr("breaks, which line L2 has"));
  EXPECT_THAT(error_after([](Instance& it) { it.lines[0].fixed_cost = -1; }),
              HasSubstr("line L1: fixed_cost is negative"));
  EXPECT_THAT(error_after([](Instance& it) { it.jobs[0].line_costs[1].line = 0; }),
              HasSubstr("two costs on line L1"));
  EXPECT_THAT(error_after([](Instance& it) { it.jobs[0].line_costs[1].line = 2; }),
              HasSubstr("no line number 2"));
  EXPECT_THAT(error_after([](Instance& it) { it.setup_cost_tables[0].costs[1].pop_back(); }),
              HasSubstr("has 1 entries for 2 families"));
  EXPECT_THAT(error_after([](Instance& it) { it.jobs[0].earliness_weight = Cost{1} << 50; }),
              HasSubstr("overflow"));
}

}  // namespace
}  // namespace hopt
