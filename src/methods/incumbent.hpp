#pragma once

#include <atomic>
#include <mutex>
#include <vector>

#include "hopt/solution.hpp"
#include "search/draft.hpp"

namespace hopt {

/// A schedule and who found it. Between equal scores the lower worker wins, so that the outcome
/// does not depend on timing.
struct Find {
  Draft draft{};
  int worker = 0;

  [[nodiscard]] bool loses_to(const Score& score, int other_worker) const {
    return std::tie(score, other_worker) < std::tie(draft.score, worker);
  }
  auto fields() { return std::tie(draft, worker); }
};

/// The best schedule that one rank knows, shared by its threads.
class Incumbent {
 public:
  void offer(const Draft& draft, int worker, double seconds);

  [[nodiscard]] Find find() const;
  [[nodiscard]] Draft draft() const { return find().draft; }
  [[nodiscard]] Score score() const;
  /// `infeasible` until a schedule is complete. Takes no lock.
  [[nodiscard]] Cost objective() const { return objective_.load(std::memory_order_relaxed); }
  [[nodiscard]] std::vector<TracePoint> trace() const;

 private:
  mutable std::mutex mutex_;
  Find best_;
  std::atomic<Cost> objective_{infeasible};
  std::vector<TracePoint> trace_;
};

}  // namespace hopt
