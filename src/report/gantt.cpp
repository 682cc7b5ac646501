#include "report/gantt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "io/units.hpp"
#include "report/escape.hpp"

namespace hopt::report {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// From 0, unless the work begins so late that much of the chart would be empty.
TimeAxis axis_of(const Units& units, const CheckResult& checked) {
  Time first = std::numeric_limits<Time>::max();
  Time last = std::numeric_limits<Time>::min();
  for (const std::vector<JobTiming>& line : checked.lines) {
    if (line.empty()) continue;
    first = std::min(first, line.front().start - line.front().setup);
    last = std::max(last, line.back().end);
  }
  if (first > last) return {.units = units};
  if (first > 0 && first < last / 5) first = 0;
  return {units, first, std::max(last, first + 1)};
}

/// When three quarters of the working lines are done, if that is early.
Time tail_begin_of(const TimeAxis& axis, const CheckResult& checked) {
  constexpr std::size_t most_jobs_unsqueezed = 60;
  std::vector<Time> ends;
  std::size_t jobs = 0;
  for (const std::vector<JobTiming>& line : checked.lines) {
    if (!line.empty()) ends.push_back(line.back().end);
    jobs += line.size();
  }
  if (jobs <= most_jobs_unsqueezed) return axis.end;
  std::ranges::sort(ends);
  const Time most_done = ends[ends.size() - 1 - ends.size() / 4];
  return most_done > axis.begin && axis.position(most_done) < 0.6 ? most_done : axis.end;
}

class GanttBuilder {
 public:
  explicit GanttBuilder(const Instance& instance) : instance_(instance) {}

  Gantt build(const Solution& solution, const CheckResult& checked) && {
    gantt_.title = instance_.name.empty() ? "Schedule" : instance_.name;
    gantt_.axis = axis_of(instance_.units, checked);
    gantt_.tail_begin = tail_begin_of(gantt_.axis, checked);
    gantt_.late = {
        .title = "Late jobs",
        .columns = {
            text_column("Job"), text_column("Line"), {"Due"}, {"End"}, {"Late by"}, {"Cost"}}};
    gantt_.rejected = {.title = "Rejected jobs", .columns = {text_column("Job"), {"Cost"}}};
    for (std::size_t line = 0; line < checked.lines.size(); ++line) {
      gantt_.rows.push_back(row(instance_.lines[line], checked.lines[line]));
    }
    for (const int index : solution.schedule.rejected) {
      const Job& job = instance_.jobs[index];
      gantt_.rejected.rows.push_back({{job.id}, {cost(job.reject_penalty.value_or(0))}});
    }
    gantt_.summary = summary(solution, checked);
    return std::move(gantt_);
  }

 private:
  [[nodiscard]] std::string time(Time value) const { return format_time(instance_.units, value); }
  [[nodiscard]] std::string cost(Cost value) const { return format_cost(instance_.units, value); }

  [[nodiscard]] std::string duration(Time value) const {
    const std::string number = format_duration(instance_.units, value);
    std::string unit = instance_.units.time_unit;
    if (number == "1" && unit.ends_with('s')) unit.pop_back();
    return unit.empty() ? number : number + ' ' + unit;
  }

  [[nodiscard]] std::string interval(Time start, Time end) const {
    return fmt::format("{} to {} ({})", time(start), time(end), duration(end - start));
  }

  [[nodiscard]] std::string family(std::optional<int> index) const {
    return index ? instance_.families[*index] : "";
  }

  [[nodiscard]] std::string summary(const Solution& solution, const CheckResult& checked) const {
    const std::size_t rejected = solution.schedule.rejected.size();
    std::string text =
        fmt::format("{} on {}, {} late", counted(instance_.jobs.size(), "job"),
                    counted(instance_.lines.size(), "line"), gantt_.late.rows.size());
    if (rejected > 0) text += fmt::format(", {} rejected", rejected);
    text += fmt::format(". Cost {}: setups {}, lateness {}", cost(checked.objective()),
                        cost(checked.setup_cost), cost(checked.lateness_cost));
    if (rejected > 0) text += ", rejection " + cost(checked.rejection_cost);
    if (solution.status == Status::optimal) return text + ". Proven optimal.";
    if (solution.lower_bound) text += ". Lower bound " + cost(*solution.lower_bound);
    return text + '.';
  }

  Bar job_bar(const Line& line, const JobTiming& timing) {
    const Job& job = instance_.jobs[timing.job];
    Bar bar{&on_time_bar,
            timing.start,
            timing.end,
            job.id,
            {fmt::format("Job {} on {}", job.id, line.id), interval(timing.start, timing.end)}};
    if (job.family) bar.details.push_back("Family: " + family(job.family));
    if (timing.setup > 0) bar.details.push_back("Setup: " + duration(timing.setup));
    if (job.release != 0) bar.details.push_back("Release: " + time(job.release));
    if (job.due) bar.details.push_back("Due: " + time(*job.due));
    if (job.deadline) bar.details.push_back("Deadline: " + time(*job.deadline));
    if (timing.lateness > 0) {
      const std::string penalty = cost(job.late_penalty + job.tardiness_weight * timing.lateness);
      bar.kind = &late_bar;
      bar.details.push_back(
          fmt::format("Late by {}, at a cost of {}", duration(timing.lateness), penalty));
      gantt_.late.rows.push_back({{job.id},
                                  {line.id},
                                  {time(timing.end - timing.lateness)},
                                  {time(timing.end)},
                                  {duration(timing.lateness)},
                                  {penalty}});
    }
    return bar;
  }

  /// A setup is drawn just before its job, although it could run earlier in the idle time.
  GanttRow row(const Line& line, const std::vector<JobTiming>& timings) {
    GanttRow result{.label = line.id};
    Time free_from = std::max(line.available, gantt_.axis.begin);
    const auto idle_until = [&](Time end) {
      if (end <= free_from) return;
      result.bars.push_back({&idle_bar, free_from, end, "", {"Idle", interval(free_from, end)}});
    };
    std::optional<int> before = line.initial_family;
    for (const JobTiming& timing : timings) {
      const Time setup_start = timing.start - timing.setup;
      const std::optional<int> after = instance_.jobs[timing.job].family;
      idle_until(setup_start);
      if (timing.setup > 0) {
        result.bars.push_back({&setup_bar,
                               setup_start,
                               timing.start,
                               "",
                               {fmt::format("Setup from {} to {}", family(before), family(after)),
                                interval(setup_start, timing.start)}});
      }
      result.bars.push_back(job_bar(line, timing));
      free_from = timing.end;
      before = after;
    }
    idle_until(gantt_.axis.end);
    return result;
  }

  const Instance& instance_;
  Gantt gantt_;
};

}  // namespace

std::string Bar::details_markup() const {
  std::string markup;
  for (const std::string& line : details)
    markup += (markup.empty() ? "" : "&#10;") + escape_xml(line);
  return markup;
}

Gantt make_gantt(const Instance& instance, const Solution& solution) {
  const CheckResult checked = check(instance, solution.schedule);
  if (checked.fault) throw std::logic_error("cannot draw an invalid schedule: " + *checked.fault);
  return GanttBuilder(instance).build(solution, checked);
}

}  // namespace hopt::report
