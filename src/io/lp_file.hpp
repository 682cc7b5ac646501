#pragma once

#include <string>

#include "hopt/instance.hpp"

namespace hopt {

/// A compact MIP of a valid instance in CPLEX's LP format, whose optimum is the instance's.
/// docs/exact.md describes it. Throws InputError if a line has breaks, or if the model would be
/// unreasonably large.
std::string lp_file_text(const Instance& instance);

}  // namespace hopt
