#include "harness/recording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <ctime>

#include "io/names.hpp"
#include "io/units.hpp"
#include "parallel/ranks.hpp"
#include "support/build_info.hpp"
#include "support/mapped.hpp"
#include "support/resources.hpp"

namespace hopt {
namespace {

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &parts));
  return text.data();
}

Environment this_environment() {
  const BuildInfo& build = build_info();
  Environment environment{build.version, build.commit, build.compiler, cpu_model()};
  environment.libraries.insert(build.libraries.begin(), build.libraries.end());
  environment.libraries["MPI"] = mpi_library_version();
  for (const auto& [key, variable] : {std::pair("job_id", "SLURM_JOB_ID"),
                                      {"array_job_id", "SLURM_ARRAY_JOB_ID"},
                                      {"array_task_id", "SLURM_ARRAY_TASK_ID"},
                                      {"restart_count", "SLURM_RESTART_COUNT"},
                                      {"partition", "SLURM_JOB_PARTITION"},
                                      {"cluster", "SLURM_CLUSTER_NAME"}}) {
    if (const char* value = std::getenv(variable)) environment.slurm[key] = value;
  }
  return environment;
}

Record blank_record(const ExperimentInfo& experiment, const PlannedRun& run) {
  return {.experiment = experiment,
          .run = run,
          .finished_at = utc_now(),
          .environment = this_environment()};
}

std::vector<std::string> ids_of(const std::vector<int>& jobs, const Instance& instance) {
  return mapped(jobs, [&](int job) { return instance.jobs[job].id; });
}

std::string no_schedule_cause(const Solution& solution, const Instance& instance) {
  constexpr std::size_t most_named = 5;
  const auto id = [&](std::size_t at) { return instance.jobs[solution.unplaced[at]].id; };
  const std::string jobs = listed(solution.unplaced.size(), most_named, id);
  return no_schedule_failure + (jobs.empty() ? "" : "; in the way: " + jobs);
}

/// Another program's trace may be in any order, or claim more than its schedule shows.
std::vector<TracePoint> improvements(std::vector<TracePoint> trace, Cost objective) {
  std::ranges::stable_sort(trace, {}, &TracePoint::seconds);
  std::vector<TracePoint> kept;
  for (const TracePoint& point : trace) {
    if (point.seconds < 0 || point.objective < objective) continue;
    if (kept.empty() || point.objective < kept.back().objective) kept.push_back(point);
  }
  return kept;
}

Stats stats_for_record(const Solution& solution, const PlannedRun& run, double time_scale) {
  Stats stats = solution.stats;
  std::vector<double> marks;
  for (const double seconds : run.budget.snapshots) marks.push_back(scaled(seconds, time_scale));
  std::vector<TracePoint> trace = improvements(stats.trace, solution.objective);
  if (marks.empty() && (trace.empty() || trace.back().objective > solution.objective)) {
    trace.push_back({stats.wall_seconds, solution.objective});
  }
  if (run.budget.kind == RunBudget::Kind::search_time) {
    marks.push_back(scaled(run.budget.value, time_scale));
  }
  std::erase_if(stats.bound_trace,
                [&](auto point) { return point.objective > solution.objective; });
  stats.trace = thinned(trace, marks, run.instance.best_known);
  for (TracePoint& point : stats.trace) point.seconds = std::round(point.seconds * 1e5) / 1e5;
  return stats;
}

}  // namespace

Record failed_record(const ExperimentInfo& experiment, const PlannedRun& run,
                     const std::string& cause) {
  Record record = blank_record(experiment, run);
  record.failure = cause;
  return record;
}

Record record_of(const ExperimentInfo& experiment, const PlannedRun& run, const Instance& instance,
                 const StatedSolution& solution) {
  if (solution.status == Status::no_schedule) {
    return failed_record(experiment, run, no_schedule_cause(solution, instance));
  }
  const CheckResult checked = solution.starts.empty()
                                  ? check(instance, solution.schedule)
                                  : timed(instance, solution.schedule, solution.starts);
  if (checked.fault || checked.objective() != solution.objective) {
    return failed_record(experiment, run,
                         "invalid schedule: " + checked.fault.value_or("its cost is misstated"));
  }
  Record record = blank_record(experiment, run);
  record.objective = checked.objective();
  record.optimal = solution.status == Status::optimal;
  record.lower_bound = solution.lower_bound;
  record.stats = stats_for_record(solution, run, experiment.time_scale);
  for (std::size_t line = 0; line < solution.schedule.lines.size(); ++line) {
    record.lines.push_back(
        {instance.lines[line].id, ids_of(solution.schedule.lines[line], instance)});
    if (!solution.starts.empty()) record.lines.back().starts = solution.starts[line];
  }
  record.rejected = ids_of(solution.schedule.rejected, instance);
  return record;
}

std::string outcome_text(const Record& record, const Units& units) {
  return record.failure.value_or("cost " + format_cost(units, record.objective)) +
         doubts_text(record);
}

std::string doubts_text(const Record& record) {
  std::string text;
  if (const std::optional<double> excess = seconds_over_budget(record)) {
    text += fmt::format(", {:.1f} s over its budget", *excess);
  }
  if (is_starved(record)) {
    text += fmt::format(", starved: it got {:.0f}% of its cores' time", 100 * record.cores->share);
  }
  for (const std::string& warning : warnings_of(record)) text += ", warning: " + warning;
  return text;
}

std::vector<TracePoint> thinned(const std::vector<TracePoint>& trace, std::vector<double> marks,
                                std::optional<Cost> target) {
  constexpr int steps = 120;
  if (trace.size() <= steps) return trace;
  const double first = std::max(trace.front().seconds, 1e-3);
  const double span = std::max(trace.back().seconds / first, 1.0);
  for (int step = 0; step < steps; ++step) {
    marks.push_back(first * std::pow(span, static_cast<double>(step) / steps));
  }
  std::ranges::sort(marks);
  std::vector<TracePoint> kept{trace.front()};
  for (std::size_t at = 1; at + 1 < trace.size(); ++at) {
    const auto mark = std::ranges::lower_bound(marks, trace[at].seconds);
    const bool last_before_mark = mark != marks.end() && *mark < trace[at + 1].seconds;
    const bool reaches_target =
        target && trace[at].objective <= *target && trace[at - 1].objective > *target;
    if (last_before_mark || reaches_target) kept.push_back(trace[at]);
  }
  kept.push_back(trace.back());
  return kept;
}

}  // namespace hopt
