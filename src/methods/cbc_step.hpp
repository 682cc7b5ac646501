#pragma once

#include "master/set_partitioning.hpp"
#include "methods/run.hpp"

namespace hopt {

/// best_partition() within the run's own limits too. A failure of CBC is a warning, given once.
inline Partition partition_in_run(Run& run, std::span<const Column> columns, const Draft& start,
                                  PartitionLimits limits, const Prices& prices) {
  if (limits.seconds <= 0 || run.stopped()) return {start};
  limits.should_stop = run.stop_check();
  Partition found = best_partition(run.problem(), columns, start, limits, prices);
  run.findings().counters["cbc_runs"] += found.cbc_runs;
  if (!found.failure.empty() && ++run.findings().counters["cbc_failures"] == 1) {
    run.warn("CBC failed, so its gain may be missing: " + found.failure);
  }
  return found;
}

}  // namespace hopt
