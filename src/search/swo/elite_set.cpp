#include "search/swo/elite_set.hpp"

#include "support/random.hpp"

namespace hopt {
namespace {

std::uint64_t fingerprint(const Plan& plan) {
  std::uint64_t hash = 0;
  for (const LineState& line : plan.lines()) {
    hash = scramble(hash - 1);
    for (const int job : line.jobs()) hash = scramble(hash + job + 1);
  }
  return hash;
}

}  // namespace

void EliteSet::observe(const Plan& plan) {
  if (size_ == 0) return;
  const bool qualifies = schedules_.size() < size_ || plan.score() < schedules_.rbegin()->first;
  const bool entered = qualifies && schedules_.emplace(plan.score(), fingerprint(plan)).second;
  if (schedules_.size() > size_) schedules_.erase(std::prev(schedules_.end()));
  unchanged_for_ = entered ? 0 : unchanged_for_ + 1;
}

}  // namespace hopt
