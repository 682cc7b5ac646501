#include "search/tabu.hpp"

#include "methods/methods.hpp"
#include "methods/stream.hpp"

namespace hopt {

void run_tabu(Run& run) {
  const Draft start = run.best().draft();
  const int tenure = run.settings().integer("tenure");
  run.on_each_worker([&](const Worker& worker) {
    Stream(run, worker, Tabu(run.problem(), start, tenure, run.random_for(worker)))
        .advance(Budget::of(run.options()));
  });
}

}  // namespace hopt
