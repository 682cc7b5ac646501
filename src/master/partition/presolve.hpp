#pragma once

#include <cstdint>

#include "master/partition/part.hpp"
#include "support/stopwatch.hpp"

namespace hopt::partition {

/// Drops the options that the bound rules out, merges each cell of lines that have most of their
/// jobs to themselves, and then tries to merge all that is left. True if that proves the chosen
/// options best. Otherwise the part is smaller, and still holds a best solution.
bool presolve(Subpartition& part, std::int64_t steps, const StopCheck& should_stop);

}  // namespace hopt::partition
