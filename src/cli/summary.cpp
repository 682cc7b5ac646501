#include "cli/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <string_view>
#include <vector>

#include "cli/progress.hpp"
#include "cli/schedule_tables.hpp"
#include "io/names.hpp"
#include "io/text.hpp"
#include "io/understood.hpp"
#include "io/units.hpp"
#include "report/escape.hpp"
#include "report/wording.hpp"
#include "support/phrases.hpp"

namespace hopt {
namespace {

constexpr std::size_t most_named = 20;

std::string row(std::string_view label, const std::string& value, const std::string& remark = {}) {
  return fmt::format("{:<13}{}{}\n", label, value, remark.empty() ? "" : "  (" + remark + ")");
}

std::string duration_with_unit(const Units& units, Time duration) {
  std::string span = report::format_span(units, duration);
  if (!units.time_unit.empty()) return span;
  return span + (span == "1" ? " time unit" : " time units");
}

/// From the plan's beginning, or an earlier date, to the latest date that the instance names.
std::string date_span(const Instance& instance) {
  Time first = 0;
  Time last = 0;
  const auto include = [&](std::optional<Time> time) {
    first = std::min(first, time.value_or(0));
    last = std::max(last, time.value_or(0));
  };
  for (const Line& line : instance.lines) include(line.available);
  for (const Job& job : instance.jobs) {
    include(job.release);
    include(job.due);
    include(job.deadline);
  }
  const std::string from = "dates from " + format_time(instance.units, first);
  return first == last ? from : from + " to " + format_time(instance.units, last);
}

std::string what_costs(const Instance& instance) {
  std::vector<std::string_view> costs;
  const auto add_if_any = [&](std::string_view name, const auto& items, auto pays) {
    if (std::ranges::any_of(items, pays)) costs.push_back(name);
  };
  add_if_any("setups", instance.lines,
             [&](const Line& line) { return line.setup_table && instance.setup_weight > 0; });
  add_if_any("setup costs", instance.lines,
             [](const Line& line) { return line.setup_cost_table.has_value(); });
  add_if_any("late jobs", instance.jobs,
             [](const Job& job) { return job.due && job.late_penalty > 0; });
  add_if_any("tardiness", instance.jobs,
             [](const Job& job) { return job.due && job.tardiness_weight > 0; });
  add_if_any("rejection", instance.jobs, [](const Job& job) { return job.reject_penalty > 0; });
  for (const auto& part : further_costs(instance)) costs.emplace_back(part.first);
  return costs.empty() ? "nothing costs" : fmt::format("costs: {}", fmt::join(costs, ", "));
}

std::string instance_row(const Instance& instance) {
  const Units& units = instance.units;
  std::vector<std::string> facts{
      counted(std::ssize(instance.jobs), "job"), counted(std::ssize(instance.lines), "line"),
      units.time_unit.empty() ? "no time unit" : "times in " + units.time_unit};
  if (units.origin) facts.push_back(date_span(instance));
  const auto with_breaks = std::ranges::count_if(instance.lines, [&](const Line& line) {
    return line.calendar && !instance.calendars[*line.calendar].breaks.empty();
  });
  if (with_breaks > 0) facts.push_back("breaks on " + counted(with_breaks, "line"));
  if (instance.setups_wait_for_release) facts.emplace_back("setups wait for the release");
  return row("Instance", report::printable(instance.name),
             fmt::format("{}; {}", fmt::join(facts, ", "), what_costs(instance)));
}

/// The lines by name, in groups that share a calendar.
std::string line_rows(const Instance& instance) {
  std::map<std::optional<int>, std::vector<std::string>> groups;
  for (const Line& line : instance.lines) groups[line.calendar].push_back(short_name(line.id));
  std::string text;
  std::size_t shown = 0;
  for (const auto& [calendar, ids] : groups) {
    if (shown++ == most_named) return text + row("", "and more");
    const std::string hours =
        calendar ? working_hours(instance.calendars[*calendar], instance.units) : "always";
    text += row(shown == 1 ? "  lines" : "",
                listed(ids.size(), most_named, [&names = ids](auto at) { return names[at]; }),
                instance.calendars.empty() ? "" : "working " + hours);
  }
  return text;
}

std::string run_rows(const Options& options, const Stats& stats, CommandTimes times) {
  return row("Method", options.method,
             fmt::format("{} x {}, seed {}", counted(stats.ranks, "rank"),
                         counted(stats.threads, "thread"), options.seed)) +
         row("Stopped", stats.stop_reason,
             fmt::format("{:.1f} s, {:.1f} s of CPU, {}", times.wall_seconds, times.cpu_seconds,
                         counted(stats.iterations, "iteration")));
}

/// Such as "2 late jobs, by up to 3 hours".
std::string jobs_off_time(const Units& units, const CheckResult& result, Time JobTiming::*off_by,
                          const char* noun) {
  Time worst = 0;
  int jobs = 0;
  for (const std::vector<JobTiming>& line : result.lines) {
    for (const JobTiming& timing : line) {
      worst = std::max(worst, timing.*off_by);
      if (timing.*off_by > 0) ++jobs;
    }
  }
  return counted(jobs, noun) + (jobs > 0 ? ", by up to " + duration_with_unit(units, worst) : "");
}

std::string cost_rows(const Instance& instance, const Solution& solution,
                      const CheckResult& result) {
  Time setups = 0;
  for (const std::vector<JobTiming>& line : result.lines) {
    for (const JobTiming& timing : line) setups += timing.setup;
  }
  const Units& units = instance.units;
  const std::string lateness = jobs_off_time(units, result, &JobTiming::lateness, "late job");
  std::map<std::string_view, std::string> remarks{
      {"makespan", duration_with_unit(units, result.makespan)},
      {"earliness", jobs_off_time(units, result, &JobTiming::earliness, "early job")},
      {"lines used", counted(std::ranges::count_if(result.lines, std::ranges::size), "line")}};
  std::string further;
  for (const auto& [name, cost] : further_costs(instance, result))
    further += row(fmt::format("  {}", name), format_cost(units, cost), remarks[name]);
  return row("Cost", format_cost(units, solution.objective),
             solution.status == Status::optimal ? "optimal" : "feasible") +
         row("  setups", format_cost(units, result.setup_cost), duration_with_unit(units, setups)) +
         row("  lateness", format_cost(units, result.lateness_cost), lateness) +
         row("  rejection", format_cost(units, result.rejection_cost),
             counted(std::ssize(solution.schedule.rejected), "rejected job")) +
         further;
}

std::string finish_row(const Units& units, Time finish) {
  const std::string span = "after " + duration_with_unit(units, finish);
  return row("Finish", format_time(units, finish), units.time_unit.empty() ? "" : span);
}

std::string gain_rows(const Units& units, const Solution& solution) {
  const Cost swo = solution.stats.search_objective;
  const Cost gain = swo - solution.objective;
  const double percent = swo > 0 ? 100 * static_cast<double>(gain) / static_cast<double>(swo) : 0;
  return row("SWO cost", format_cost(units, swo)) +
         row("H-OPT cost", format_cost(units, solution.objective)) +
         row("Gain", format_cost(units, gain), fmt::format("{:.2f}%", percent));
}

}  // namespace

std::string instance_text(const Instance& instance, std::size_t job_rows) {
  std::string text = instance_row(instance) + line_rows(instance);
  if (job_rows > 0) {
    text += row("  jobs",
                counted(job_rows, "row") + " made " + counted(std::ssize(instance.jobs), "job"),
                job_rows > instance.jobs.size()
                    ? "rows with one id are one job, which runs on one of their lines"
                    : "");
  }
  for (const std::string& cost : costs_that_never_apply(instance))
    text += row("  unused", cost, "it can never apply");
  return text;
}

std::string summary_text(const Instance& instance, const Options& options, const Solution& solution,
                         CommandTimes times) {
  const CheckResult checked = check(instance, solution.schedule);
  std::string text =
      run_rows(options, solution.stats, times) + cost_rows(instance, solution, checked);
  if (solution.lower_bound) {
    text += row("Lower bound", format_cost(instance.units, *solution.lower_bound),
                "gap " + format_gap(solution.objective, *solution.lower_bound));
  }
  if (options.method == "hopt") text += gain_rows(instance.units, solution);
  text += finish_row(instance.units, checked.makespan);
  for (const std::string& table :
       {lines_table(instance, checked), jobs_table(instance, solution.schedule, checked)}) {
    if (!table.empty()) text += '\n' + table;
  }
  return text + '\n';
}

std::string no_schedule_text(const Instance& instance, const Solution& solution) {
  if (solution.infeasibility) {
    return "no feasible schedule exists: " + report::printable(*solution.infeasibility);
  }
  const std::vector<int>& jobs = solution.unplaced;
  const std::string& reason = solution.stats.stop_reason;
  std::string text =
      fmt::format("no feasible schedule found ({})",
                  reason == "infeasible" ? "proven: there is none" : "stopped: " + reason);
  if (jobs.empty()) return text;
  const auto id = [&](std::size_t at) { return in_quotes(instance.jobs[jobs[at]].id); };
  return fmt::format(
      "{}; {} could not be placed: {}\nLook at their deadlines and forbidden changeovers, or give "
      "them a reject_penalty.",
      text, counted(std::ssize(jobs), "job"), listed(jobs.size(), most_named, id));
}

}  // namespace hopt
