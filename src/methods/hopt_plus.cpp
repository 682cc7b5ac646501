// H-OPT with the column generation that section 3.3 of the paper left as future work, with further
// engines, and with decomposition; docs/design.md has a picture. The search goes in rounds: rank
// 0's Scheduler gives an order, each rank's Team carries it out, and the reports are summed.
#include "methods/methods.hpp"
#include "methods/plus/scheduler.hpp"

namespace hopt {

std::vector<Column> search_hopt_plus(Run& run, const Budget& budget) {
  const Tuning tuning = run.settings().tuning();
  ReportTree reports(run);
  // Also makes sure that no report comes before a rank listens.
  run.share_best();
  Master master(run);
  Team team(run, budget, tuning, master);
  Ranks& ranks = run.ranks();
  if (ranks.is_root()) {
    Scheduler(run, tuning, team, master, [&](const Order& order) {
      if (ranks.size() > 1) ranks.broadcast(pack(order));
      Report report = reports.sum(team.work(order));
      master.add_columns(report);
      return report;
    }).search();
    ranks.broadcast(pack(Order{.scope = Scope::done}));
  } else {
    for (Order order; (order = unpack<Order>(ranks.broadcast({}))).scope != Scope::done;) {
      reports.sum(team.work(order));
    }
  }
  if (budget.counts_iterations()) team.use_up_iterations();
  return master.all_columns();
}

void run_hopt_plus(Run& run) { search_hopt_plus(run, Budget::of(run.options())); }

}  // namespace hopt
