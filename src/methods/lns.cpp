// Each worker cools on its own. It tries each kind of step briefly, and then cools with the best
// again and again: from a fresh start, and from its best so far.
#include "methods/engines/cooling.hpp"
#include "methods/methods.hpp"

namespace hopt {
namespace {

void anneal_from(Run& run, const Worker& worker, const Draft& first) {
  Pace pace(run, Budget::of(run.options()));
  const double seconds = pace.left();
  const Tuning tuning = run.settings().tuning();
  Cooler cooler(run.problem(), tuning, run.random_for(worker), pace);
  Draft best = first;
  const auto keep = [&](const Draft& draft) {
    if (keep_better(best, draft)) run.offer(best, worker);
  };
  const auto cool = [&](const Draft& start, const Cooling& cooling) {
    const Draft found =
        cooler.cool(start, cooling, [&](Annealing& search) { keep(search.best()); });
    keep(found);
    return found.score;
  };

  Steps chosen = Steps::ruin;
  Score best_trial;
  for (const Steps steps : all_steps) {
    if (pace.is_over()) break;
    const Score reached = cool(first, {.steps = steps, .seconds = tuning.trial_share * seconds});
    if (reached < best_trial) chosen = steps;
    best_trial = std::min(best_trial, reached);
  }
  for (int round = 1; !pace.is_over(); ++round) {
    const bool reheats = round % static_cast<int>(tuning.coolings_per_reheat) == 0 ||
                         pace.now() > tuning.last_fresh_start * seconds;
    cool(round == 1 || reheats ? best : cooler.fresh_start(best),
         {.steps = chosen, .heat = reheats ? tuning.reheat : 1});
  }
}

}  // namespace

void run_lns(Run& run) {
  const Draft first = run.best().draft();
  run.on_each_worker([&](const Worker& worker) { anneal_from(run, worker, first); });
}

}  // namespace hopt
