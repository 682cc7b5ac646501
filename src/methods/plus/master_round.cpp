#include "methods/plus/master_round.hpp"

#include <algorithm>

#include "master/covering_lp.hpp"
#include "methods/cbc_step.hpp"
#include "support/resources.hpp"

namespace hopt {
namespace {

constexpr int lp_columns_per_job = 10;
constexpr int cbc_columns_per_job = 6;
constexpr int fewest_columns = 1000;
// How far a dual may rise above its estimate, as a share of the mean cost of a job.
constexpr double headroom = 0.15;

// A timed round takes this share of the budget, within these seconds.
constexpr double master_share = 0.04;
constexpr double shortest_round = 0.1;
constexpr double longest_round = 20;
// A round within a budget of iterations is limited by nodes, so that it repeats, and counts as
// many.
constexpr int counted_nodes = 20;
constexpr int counted_iterations_per_job = 200;
constexpr double unlimited_seconds = 1e9;

double counted_iterations(const Problem& problem) {
  return static_cast<double>(counted_iterations_per_job) * std::max(problem.job_count(), 100);
}

double seconds_for_a_round(const Pace& pace) {
  if (!pace.is_timed()) return unlimited_seconds;
  return std::min(std::min(master_share, pace.left()) * pace.seconds(), longest_round);
}

/// Gives each line the price at which its best column has reduced cost 0.
Prices with_line_prices(const Problem& problem, std::span<const float> job_prices,
                        std::span<const Column> columns) {
  Prices prices{{job_prices.begin(), job_prices.end()}, std::vector<double>(problem.line_count())};
  prices.jobs.resize(problem.job_count());
  for (const Column& column : columns) {
    prices.lines[column.line] += std::min(prices.reduced_cost(column), 0.0);
  }
  return prices;
}

std::vector<double> ceilings_over(std::span<const float> estimate, const Run& run) {
  const int jobs = run.problem().job_count();
  const auto cost = static_cast<double>(run.best().score().cost);
  std::vector<double> ceilings(jobs, cost + 1);
  std::transform(estimate.begin(), estimate.end(), ceilings.begin(),
                 [&](float price) { return std::max(price, 0.0F) + headroom * cost / jobs; });
  return ceilings;
}

}  // namespace

bool can_solve_master(const Problem& problem, const Pace& pace) {
  const bool has_time = pace.is_timed()
                            ? seconds_for_a_round(pace) >= shortest_round
                            : pace.share_of(counted_iterations(problem)) <= master_share;
  return problem.line_count() > 1 && problem.is_separable() && has_time;
}

Score solve_master(Run& run, Board& board, std::span<const float> estimate, Pace& pace) {
  const double seconds = seconds_for_a_round(pace);
  const Problem& problem = run.problem();
  const Stopwatch round;
  const double cpu_before = thread_cpu_seconds();
  std::map<std::string, double>& counters = run.findings().counters;
  const std::vector<Column> columns = board.all_columns();
  Prices prices = with_line_prices(problem, estimate, columns);
  const auto core_of = [&](std::span<const Column> pool, int per_job) {
    return cheapest_columns(pool, prices, std::max(fewest_columns, per_job * problem.job_count()));
  };

  const std::vector<Column> core =
      estimate.empty() ? columns : core_of(columns, lp_columns_per_job);
  CoveringLp lp(problem, core, ceilings_over(estimate, run));
  lp.suggest(prices);
  if (lp.solve([&] { return run.stopped() || round.seconds() > seconds / 2; })) {
    prices = lp.prices();
    board.publish(prices);
    board.exchange();
  }
  counters["master_lp_cpu_seconds"] += thread_cpu_seconds() - cpu_before;

  const Draft start = run.best().draft();
  if (!run.findings().search_score) run.findings().search_score = start.score;
  PartitionLimits limits{.seconds = seconds - round.seconds()};
  if (!pace.is_timed()) limits.nodes = counted_nodes;
  const Draft found =
      improve_with_cbc(run, core_of(board.scheduled_columns(), cbc_columns_per_job), start, limits);
  // A timed round is charged at the worker's own rate, which is thus unchanged.
  pace.count(static_cast<std::int64_t>(pace.is_timed()
                                           ? round.seconds() / pace.seconds() / pace.share_of(1)
                                           : counted_iterations(problem)));
  run.offer(found, run.worker(0));
  counters["columns"] = static_cast<double>(columns.size());
  counters["cbc_gain"] += static_cast<double>(start.score.cost - found.score.cost);
  counters["master_seconds"] += round.seconds();
  ++counters["master_rounds"];
  return found.score;
}

}  // namespace hopt
