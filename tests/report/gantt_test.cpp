#include "report/gantt.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <numeric>

#include "fixtures/random_instance.hpp"
#include "hopt/errors.hpp"
#include "report/wording.hpp"

namespace hopt::report {
namespace {

using testing::ElementsAre;

std::vector<std::string> labels(const TimeAxis& axis, int intervals) {
  std::vector<std::string> result;
  for (const Tick& tick : axis.ticks(intervals)) result.push_back(tick.label);
  return result;
}

std::vector<std::string> bars_of(const GanttRow& row) {
  std::vector<std::string> bars;
  for (const Bar& bar : row.bars) {
    bars.push_back(fmt::format("{} {}-{}", bar.kind->name, bar.start, bar.end));
  }
  return bars;
}

/// One line that runs the jobs in their order.
Gantt chart_in_order(const Instance& instance) {
  std::vector<int> order(instance.jobs.size());
  std::iota(order.begin(), order.end(), 0);
  return make_gantt(instance, Solution{.schedule = {.lines = {order}}});
}

TEST(Wording, LongSpansReadAsDaysAndHours) {
  EXPECT_EQ(format_span({}, 5000), "5000");
  EXPECT_EQ(format_span({"hours", 2}, 2), "1 hour");
  EXPECT_EQ(format_span({"minutes"}, 1440), "1440 minutes");
  EXPECT_EQ(format_span({"minutes"}, 3 * 1440 + 4 * 60 + 20), "3 d 4 h 20 min");
  EXPECT_EQ(format_span({"seconds"}, 7205), "2 h 5 s");
  EXPECT_EQ(format_span({"seconds"}, 2 * 86'400 - 1), "2 d");
  EXPECT_EQ(format_span({"days", 2}, 5), "2.5 days");
}

TEST(TimeAxis, CountsDaysWhereItIsLong) {
  const TimeAxis axis{{"minutes"}, 0, 6000};
  EXPECT_THAT(labels(axis, 3), ElementsAre("0", "2 d", "4 d"));
  EXPECT_EQ(axis.label(1500), "1 d 1 h");
}

TEST(TimeAxis, MarksRoundTimesInTheUsersUnit) {
  EXPECT_THAT(labels({{}, 0, 2}, 10), ElementsAre("0", "1", "2"));
  EXPECT_THAT(labels({{"hours", 100}, 5, 35}, 4), ElementsAre("0.1", "0.2", "0.3"));
}

TEST(TimeAxis, MarksHoursDaysAndMondays) {
  const Units units{.time_unit = "hours", .origin = 1'804'143'600};  // Thursday 2027-03-04 07:00
  EXPECT_THAT(labels({units, 0, 12}, 2), ElementsAre("2027-03-04 12:00", "2027-03-04 18:00"));
  EXPECT_THAT(labels({units, 0, 48}, 2), ElementsAre("2027-03-05", "2027-03-06"));
  EXPECT_THAT(labels({units, 0, 336}, 2), ElementsAre("2027-03-08", "2027-03-15"));
}

TEST(Gantt, ShowsIdleTimeSetupsLatenessAndRejection) {
  const Instance instance{.families = {"PE"},
                          .setup_tables = {{"standard", {{10}}}},
                          .lines = {{.id = "L1", .setup_table = 0}},
                          .jobs = {{.id = "A", .durations = {{0, 20}}, .family = 0},
                                   {.id = "B",
                                    .durations = {{0, 5}},
                                    .family = 0,
                                    .release = 50,
                                    .due = 52,
                                    .late_penalty = 7},
                                   {.id = "C", .reject_penalty = 4}}};
  const Gantt gantt = make_gantt(instance, Solution{.schedule = {{{0, 1}}, {2}}});
  EXPECT_THAT(bars_of(gantt.rows[0]),
              ElementsAre("on-time 0-20", "setup 20-30", "idle 30-50", "late 50-55"));
  EXPECT_EQ(gantt.summary,
            "3 jobs on 1 line, 1 late, 1 rejected. Cost 21: setups 10, lateness 7, rejection 4.");
  EXPECT_THAT(gantt_svg(gantt), testing::HasSubstr("Rejected: C<"));
}

TEST(Gantt, DividesWorkAtBreaks) {
  const Instance instance{
      .families = {"PE"},
      .setup_tables = {{"standard", {{4}}}},
      .lines = {{.id = "L", .setup_table = 0, .calendar = 0}},
      .jobs = {{.id = "A", .durations = {{0, 14}}, .family = 0, .pausable = true},
               {.id = "B", .durations = {{0, 7}}, .family = 0}},
      .makespan_weight = 2,
      .calendars = {{.breaks = {{8, 10, 10}, {10, 11}}}}};
  const Gantt gantt = chart_in_order(instance);
  EXPECT_THAT(
      bars_of(gantt.rows[0]),
      ElementsAre("on-time 0-8", "break 8-11", "pause 8-11", "on-time 11-17", "setup 17-18",
                  "break 18-20", "setup 20-23", "idle 23-28", "break 28-30", "on-time 30-37"));
  EXPECT_THAT(gantt.rows[0].bars[0].details, testing::Contains("Paused for 3"));
  EXPECT_THAT(gantt.summary, testing::HasSubstr("Cost 78: setups 4, lateness 0, makespan 74."));
}

TEST(Gantt, BarsFillEachLineExactlyOnce) {
  int drawn = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Instance instance = fixtures::random_mixed_instance(seed, 5, 1);
    Solution solution{.schedule = {.lines = {{}}}};
    for (int job = 0; job < 5; ++job) {
      const bool runs = !instance.jobs[job].durations.empty();
      (runs ? solution.schedule.lines[0] : solution.schedule.rejected).push_back(job);
    }
    const CheckResult checked = check(instance, solution.schedule);
    if (checked.fault || checked.makespan == 0) continue;
    const Gantt gantt = make_gantt(instance, solution);
    std::optional<Time> reached;
    Time work = 0;
    for (const Bar& bar : gantt.rows[0].bars) {
      if (bar.kind == &pause_bar || bar.start == bar.end) continue;
      if (reached >= instance.lines[0].available) {
        EXPECT_EQ(bar.start, reached) << seed;
      }
      reached = bar.end;
      if (bar.is_job()) work += bar.end - bar.start;
    }
    for (const int job : solution.schedule.lines[0])
      work -= instance.jobs[job].durations[0].duration;
    EXPECT_EQ(work, 0) << seed;
    ++drawn;
  }
  EXPECT_GT(drawn, 100);
}

TEST(Gantt, ListsTheLatestJobFirst) {
  const Gantt gantt = chart_in_order({.lines = {{.id = "L"}},
                                      .jobs = {{.id = "A", .durations = {{0, 10}}, .due = 9},
                                               {.id = "B", .durations = {{0, 10}}, .due = 5},
                                               {.id = "C", .durations = {{0, 10}}, .due = 25}}});
  std::string order;
  for (const Row& row : gantt.late.rows) order += row[0].text;
  EXPECT_EQ(order, "BCA");
}

TEST(Gantt, SaysWhatAHugeChartLeavesOut) {
  Instance instance{.lines = {{.id = "L", .calendar = 0}}, .calendars = {{.breaks = {{1, 2, 2}}}}};
  instance.jobs.assign(30'000, {.durations = {{0, 1}}, .due = 0});
  const Gantt gantt = chart_in_order(instance);
  EXPECT_EQ(gantt.rows[0].bars.size(), 10'000);
  EXPECT_THAT(gantt.notes,
              ElementsAre(testing::HasSubstr("up to 3 jobs"), testing::HasSubstr("breaks")));
  EXPECT_THAT(gantt.summary, testing::HasSubstr("30000 late"));
  EXPECT_THAT(gantt.late.notes, ElementsAre(testing::HasSubstr("5000 of 30000")));
}

TEST(Gantt, DrawsAScheduleOfNoLength) {
  const Instance instance{.lines = {{.id = "L1"}, {.id = "L2"}},
                          .jobs = {{.id = "A", .durations = {{0, 0}}}}};
  const std::string svg = gantt_svg(make_gantt(instance, Solution{.schedule = {{{0}, {}}}}));
  EXPECT_THAT(svg, testing::HasSubstr("Job A on L1"));
  EXPECT_THAT(svg, testing::Not(testing::HasSubstr("nan")));
}

TEST(Gantt, SetsALongTailApartAndLosesNoJob) {
  Instance instance{.lines = {{.id = "L1"}, {.id = "L2"}, {.id = "L3"}, {.id = "L4"}}};
  Solution solution{.schedule = {.lines = {{}, {}, {}, {}}}};
  for (int job = 0; job < 100; ++job) {
    const int line = std::min(job / 10, 3);
    instance.jobs.push_back({.id = std::to_string(job), .durations = {{line, 7}}});
    solution.schedule.lines[line].push_back(job);
  }
  const Gantt gantt = make_gantt(instance, solution);
  EXPECT_EQ(gantt.tail_begin, 70);
  const std::string svg = gantt_svg(gantt);
  for (const Job& job : instance.jobs)
    EXPECT_THAT(svg, testing::HasSubstr("Job " + job.id + " on"));
}

TEST(Gantt, ShowsEarlyJobsAndTheIdleTimeThatWasChosen) {
  const Instance instance{
      .lines = {{.id = "L"}},
      .jobs = {{.id = "A", .durations = {{0, 4}}, .due = 8, .earliness_weight = 2},
               {.id = "B", .durations = {{0, 3}}, .due = 9, .tardiness_weight = 5},
               {.id = "C",
                .durations = {{0, 1}},
                .due = 20,
                .tardiness_weight = 1,
                .earliness_weight = 1}}};
  const Gantt gantt = make_gantt(instance, Solution{.schedule = {{{0, 1, 2}}}});
  std::string bars;
  for (const Bar& bar : gantt.rows[0].bars)
    bars += std::string(bar.kind->name) + " until " + std::to_string(bar.end) + ", ";
  EXPECT_EQ(bars,
            "idle until 2, early until 6, on-time until 9, idle until 19, on-time until 20, ");
  EXPECT_THAT(gantt.rows[0].bars[1].details, testing::Contains("Early by 2, at a cost of 4"));
  EXPECT_THAT(gantt.legend(), testing::Contains(&early_bar));
}

}  // namespace
}  // namespace hopt::report
