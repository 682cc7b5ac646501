#include "report/trial.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace hopt::report {
namespace {

/// Makes the trace fall strictly and end with the trial's result. An outside solver may give none.
void close_trace(Trial& trial, double known_until) {
  std::vector<TracePoint> trace;
  for (const TracePoint& point : trial.trace) {
    if (point.seconds > known_until || point.objective < trial.objective) break;
    if (!trace.empty() && point.objective >= trace.back().objective) continue;
    const double earliest = trace.empty() ? 0 : trace.back().seconds;
    trace.push_back({std::max(point.seconds, earliest), point.objective});
  }
  if (trace.empty() || trace.back().objective > trial.objective) {
    trace.push_back({trial.seconds, trial.objective});
  }
  trial.trace = std::move(trace);
}

double search_seconds(const Stats& stats) {
  const auto search = std::ranges::find(stats.phases, "search", &PhaseTime::name);
  return search == stats.phases.end() ? stats.wall_seconds : search->wall_seconds;
}

/// A record says whether its last recombination was complete. Of those at earlier snapshots it
/// holds only the time. Under a time limit there is no cap but the budget itself.
void mark_if_capped(Trial& trial, const Record& record, bool is_last) {
  constexpr double nearly_all = 0.9;
  const PlannedRun& run = record.run;
  if (run.method.name != "hopt" || run.budget.kind == RunBudget::Kind::time_limit) return;
  double cap = 120;  // Records do not state a default.
  if (const auto given = run.method.parameters.find("mip_seconds");
      given != run.method.parameters.end()) {
    std::from_chars(given->second.data(), given->second.data() + given->second.size(), cap);
  }
  const auto proven = record.stats.counters.find("pool_proven");
  const bool cut_short = is_last && proven != record.stats.counters.end()
                             ? proven->second == 0
                             : trial.seconds - trial.search_seconds >= nearly_all * cap;
  const bool could_gain = !is_proven_optimal(trial) && trial.objective > trial.target.value_or(-1);
  trial.marks |= Marks(Mark::capped, cut_short && could_gain);
}

Trial open_trial(const PlannedRun& run, const Record& record) {
  const Stats& stats = record.stats;
  return {.seed = run.seed,
          .objective = record.objective,
          .search_objective = std::max(stats.search_objective, record.objective),
          .seconds = stats.wall_seconds,
          .search_seconds = search_seconds(stats),
          .lower_bound = proven_bound(record),
          .target = run.target,
          .trace = stats.trace,
          .busy_cores = stats.wall_seconds > 0 ? stats.cpu_seconds / stats.wall_seconds : 0,
          .marks = Marks(Mark::over_budget, seconds_over_budget(record).has_value()) |
                   Marks(Mark::starved, is_starved(record)) |
                   Marks(Mark::retried, !record.earlier_failures.empty()) |
                   Marks(Mark::warned, !record.warnings.empty()) |
                   Marks(Mark::extra_cores, took_extra_cores(record)) |
                   Marks(Mark::refuted, record.refutation.has_value()),
          .search_failed = stats.counters.contains("search_unplaced"),
          .bound_trace = record.refutation ? std::vector<TracePoint>() : stats.bound_trace};
}

/// A run's bound and its lateness belong to its end.
void forget_the_end(Trial& trial) {
  trial.lower_bound.reset();
  trial.marks = trial.marks.without(Mark::over_budget).without(Mark::capped);
}

}  // namespace

std::optional<Cost> proven_bound(const Record& record) {
  return record.optimal ? record.objective : record.lower_bound;
}

bool is_proven_optimal(const Trial& trial) { return trial.lower_bound >= trial.objective; }

double as_run(RunBudget::Kind kind, double value, double time_scale) {
  return kind == RunBudget::Kind::iterations ? value : scaled(value, time_scale);
}

std::string record_file(const Record& record) {
  if (record.file.empty()) return "";
  const std::filesystem::path folder = std::filesystem::path(record.file).parent_path();
  return folder / record_path("", record.run, record.failure.has_value()).filename();
}

Trial whole_trial(const RunResult& result) {
  Trial trial = open_trial(result.run, result.record.value());
  mark_if_capped(trial, result.record.value(), true);
  close_trace(trial, trial.seconds);
  return trial;
}

std::optional<Trial> trial_at_snapshot(const RunResult& result, std::size_t index,
                                       double time_scale) {
  const std::vector<double>& wanted = result.run.budget.snapshots;
  const bool last = index + 1 == wanted.size();
  const double seconds = wanted[index] * time_scale;
  const std::vector<Snapshot>& taken = result.record.value().stats.snapshots;
  // None is taken before the first schedule, so they are matched by time.
  const auto found = std::ranges::find_if(taken, [&](const Snapshot& snapshot) {
    return std::abs(snapshot.search_seconds - seconds) <= 1e-6 * seconds;
  });
  if (found != taken.end()) {
    const Snapshot& snapshot = *found;
    Trial trial = open_trial(result.run, result.record.value());
    trial.objective = snapshot.objective;
    trial.search_objective = snapshot.search_objective;
    trial.search_seconds = std::min(seconds, trial.seconds);  // It may have reached its target.
    trial.seconds = trial.search_seconds + snapshot.recombination_seconds;
    if (!last) forget_the_end(trial);
    mark_if_capped(trial, result.record.value(), last);
    close_trace(trial, trial.search_seconds);
    return trial;
  }

  // The method takes no snapshots, or ended early. Its trace tells where it stood.
  Trial trial = whole_trial(result);
  if (last || seconds >= trial.seconds) return trial;
  const auto cost = cost_at(trial.trace, seconds);
  if (!cost) return std::nullopt;
  trial.objective = trial.search_objective = *cost;
  trial.seconds = trial.search_seconds = seconds;
  forget_the_end(trial);
  close_trace(trial, seconds);
  return trial;
}

Trial search_part(Trial trial) {
  trial.objective = trial.search_objective;
  trial.seconds = trial.search_seconds;
  trial.lower_bound.reset();
  trial.marks = trial.marks.without(Mark::capped);
  close_trace(trial, trial.seconds);
  return trial;
}

std::optional<Cost> cost_at(const std::vector<TracePoint>& trace, double seconds) {
  const auto after = std::ranges::upper_bound(trace, seconds, {}, &TracePoint::seconds);
  if (after == trace.begin()) return std::nullopt;
  return std::prev(after)->objective;
}

}  // namespace hopt::report
