#include "methods/plus/master_round.hpp"

#include <algorithm>

#include "master/covering_lp.hpp"
#include "methods/cbc_step.hpp"
#include "support/resources.hpp"

namespace hopt {
namespace {

// Only the best and the newest columns are of use, so the pools can be small.
constexpr int share_of_pool_size = 8;
constexpr int lp_columns_per_job = 10;
constexpr int cbc_columns_per_job = 6;
constexpr int fewest_columns = 1000;
// How far a dual may rise above its estimate, as a share of the mean cost of a job.
constexpr double headroom = 0.15;
// CBC needs about this to get going.
constexpr double least_seconds = 0.1;
// A round within a budget of iterations is limited by nodes, so that it repeats, and counts as
// many.
constexpr int counted_nodes = 20;
constexpr int counted_effort = 200;

int capacity(const Run& run) { return run.settings().integer("pool_size") / share_of_pool_size; }

}  // namespace

Master::Master(Run& run)
    : run_(&run), scheduled_(run.problem(), capacity(run)), priced_(run.problem(), capacity(run)) {}

void Master::add_columns(const Report& report) {
  for (const auto& [column, rating] : report.scheduled) scheduled_.add(column, rating);
  for (const auto& [column, rating] : report.priced) priced_.add(column, rating);
}

std::vector<Column> Master::all_columns() const {
  std::vector<Column> columns = priced_.columns();
  for (const RatedColumn& entry : scheduled_.entries()) columns.push_back(entry.column);
  return columns;
}

double Master::shortest_seconds(const Pace& pace) const {
  const Problem& problem = run_->problem();
  if (problem.line_count() == 1 || !problem.is_separable()) return cannot_work.shortest;
  return pace.is_timed() ? least_seconds
                         : pace.seconds_for(counted_effort * std::max(problem.job_count(), 100));
}

Draft Master::solve(const Draft& start, std::span<const JobPrice> estimate, Pace& pace) {
  const Problem& problem = run_->problem();
  const int jobs = problem.job_count();
  const double seconds = pace.is_timed() ? pace.left() : 1e9;
  const Stopwatch round;
  const double cpu_before = thread_cpu_seconds();
  const std::vector<Column> columns = all_columns();
  const auto cost = static_cast<double>(start.score.cost);
  Prices prices{std::vector<double>(jobs), std::vector<double>(problem.line_count())};
  std::vector<double> ceilings(jobs, cost + 1);
  for (int job = 0; job < jobs; ++job) {
    prices.jobs[job] = estimate[job].sweeps > 0 ? estimate[job].price : cost / jobs;
    if (estimate[job].sweeps > 0)
      ceilings[job] = std::max(prices.jobs[job], 0.0) + headroom * cost / jobs;
  }
  fit_line_prices(columns, prices);
  const auto core_of = [&](std::span<const Column> pool, int per_job) {
    return cheapest_columns(pool, prices, std::max(fewest_columns, per_job * jobs));
  };
  const std::vector<Column> core = core_of(columns, lp_columns_per_job);
  CoveringLp lp(problem, core, ceilings);
  lp.suggest(prices);
  if (lp.solve([&] { return run_->stopped() || round.seconds() > seconds / 2; }))
    prices = lp.prices();
  std::map<std::string, double>& counters = run_->findings().counters;
  counters["master_lp_cpu_seconds"] += thread_cpu_seconds() - cpu_before;

  if (!run_->findings().search_score) run_->findings().search_score = start.score;
  PartitionLimits limits{.seconds = seconds - round.seconds()};
  if (!pace.is_timed()) limits.nodes = counted_nodes;
  Draft found =
      partition_in_run(*run_, core_of(scheduled_.columns(), cbc_columns_per_job), start, limits, {})
          .draft;
  // A timed round is charged at the worker's own rate, which is thus unchanged.
  pace.count(static_cast<std::int64_t>((pace.is_timed() ? round.seconds() : pace.left()) /
                                       pace.seconds_for(1)));
  counters["columns"] = static_cast<double>(columns.size());
  counters["cbc_gain"] += static_cast<double>(start.score.cost - found.score.cost);
  counters["master_seconds"] += round.seconds();
  ++counters["master_rounds"];
  return found;
}

}  // namespace hopt
