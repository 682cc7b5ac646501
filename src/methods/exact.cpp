#include <algorithm>

#include "exact/branch_and_price.hpp"
#include "exact/simple_bounds.hpp"
#include "methods/methods.hpp"
#include "pricing/exact/line_groups.hpp"
#include "search/plan.hpp"

namespace hopt {
namespace {

using End = ExactResult::End;

/// Enough for hopt-plus to come close, but never much of the time.
double first_search_seconds(const Run& run, double total_seconds) {
  constexpr double seconds_per_pair_of_jobs = 5e-4;
  constexpr double largest_share = 0.25;
  const double jobs = run.problem().job_count();
  return std::min(seconds_per_pair_of_jobs * jobs * jobs / run.worker_count(),
                  largest_share * total_seconds);
}

/// Roughly how long the tree takes to beat the simple bound: pricing looks at all pairs of jobs.
double seconds_to_a_bound(const Problem& problem) {
  constexpr double seconds_per_pair = 2e-6;
  double pairs = 0;
  for (const LineGroup& group : group_lines(problem)) {
    const auto jobs = static_cast<double>(problem.line(group.line()).jobs.size());
    pairs += jobs * jobs;
  }
  return seconds_per_pair * pairs;
}

/// Collective.
std::vector<Column> search_until(Run& run, Budget budget, double seconds) {
  budget.until_seconds = std::min(budget.until_seconds, seconds);
  std::vector<Column> columns = search_hopt_plus(run, budget);
  run.share_best();
  return columns;
}

std::optional<Cost> best_cost(const Run& run) {
  return run.best().score().complete() ? std::optional(run.best().objective()) : std::nullopt;
}

std::vector<Column> best_lines(const Run& run) {
  Plan plan(run.problem());
  const Draft draft = run.best().draft();
  plan.load(draft);
  std::vector<Column> columns;
  columns.reserve(draft.lines.size());
  for (int line = 0; line < std::ssize(draft.lines); ++line) {
    columns.push_back({line, plan.line(line).cost(), draft.lines[line]});
  }
  return columns;
}

ExactSetup setup_for(Run& run, const Budget& budget, std::vector<Column> pool) {
  ExactSetup setup{.threads = run.threads(),
                   .memory_bytes = std::int64_t{run.settings().integer("memory_mb")} << 20,
                   .expected_seconds = budget.until_seconds - run.search_seconds(),
                   .max_rounds = budget.iterations,
                   .start_cost = best_cost(run),
                   .start_columns = best_lines(run),
                   .spare_columns = std::move(pool),
                   .should_stop = budget.stop_check(run)};
  setup.on_bound = [&run](Cost bound) { run.raise_bound(bound); };
  setup.on_schedule = [&run](const Schedule& schedule, Cost cost) {
    run.offer(Draft{{0, cost}, schedule.lines}, run.worker(0));
  };
  if (budget.counts_iterations()) return setup;
  setup.seconds_searched = run.search_seconds();
  setup.search_again = [&run, budget](double seconds) {
    run.begin_phase("search");
    search_until(run, budget, run.search_seconds() + seconds);
    run.begin_phase("proof");
    return best_cost(run);
  };
  return setup;
}

std::string reason_for(End end) {
  switch (end) {
    case End::round_limit:
      return "iterations";
    case End::memory_limit:
      return "memory limit";
    case End::precision:
      return "numerical precision";
    default:
      return "";
  }
}

}  // namespace

void run_exact(Run& run) {
  const Problem& problem = run.problem();
  const Budget budget = Budget::of(run.options());
  Findings& findings = run.findings();
  const SimpleBound simple = simple_bound(problem);
  if (simple.impossible_job) {
    findings.infeasibility = "job " + run.instance().jobs[*simple.impossible_job].id +
                             " has no line on which it can be set up and end in time";
    return;
  }
  run.raise_bound(simple.cost);
  if (run.root_says(simple.cost == run.best().objective())) return;
  const bool is_too_large = run.root_says(seconds_to_a_bound(problem) > budget.until_seconds);
  if (is_too_large)
    run.warn("the instance is too large for branch and price in this time; the bound may be weak");
  const double first = run.search_seconds() + first_search_seconds(run, budget.until_seconds);
  auto pool = search_until(run, budget, budget.counts_iterations() ? budget.until_seconds : first);
  if (!findings.search_score) findings.search_score = run.best().score();
  if (run.root_says(budget.out_of_time(run))) return;

  run.begin_phase("proof");
  ExactSetup setup = setup_for(run, budget, std::move(pool));
  setup.use_tree = !is_too_large;
  const ExactResult result = branch_and_price(run.ranks(), problem, setup);
  run.share_best();
  const bool gave_up = (is_too_large && result.end == End::stopped) ||
                       result.end == End::memory_limit || result.end == End::precision;
  if (gave_up && !budget.counts_iterations()) {
    run.begin_phase("search");
    search_until(run, budget, budget.until_seconds);
  }
  if (result.end == End::no_schedule) {
    findings.infeasibility = "branch and price has ruled out every way to place all required jobs";
  }
  findings.stop_reason = reason_for(result.end);
  findings.counters.insert(result.counters.begin(), result.counters.end());
}

}  // namespace hopt
