#include "harness/queue.hpp"

#include <algorithm>
#include <chrono>
#include <thread>

#include "parallel/signals.hpp"
#include "records/folder.hpp"

namespace hopt {

RunQueue::RunQueue(const RunPlan& plan, std::filesystem::path results,
                   const std::vector<PendingRun>& runs, int taker, int takers)
    : plan_(&plan), results_(std::move(results)) {
  for (int place = 0; place < std::ssize(runs); ++place) {
    (place % takers == taker ? own_ : others_).push_back(runs[place]);
  }
  std::reverse(own_.begin(), own_.end());
}

std::optional<std::size_t> RunQueue::next(bool patient) {
  std::optional<std::size_t> index = take_own();
  if (!index) index = take_from_others();
  while (!index && patient && !held_by_others_.empty() && !stop_signal_caught()) {
    claim_.reset();
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    std::swap(own_, held_by_others_);
    index = take_own();
  }
  if (!index) claim_.reset();
  return index;
}

RunQueue::Attempt RunQueue::attempt(const PendingRun& pending) {
  const PlannedRun& run = plan_->runs[pending.index];
  claim_.reset();
  claim_ = std::make_unique<Claim>(results_, run);
  if (claim_->state() == Claim::State::busy) return Attempt::busy;
  // Only now, since its last holder may have finished just before we claimed it.
  const std::int64_t stamp = failure_stamp(results_, run);
  if (is_done(results_, run) || (stamp != 0 && stamp != pending.failure_stamp))
    return Attempt::ended;
  return claim_->state() == Claim::State::held ? Attempt::taken : Attempt::unlocked;
}

std::optional<std::size_t> RunQueue::take_own() {
  while (!own_.empty() && !stop_signal_caught()) {
    const PendingRun pending = own_.back();
    own_.pop_back();
    const Attempt outcome = attempt(pending);
    if (outcome == Attempt::busy) held_by_others_.push_back(pending);
    if (outcome == Attempt::taken || outcome == Attempt::unlocked) return pending.index;
  }
  return std::nullopt;
}

std::optional<std::size_t> RunQueue::take_from_others() {
  if (others_.empty()) return std::nullopt;
  const EndedRuns ended(results_);
  while (!others_.empty() && !stop_signal_caught()) {
    const PendingRun pending = others_.back();
    others_.pop_back();
    if (ended.contains(plan_->runs[pending.index], pending)) continue;
    const Attempt outcome = attempt(pending);
    if (outcome == Attempt::taken) return pending.index;
    // Without locks we cannot see what the others are doing, so each keeps to its own.
    if (outcome == Attempt::unlocked) others_.clear();
  }
  return std::nullopt;
}

}  // namespace hopt
