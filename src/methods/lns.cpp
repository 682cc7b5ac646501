#include "methods/methods.hpp"
#include "search/lns/annealer.hpp"

namespace hopt {

void anneal_on_all_workers(Run& run, const Budget& budget) {
  const Draft start = run.best().draft();
  run.on_each_worker([&](const Worker& worker) {
    Annealer annealer(run.problem(), run.random_for(worker));
    annealer.load(start);
    std::int64_t done = 0;
    while (done < budget.iterations && !budget.out_of_time(run)) {
      const auto batch = static_cast<int>(std::min<std::int64_t>(32, budget.iterations - done));
      annealer.run(batch, budget.counts_iterations()
                              ? static_cast<double>(done) / static_cast<double>(budget.iterations)
                              : run.search_seconds() / budget.until_seconds);
      done += batch;
      run.offer(annealer.best(), worker);
    }
    run.add_iterations(done);
  });
}

void run_lns(Run& run) { anneal_on_all_workers(run, Budget::of(run.options())); }

}  // namespace hopt
