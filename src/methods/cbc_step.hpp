#pragma once

#include "master/set_partitioning.hpp"
#include "methods/run.hpp"

namespace hopt {

/// best_partition() within the run's own limits too. A failure of CBC is a warning, given once.
inline Draft improve_with_cbc(Run& run, std::span<const Column> columns, const Draft& start,
                              PartitionLimits limits) {
  if (limits.seconds <= 0 || run.stopped()) return start;
  limits.should_stop = run.stop_check();
  Partition found = best_partition(run.problem(), columns, start, limits);
  if (!found.failure.empty() && ++run.findings().counters["cbc_failures"] == 1) {
    run.warn("CBC failed, so its gain may be missing: " + found.failure);
  }
  return std::move(found.draft);
}

}  // namespace hopt
