#pragma once

#include "hopt/solve.hpp"
#include "parallel/ranks.hpp"

namespace hopt {

/// hopt::solve on a chosen group of ranks. Collective; Options::use_mpi is ignored.
Solution solve_on(Ranks& ranks, const Instance& instance, const Options& options);

/// Throws InputError for an unknown method or parameter, or a value out of range.
void validate(const Options& options);

}  // namespace hopt
