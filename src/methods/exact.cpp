#include "methods/methods.hpp"

namespace hopt {

void run_exact(Run& run) {
  search_hopt_plus(run, Budget::of(run.options(), 0.2));
  run.share_best();
}

}  // namespace hopt
