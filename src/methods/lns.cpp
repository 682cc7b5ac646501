// Each worker cools on its own, again and again: from a fresh start, then from its best so far.
#include "methods/cooling.hpp"
#include "methods/methods.hpp"

namespace hopt {

void run_lns(Run& run) {
  const Draft first = run.best().draft();
  const Budget budget = Budget::of(run.options());
  run.on_each_worker([&](const Worker& worker) {
    Pace pace(run, budget);
    Annealer annealer(run.problem(), run.random_for(worker), pace.stop_check());
    Draft best = first;
    for (int round = 0; !pace.is_over(); ++round) {
      const bool reheats = round % 3 == 2 || (round > 0 && pace.used() > 0.85);
      if (round == 0 || reheats) {
        annealer.start_from(best);
      } else {
        annealer.start_afresh();
      }
      cool(annealer, {.heat = reheats ? 0.7 : 1}, run, worker, pace);
      if (annealer.best().score < best.score) best = annealer.best();
    }
  });
}

}  // namespace hopt
