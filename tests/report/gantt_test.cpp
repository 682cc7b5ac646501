#include "report/gantt.hpp"

#include <gmock/gmock.h>

#include "hopt/errors.hpp"
#include "report/schedule_output.hpp"

namespace hopt::report {
namespace {

using testing::ElementsAre;

std::vector<std::string> labels(const TimeAxis& axis, int intervals) {
  std::vector<std::string> result;
  for (const Tick& tick : axis.ticks(intervals)) result.push_back(tick.label);
  return result;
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
  const Gantt gantt = make_gantt(instance, {.schedule = {{{0, 1}}, {2}}});
  std::vector<std::tuple<std::string_view, Time, Time>> bars;
  for (const Bar& bar : gantt.rows[0].bars) bars.emplace_back(bar.kind->name, bar.start, bar.end);
  EXPECT_THAT(bars, ElementsAre(std::tuple("on-time", 0, 20), std::tuple("idle", 20, 40),
                                std::tuple("setup", 40, 50), std::tuple("late", 50, 55)));
  EXPECT_EQ(gantt.summary,
            "3 jobs on 1 line, 1 late, 1 rejected. Cost 21: setups 10, lateness 7, rejection 4.");
  EXPECT_THAT(gantt_svg(gantt), testing::HasSubstr("Rejected: C<"));
}

TEST(Gantt, DrawsAScheduleOfNoLength) {
  const Instance instance{.lines = {{.id = "L1"}, {.id = "L2"}},
                          .jobs = {{.id = "A", .durations = {{0, 0}}}}};
  const std::string svg = gantt_svg(make_gantt(instance, {.schedule = {{{0}, {}}}}));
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

TEST(ScheduleOutput, GoesByExtension) {
  for (const char* path : {"a.json", "a.b.CSV", "a.svg", "a.html", "/dev/stdout"}) {
    EXPECT_NO_THROW(check_schedule_extension(path)) << path;
  }
  for (const char* path : {"a.png", "schedule", "a.json/"}) {
    EXPECT_THROW(check_schedule_extension(path), InputError) << path;
  }
}

}  // namespace
}  // namespace hopt::report
