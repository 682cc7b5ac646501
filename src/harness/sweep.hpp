#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "harness/backlog.hpp"
#include "harness/experiment.hpp"
#include "parallel/ranks.hpp"

namespace hopt {

struct SweepOptions {
  std::filesystem::path results{};
  /// How many runs a process alone does at once; by default, as many as its cores hold.
  std::optional<int> concurrent{};
  WarningSink warn{};
};

/// Throws InputError if a pending run needs more ranks than there are.
void require_ranks(const RunPlan& plan, const std::vector<PendingRun>& pending, int ranks);

/// Collective. Does the pending runs and records them; returns when all have ended, or on a signal.
void sweep(Ranks& ranks, const Experiment& experiment, const std::vector<PendingRun>& pending,
           const SweepOptions& options);

}  // namespace hopt
