#include "methods/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "hopt/errors.hpp"
#include "methods/feasibility.hpp"
#include "methods/methods.hpp"
#include "methods/outcome.hpp"
#include "parallel/cores.hpp"
#include "search/constructor.hpp"
#include "search/spreading.hpp"
#include "search/start/classic_rules.hpp"

namespace hopt {
namespace {

constexpr int most_threads = 4096;
// The first schedule may overrun a very short time limit by this much before it is hurried.
constexpr double grace_seconds = 0.2;
// The last pass may go on for this long after the time limit.
constexpr double spreading_grace_seconds = 0.03;
// Between equal schedules the lower worker wins.
constexpr Worker first_schedule{.index = -1};
constexpr Worker last_pass{.index = -2};

struct Method {
  void (*search)(Run&) = nullptr;
  /// For a search for feasibility before it. The paper's methods go without, as they did there.
  std::optional<Patience> patience{};
  bool spreads = false;
};

const Method& method_named(const std::string& name) {
  static const std::map<std::string, Method> methods{
      {"swo", {run_swo}},
      {"tabu", {run_tabu}},
      {"hopt", {run_hopt}},
      {"lns", {run_lns, Patience::whole_budget}},
      {"hopt-plus", {run_hopt_plus, Patience::whole_budget, true}},
      {"exact", {run_exact, Patience::brief}}};
  return methods.at(name);
}

void require(bool condition, const std::string& message) {
  if (!condition) throw InputError(message);
}

bool is_duration(std::optional<double> seconds) {
  return !seconds || (std::isfinite(*seconds) && *seconds >= 0);
}

Options with_a_limit(Options options) {
  if (!options.time_limit && !options.search_time && !options.iterations) {
    options.time_limit = Options::default_time_limit;
  }
  return options;
}

Draft start_draft(const Instance& instance, const std::optional<Schedule>& start) {
  if (!start) return {};
  require(start->lines.size() <= instance.lines.size(),
          "the start schedule has more lines than the instance");
  std::vector<bool> seen(instance.jobs.size());
  for (const std::vector<int>& jobs : start->lines) {
    for (const int job : jobs) {
      require(job >= 0 && job < std::ssize(seen) && !seen[job],
              fmt::format("the start schedule's job number {} is unknown or listed twice", job));
      seen[job] = true;
    }
  }
  return {.lines = start->lines};
}

/// The same on every rank, so that any method has a schedule to return however soon it is stopped.
void offer_first_schedule(Run& run, const Draft& start) {
  if (run.settings().is("first_schedule", "off") && !run.options().start) {
    return run.offer(Plan(run.problem()).draft(), first_schedule);
  }
  Random random(run.options().seed);
  const auto hurried = [&] { return run.stopped() && run.seconds() > grace_seconds; };
  Draft first = first_draft(run.problem(), start, random, hurried);
  // The paper's methods keep the start that their published figures rest on.
  const bool is_ours = method_named(run.options().method).patience.has_value();
  if (is_ours && !run.options().start && first.score.cost > 0 && run.problem().line_count() > 0) {
    first = best_of_classic_rules(run.problem(), std::move(first), hurried);
  }
  run.offer(first, first_schedule);
}

/// Collective.
void spread_the_best(Run& run) {
  run.share_best();
  const auto is_late = [&] { return run.seconds_left() < -spreading_grace_seconds; };
  if (!run.ranks().is_root() || !run.best().score().complete() || is_late()) return;
  run.offer(spread(run.problem(), run.best().draft(), is_late), last_pass);
}

/// Collective.
void run_method(Run& run) {
  const Method& method = method_named(run.options().method);
  if (run.root_says(!run.best().score().complete())) {
    run.findings().infeasibility = plain_infeasibility(run.instance(), run.problem());
    if (run.findings().infeasibility) return;
    if (method.patience) search_for_feasibility(run, *method.patience);
  }
  method.search(run);
  if (method.spreads && !run.problem().has_earliness()) spread_the_best(run);
}

}  // namespace

void validate(const Options& options) {
  check_method(options.method);
  for (const auto& [name, value] : options.parameters) check_parameter(options.method, name, value);
  require(is_duration(options.time_limit), "the time limit must be 0 seconds or more");
  require(is_duration(options.search_time), "the search time must be 0 seconds or more");
  require(is_duration(options.checkpoint_seconds), "the checkpoint seconds must be 0 or more");
  require(options.iterations.value_or(1) >= 1, "the iterations must be 1 or more");
  require(options.threads >= 0 && options.threads <= most_threads,
          fmt::format("the threads must be from 1 to {}, or 0 for all cores", most_threads));
  const std::vector<double>& snapshots = options.snapshots;
  require(std::all_of(snapshots.begin(), snapshots.end(), is_duration) &&
              std::is_sorted(snapshots.begin(), snapshots.end(), std::less_equal()),
          "the snapshots must be rising times");
}

Solution solve_on(Ranks& ranks, const Instance& instance, const Options& options) {
  const Stopwatch clock;
  validate(options);
  validate(instance);
  const Draft start = start_draft(instance, options.start);
  const Options limited = with_a_limit(options);
  const bool scalar = Settings(options.method, options.parameters).is("kernel", "scalar");
  const Problem problem(instance, scalar ? Kernel::scalar : Kernel::vector);
  const CorePlan cores = plan_cores(ranks, options.threads);

  ranks.reset_traffic();
  Run run(ranks, instance, problem, limited, cores.threads, clock);
  if (cores.warning) run.warn(*cores.warning);
  run.begin_phase("search");
  offer_first_schedule(run, start);
  if (problem.job_count() > 0 && problem.line_count() > 0) run_method(run);
  return conclude(run, instance);
}

Solution solve(const Instance& instance, const Options& options) {
  Ranks ranks = options.use_mpi ? Ranks::world() : Ranks::alone();
  return solve_on(ranks, instance, options);
}

}  // namespace hopt
