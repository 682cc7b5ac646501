#include "methods/outcome.hpp"

#include <algorithm>
#include <stdexcept>

#include "methods/budget.hpp"
#include "support/resources.hpp"

namespace hopt {
namespace {

struct Phase : PhaseTime {
  auto fields() { return std::tie(name, wall_seconds, cpu_seconds); }
};

struct Counter {
  std::string name{};
  double value = 0;

  auto fields() { return std::tie(name, value); }
};

/// One rank's account of the run, or the sum of all.
struct Account {
  Halt halt = Halt::none;
  std::int64_t iterations = 0;
  std::int64_t peak_memory = 0;
  std::int64_t most_bytes_sent = 0;  ///< By a rank other than 0.
  std::vector<TracePoint> trace{};
  std::vector<Phase> phases{};
  // From rank 0 alone:
  double seconds = 0;
  std::optional<Score> search_score{};
  std::vector<TracePoint> bounds{};
  std::string stop_reason{};
  std::vector<Snapshot> snapshots{};
  std::vector<Counter> counters{};
  std::optional<std::string> infeasibility{};

  auto fields() {
    return std::tie(search_score, halt, iterations, peak_memory, most_bytes_sent, trace, phases,
                    seconds, bounds, stop_reason, snapshots, counters, infeasibility);
  }

