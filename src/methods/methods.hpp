// Each method is one function. Every rank calls it, and it leaves its schedules with the Run,
// which already holds a first one.
#pragma once

#include "methods/budget.hpp"
#include "methods/run.hpp"

namespace hopt {

void run_swo(Run& run);
void run_tabu(Run& run);
void run_hopt(Run& run);
void run_lns(Run& run);
void run_hopt_plus(Run& run);
void run_exact(Run& run);

/// hopt-plus within `budget`. Returns the pool's columns on rank 0.
std::vector<Column> search_hopt_plus(Run& run, const Budget& budget);

}  // namespace hopt
