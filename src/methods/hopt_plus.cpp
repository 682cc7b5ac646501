// H-OPT with the column generation that section 3.3 of the paper left as future work. Workers never
// wait for each other: each picks its next task by what has paid so far, and all share the best
// schedule, the columns and the master's prices through the board.
#include "methods/methods.hpp"
#include "methods/plus/master_round.hpp"
#include "methods/plus/portfolio.hpp"
#include "methods/plus/searcher.hpp"

namespace hopt {
namespace {

using Role = Task::Role;

const double master_share = 0.06;
constexpr double longest_master_round = 20;

double master_seconds(const Run& run, const Budget& budget) {
  const double total = budget.counts_iterations() ? run.seconds() : budget.until_seconds;
  return std::min(
      {master_share * total, longest_master_round, budget.until_seconds - run.seconds()});
}

void work(Run& run, const Worker& worker, Board& board, const Budget& budget) {
  Pace pace(run, budget);
  Searcher searcher(run, worker, board, pace, budget);
  Portfolio portfolio(run, pace);
  if (searcher.can_dive() && 1) {
    portfolio.add({"dive", Role::explore, 0.02, [&] { return searcher.dive(); }});
    if (1) portfolio.add({"redive", Role::refine, 0.3, [&] { return searcher.redive(); }});
  }
  portfolio.add({"anneal", Role::explore, 0.02, [&] { return searcher.anneal(); }});
  portfolio.add({"swo", Role::explore, 0.005, [&] { return searcher.run_swo(); }});
  portfolio.add({"reheat", Role::refine, 0.1, [&] { return searcher.reheat(); }});
  if (searcher.can_dive() && worker.index == 0 && 1) {
    // The more workers feed it, the more of its own time rank 0's first thread gives the master.
    portfolio.add(
        {"master", Role::refine, 0.05 * run.worker_count(),
         [&] { return solve_master(run, board, searcher.prices(), master_seconds(run, budget)); }});
  }

  searcher.quench();
  while (!pace.is_over()) {
    portfolio.perform_next();
    if (worker.thread == 0) board.exchange();
  }
  if (worker.index != 0) return;
  for (const auto& [name, share] : portfolio.shares())
    run.findings().counters[name + "_share"] = share;
}

}  // namespace

std::vector<Column> search_hopt_plus(Run& run, const Budget& budget) {
  Board board(run);
  run.on_each_worker([&](const Worker& worker) { work(run, worker, board, budget); });
  std::vector<Column> columns = board.priced_columns();
  for (Column& column : board.scheduled_columns()) columns.push_back(std::move(column));
  return columns;
}

void run_hopt_plus(Run& run) { search_hopt_plus(run, Budget::of(run.options())); }

}  // namespace hopt
