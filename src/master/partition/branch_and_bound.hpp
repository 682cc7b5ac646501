#pragma once

#include <string>

#include "master/partition/part.hpp"
#include "support/stopwatch.hpp"

namespace hopt::partition {

struct Verdict {
  bool proven = false;    ///< The chosen options are the part's best.
  std::string failure{};  ///< Why CBC ended abnormally, if it did.
  bool by_cbc = false;
};

/// Has CBC solve the part, and chooses the best solution that stands a check.
Verdict branch_and_bound(Subpartition& part, double seconds, int nodes,
                         const StopCheck& should_stop);

}  // namespace hopt::partition