  void add(const Account& other) {
    // An interrupted rank spoils the whole run, whatever ended the others.
    if (halt == Halt::none || other.halt == Halt::interrupted) halt = other.halt;
    iterations += other.iterations;
    peak_memory = std::max(peak_memory, other.peak_memory);
    most_bytes_sent = std::max(most_bytes_sent, other.most_bytes_sent);
    trace.insert(trace.end(), other.trace.begin(), other.trace.end());
    for (std::size_t index = 0; index < std::min(phases.size(), other.phases.size()); ++index) {
      phases[index].cpu_seconds += other.phases[index].cpu_seconds;
    }
  }
};

Account own_account(Run& run) {
  const Findings& findings = run.findings();
  Account account{.halt = run.halt(),
                  .iterations = run.iterations(),
                  .peak_memory = peak_memory_bytes(),
                  .most_bytes_sent = run.ranks().is_root() ? 0 : run.ranks().bytes_sent(),
                  .trace = run.best().trace(),
                  .seconds = run.seconds(),
                  .search_score = findings.search_score,
                  .bounds = findings.bounds,
                  .stop_reason = findings.stop_reason,
                  .snapshots = findings.snapshots,
                  .infeasibility = findings.infeasibility};
  for (const PhaseTime& phase : run.end_phases()) account.phases.push_back({phase});
  for (const auto& [name, value] : findings.counters) account.counters.push_back({name, value});
  return account;
}

Account total_account(Run& run) {
  Ranks& ranks = run.ranks();
  Account total = own_account(run);
  const std::vector<Bytes> accounts = ranks.gather(pack(total));
  for (std::size_t rank = 1; rank < accounts.size(); ++rank) {
    total.add(unpack<Account>(accounts[rank]));
  }
  if (ranks.size() > 1) {
    total.counters.push_back({"worker_bytes_sent", static_cast<double>(total.most_bytes_sent)});
    total.counters.push_back({"root_bytes_sent", static_cast<double>(ranks.bytes_sent())});
    total.counters.push_back({"root_bytes_received", static_cast<double>(ranks.bytes_received())});
  }
  return unpack<Account>(ranks.broadcast(pack(total)));
}

/// The ranks' traces as one, ending at `floor`.
std::vector<TracePoint> merged(std::vector<TracePoint> points, Cost floor) {
  std::sort(points.begin(), points.end(), [](const TracePoint& a, const TracePoint& b) {
    return std::tie(a.seconds, a.objective) < std::tie(b.seconds, b.objective);
  });
  std::vector<TracePoint> trace;
  for (const TracePoint& point : points) {
    const bool improves = trace.empty() || point.objective < trace.back().objective;
    if (improves && point.objective >= floor) trace.push_back(point);
  }
  return trace;
}

/// For methods that do not pause for snapshots.
std::vector<Snapshot> snapshots_along(const std::vector<TracePoint>& trace,
                                      const Options& options) {
  std::vector<Snapshot> snapshots;
  for (const double seconds : options.snapshots) {
    // The last iteration may end just after the budget, and its schedule is the one returned.
    const bool is_end = seconds >= Budget::of(options).until_seconds;
    const auto point = std::find_if(trace.rbegin(), trace.rend(), [&](const TracePoint& each) {
      return is_end || each.seconds <= seconds;
    });
    if (point != trace.rend()) snapshots.push_back({seconds, point->objective, point->objective});
  }
  return snapshots;
}

std::string stop_reason(const Account& account, const Options& options, int workers, bool optimal) {
  if (account.halt == Halt::interrupted) return "interrupted";
  if (account.halt == Halt::target) return "target";
  if (optimal) return "optimal";
  if (account.infeasibility) return "infeasible";
  if (!account.stop_reason.empty()) return account.stop_reason;
  const bool counted_out =
      options.iterations && account.iterations / workers >= *options.iterations;
  return counted_out && account.halt == Halt::none ? "iterations" : "time limit";
}

void set_schedule(Solution& solution, const Instance& instance, const Draft& draft) {
  solution.schedule.lines = draft.lines;
  for (const int job : draft.left_out(static_cast<int>(instance.jobs.size()))) {
    (instance.jobs[job].reject_penalty ? solution.schedule.rejected : solution.unplaced)
        .push_back(job);
  }
  if (!solution.unplaced.empty()) return;

  const CheckResult checked = check(instance, solution.schedule);
  if (checked.fault || checked.objective() != draft.score.cost) {
    throw std::logic_error("the search's schedule fails the plain check: " +
                           checked.fault.value_or("its cost differs"));
  }
  solution.status = Status::feasible;
  solution.objective = checked.objective();
}

void set_bound(Solution& solution, std::optional<Cost> bound) {
  if (solution.status == Status::no_schedule) return;
  if (bound.value_or(0) > solution.objective) {
    throw std::logic_error("the lower bound exceeds a checked schedule's cost");
  }
  solution.lower_bound = bound;
  if (bound.value_or(0) < solution.objective) return;
  // No cost is negative, so 0 needs no other proof.
  solution.lower_bound = solution.objective;
  solution.status = Status::optimal;
}

}  // namespace

Solution conclude(Run& run, const Instance& instance) {
  run.ranks().drain();
  const Account account = total_account(run);
  run.share_best();
  Solution solution;
  set_schedule(solution, instance, run.best().draft());
  set_bound(solution,
            account.bounds.empty() ? std::nullopt : std::optional(account.bounds.back().objective));
  solution.infeasibility = account.infeasibility;
  if (solution.infeasibility && solution.status != Status::no_schedule) {
    throw std::logic_error("a checked schedule exists, although " + *solution.infeasibility);
  }

  const Options& options = run.options();
  const bool searched_well = account.search_score && account.search_score->complete();
  Stats& stats = solution.stats;
  stats = {.iterations = account.iterations,
           .search_objective = searched_well ? account.search_score->cost : solution.objective,
           .wall_seconds = account.seconds,
           .ranks = run.ranks().size(),
           .threads = run.threads(),
           .peak_memory_bytes = account.peak_memory,
           .stop_reason = stop_reason(account, options, run.worker_count(),
                                      solution.status == Status::optimal),
           .phases = {account.phases.begin(), account.phases.end()},
           .snapshots = account.snapshots};
  stats.trace = merged(account.trace, stats.snapshots.empty() ? 0 : stats.search_objective);
  if (solution.lower_bound) stats.bound_trace = account.bounds;
  if (stats.snapshots.empty()) stats.snapshots = snapshots_along(stats.trace, options);
  for (const PhaseTime& phase : stats.phases) stats.cpu_seconds += phase.cpu_seconds;
  for (const auto& [name, value] : account.counters) stats.counters[name] = value;
  return solution;
}

}  // namespace hopt
