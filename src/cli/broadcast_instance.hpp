#pragma once

#include "hopt/solution.hpp"
#include "parallel/ranks.hpp"

namespace hopt {

/// Collective. Gives every rank the instance and start of rank 0, which alone needs the files.
void broadcast_instance(Ranks& ranks, Instance& instance, std::optional<Schedule>& start);

}  // namespace hopt
