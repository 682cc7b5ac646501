#pragma once

#include "hopt/instance.hpp"
#include "parallel/ranks.hpp"

namespace hopt {

/// Collective. Gives every rank the instance of rank 0, so that only that rank needs the file.
void broadcast_instance(Ranks& ranks, Instance& instance);

}  // namespace hopt
