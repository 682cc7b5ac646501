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

constexpr double master_share = 0.04;
constexpr double longest_master_round = 20;

void add_searches(Portfolio& portfolio, Searcher& searcher) {
  portfolio.add({"dive", Role::explore, 0.02, [&] { return searcher.dive(); },
                 [&] { return searcher.can_dive(); }});
  portfolio.add({"anneal", Role::explore, 0.02, [&] { return searcher.anneal(); },
                 [&] { return searcher.can_anneal(); }});
  portfolio.add({"swo", Role::explore, 0.005, [&] { return searcher.run_swo(); },
                 [&] { return searcher.can_anneal(); }});
  portfolio.add({"redive", Role::refine, 0.3, [&] { return searcher.redive(); },
                 [&] { return searcher.can_redive(); }});
  portfolio.add({"reheat", Role::refine, 0.04, [&] { return searcher.reheat(); }});
}

Task master_task(Run& run, Board& board, const Searcher& searcher, const Pace& pace) {
  const auto perform = [&] {
    const double seconds = std::min(
        {master_share * pace.expected_seconds(), longest_master_round, pace.seconds_left()});
    return solve_master(run, board, searcher.prices(), seconds);
  };
  // Where there is no time to anneal from scratch, there is none for an LP either.
  const auto is_possible = [&] { return run.problem().line_count() > 1 && searcher.can_anneal(); };
  // The more workers feed it, the more of its own time rank 0's first thread gives the master.
  return {"master", Role::refine, 0.02 * run.worker_count(), perform, is_possible};
}

void work(Run& run, const Worker& worker, Board& board, const Budget& budget) {
  Pace pace(run, budget);
  Searcher searcher(run, worker, board, pace);
  Portfolio portfolio(run, pace);
  add_searches(portfolio, searcher);
  if (worker.index == 0) portfolio.add(master_task(run, board, searcher, pace));

  searcher.quench();
  while (!pace.is_over()) {
    portfolio.perform_next();
    searcher.follow_master();
    if (worker.thread == 0) board.exchange();
  }
  if (worker.index == 0) portfolio.report(run.findings().counters);
}

}  // namespace

std::vector<Column> search_hopt_plus(Run& run, const Budget& budget) {
  Board board(run);
  run.on_each_worker([&](const Worker& worker) { work(run, worker, board, budget); });
  return board.all_columns();
}

void run_hopt_plus(Run& run) { search_hopt_plus(run, Budget::of(run.options())); }

}  // namespace hopt
