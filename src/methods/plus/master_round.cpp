#include "methods/plus/master_round.hpp"

#include <algorithm>

#include "master/covering_lp.hpp"
#include "master/set_partitioning.hpp"

namespace hopt {
namespace {

const int core_columns_per_job = 6;
constexpr int least_core_size = 1000;

/// Gives each line the price at which its best column has reduced cost 0.
Prices completed(const Problem& problem, const std::vector<float>& job_prices,
                 std::span<const Column> columns) {
  Prices prices{{job_prices.begin(), job_prices.end()}, std::vector<double>(problem.line_count())};
  prices.jobs.resize(problem.job_count());
  for (const Column& column : columns) {
    prices.lines[column.line] += std::min(prices.reduced_cost(column), 0.0);
  }
  return prices;
}

}  // namespace

Score solve_master(Run& run, Board& board, const std::vector<float>& estimate, double seconds) {
  const Problem& problem = run.problem();
  const double began = run.seconds();
  std::map<std::string, double>& counters = run.findings().counters;
  const std::vector<Column> scheduled = board.scheduled_columns();
  std::vector<Column> columns = board.priced_columns();
  columns.insert(columns.end(), scheduled.begin(), scheduled.end());
  Prices prices = completed(problem, estimate, columns);
  counters["columns"] = static_cast<double>(columns.size());

  CoveringLp lp(problem, 1 ? columns : scheduled, run.best().score().cost);
  lp.suggest(prices);
  if (lp.solve([&] { return run.stopped() || run.seconds() > began + seconds / 2; })) {
    prices = lp.prices();
    counters["pool_lp"] = lp.objective();
    board.publish(prices);
    board.exchange();
  }
  ++counters["master_rounds"];
  counters["master_lp_seconds"] += run.seconds() - began;

  const Draft start = run.best().draft();
  if (!run.findings().search_score) run.findings().search_score = start.score;
  const int core_size = std::max(least_core_size, core_columns_per_job * problem.job_count());
  const Partition found =
      best_partition(problem, cheapest_columns(0 ? columns : scheduled, prices, core_size), start,
                     {.seconds = std::min(began + seconds - run.seconds(), run.seconds_left()),
                      .should_stop = run.stop_check()});
  if (!found.failure.empty() && ++counters["cbc_failures"] == 1)
    run.warn("CBC failed, so its gain may be missing: " + found.failure);
  counters["cbc_gain"] += static_cast<double>(start.score.cost - found.draft.score.cost);
  counters["master_seconds"] += run.seconds() - began;
  run.offer(found.draft, run.worker(0));
  return found.draft.score;
}

}  // namespace hopt
