// H-OPT with the column generation that section 3.3 of the paper left as future work, and with
// decomposition. The search goes in rounds. In a round on the whole problem each worker picks its
// tasks by what has paid so far. In a round on parts each improves other parts of one shared
// schedule, and rank 0 puts their gains together.
#include "methods/methods.hpp"
#include "methods/plus/courier.hpp"
#include "methods/plus/planner.hpp"
#include "methods/plus/team.hpp"
#include "support/resources.hpp"

namespace hopt {
namespace {

using Kind = RoundOrder::Kind;

/// The schedule that the next round on parts starts from. Any rank may offer what it knows.
Draft outcome_of(Run& run, const RoundOrder& order, const RoundReport& report) {
  if (!report.best.draft.empty()) run.offer(report.best.draft, {report.best.worker});
  if (order.kind == Kind::whole) return run.best().draft();
  const bool anneals = order.kind == Kind::annealing;
  Draft draft = patched(run.problem(), order.base, report.patches,
                        anneals ? Keep::all_that_are_feasible : Keep::gains, run.stop_check());
  run.offer(draft, run.worker(0));
  return (anneals && order.heat > 0) || draft.score <= run.best().score() ? draft
                                                                          : run.best().draft();
}

void lead(Run& run, Team& team, Courier& courier) {
  Planner planner(run, team.prefers_moves());
  std::map<std::string, double>& counters = run.findings().counters;
  Random random = run.random_for(run.worker(0), 6);
  for (Draft base = run.best().draft();;) {
    const double cpu_at_start = thread_cpu_seconds();
    RoundOrder order = planner.next_order(team.pace(), random);
    if (order.kind == Kind::parts || order.kind == Kind::annealing) order.base = std::move(base);
    courier.announce(order);
    if (order.kind == Kind::done) return;
    counters["round_cpu_seconds"] += thread_cpu_seconds() - cpu_at_start;
    const Cost before = run.best().score().cost;
    RoundReport own = team.work(order);
    const double cpu_before = thread_cpu_seconds();
    const RoundReport report = courier.collect(std::move(own));
    base = outcome_of(run, order, report);
    planner.learn(order, report, before, run.best().score().cost);
    if (order.kind == Kind::parts) {
      ++counters["part_rounds"];
      counters["part_gain"] += static_cast<double>(before - base.score.cost);
    }
    ++counters["rounds"];
    counters["round_cpu_seconds"] += thread_cpu_seconds() - cpu_before;
  }
}

void follow(Run& run, Team& team, Courier& courier) {
  for (RoundOrder order; (order = courier.await_order()).kind != Kind::done;) {
    if (!order.base.empty()) run.offer(order.base, {0});
    const RoundReport report = courier.collect(team.work(order));
    // Should this report come too late for rank 0, at least its own gains count.
    if (run.stopped()) outcome_of(run, order, report);
  }
}

}  // namespace

std::vector<Column> search_hopt_plus(Run& run, const Budget& budget) {
  Board board(run);
  Courier courier(run, budget);
  // Also makes sure that no mail comes before its handler.
  run.share_best();
  Team team(run, board, budget);
  team.open();
  if (run.ranks().is_root()) {
    lead(run, team, courier);
  } else {
    follow(run, team, courier);
  }
  // Other workers may have iterations left when the first has none.
  if (budget.counts_iterations()) team.work({.kind = Kind::whole, .share = 1});
  return board.all_columns();
}

void run_hopt_plus(Run& run) { search_hopt_plus(run, Budget::of(run.options())); }

}  // namespace hopt
