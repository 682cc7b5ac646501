#include "cli/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>

#include "cli/progress.hpp"
#include "io/text.hpp"
#include "io/units.hpp"

namespace hopt {
namespace {

std::string counted(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string row(std::string_view label, const std::string& value, const std::string& remark = {}) {
  return fmt::format("{:<13}{}{}\n", label, value, remark.empty() ? "" : "  (" + remark + ")");
}

std::string duration_with_unit(const Units& units, Time duration) {
  return fmt::format("{} {}", format_duration(units, duration),
                     units.time_unit.empty() ? "time units" : units.time_unit);
}

std::string run_rows(const Instance& instance, const Options& options, const Stats& stats) {
  return row("Instance", instance.name,
             counted(std::ssize(instance.jobs), "job") + ", " +
                 counted(std::ssize(instance.lines), "line")) +
         row("Method", options.method,
             fmt::format("{} x {}, seed {}", counted(stats.ranks, "rank"),
                         counted(stats.threads, "thread"), options.seed)) +
         row("Stopped", stats.stop_reason,
             fmt::format("{:.1f} s, {:.1f} s of CPU, {}", stats.wall_seconds, stats.cpu_seconds,
                         counted(stats.iterations, "iteration")));
}

std::string cost_rows(const Instance& instance, const Solution& solution) {
  const CheckResult result = check(instance, solution.schedule);
  Time setups = 0;
  Time worst_lateness = 0;
  int late_jobs = 0;
  for (const std::vector<JobTiming>& line : result.lines) {
    for (const JobTiming& timing : line) {
      setups += timing.setup;
      worst_lateness = std::max(worst_lateness, timing.lateness);
      if (timing.lateness > 0) ++late_jobs;
    }
  }
  const Units& units = instance.units;
  std::string lateness = counted(late_jobs, "late job");
  if (late_jobs > 0) lateness += ", by up to " + duration_with_unit(units, worst_lateness);
  return row("Cost", format_cost(units, solution.objective),
             solution.status == Status::optimal ? "optimal" : "feasible") +
         row("  setups", format_cost(units, result.setup_cost), duration_with_unit(units, setups)) +
         row("  lateness", format_cost(units, result.lateness_cost), lateness) +
         row("  rejection", format_cost(units, result.rejection_cost),
             counted(std::ssize(solution.schedule.rejected), "rejected job"));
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

std::string summary_text(const Instance& instance, const Options& options,
                         const Solution& solution) {
  std::string text = run_rows(instance, options, solution.stats) + cost_rows(instance, solution);
  if (solution.lower_bound) {
    text += row("Lower bound", format_cost(instance.units, *solution.lower_bound),
                "gap " + format_gap(solution.objective, *solution.lower_bound));
  }
  if (options.method == "hopt") text += gain_rows(instance.units, solution);
  return text;
}

std::string no_schedule_text(const Instance& instance, const Solution& solution) {
  constexpr std::size_t most_named = 20;
  const std::vector<int>& jobs = solution.unplaced;
  const std::string& reason = solution.stats.stop_reason;
  std::string text =
      fmt::format("no feasible schedule found ({})",
                  reason == "infeasible" ? "proven: there is none" : "stopped: " + reason);
  if (jobs.empty()) return text;
  text += fmt::format("; {} could not be placed: ", counted(std::ssize(jobs), "job"));
  for (std::size_t index = 0; index < std::min(jobs.size(), most_named); ++index) {
    text += (index > 0 ? ", " : "") + in_quotes(instance.jobs[jobs[index]].id);
  }
  if (jobs.size() > most_named) text += fmt::format(" and {} more", jobs.size() - most_named);
  return text +
         "\nLook at their deadlines and forbidden changeovers, or give them a reject_penalty.";
}

}  // namespace hopt
