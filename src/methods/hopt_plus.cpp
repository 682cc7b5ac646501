#include "methods/methods.hpp"

namespace hopt {

std::vector<Column> search_hopt_plus(Run& run, const Budget& budget) {
  anneal_on_all_workers(run, budget);
  return {};
}

void run_hopt_plus(Run& run) { search_hopt_plus(run, Budget::of(run.options())); }

}  // namespace hopt
