#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "harness/backlog.hpp"
#include "harness/claim.hpp"

namespace hopt {

/// One taker's view of a queue that has no dispatcher. The runs are dealt out in turn; a taker does
/// its own, then helps the others from the far end. Claims keep takers and other sweeps apart.
class RunQueue {
 public:
  RunQueue(const RunPlan& plan, std::filesystem::path results, const std::vector<PendingRun>& runs,
           int taker, int takers);

  /// The next run, as an index into RunPlan::runs, claimed until the next call. When `patient`, it
  /// also waits for its own runs that others hold, and takes any whose holder dies.
  std::optional<std::size_t> next(bool patient);

 private:
  enum class Attempt { taken, ended, busy, unlocked };

  Attempt attempt(const PendingRun& pending);
  std::optional<std::size_t> take_own();
  std::optional<std::size_t> take_from_others();

  const RunPlan* plan_;
  std::filesystem::path results_;
  std::vector<PendingRun> own_;  // Both are taken from the back.
  std::vector<PendingRun> others_;
  std::vector<PendingRun> held_by_others_;
  std::unique_ptr<Claim> claim_;
};

}  // namespace hopt
