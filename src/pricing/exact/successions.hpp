#pragma once

#include <algorithm>
#include <vector>

#include "pricing/exact/pricing_task.hpp"

namespace hopt {

/// The forced and forbidden successions of some Restrictions, by job.
class Successions {
 public:
  /// Stands for the job before the first.
  static constexpr int start = -1;

  Successions(const Restrictions& restrictions, int jobs)
      : next_(jobs, -1), previous_(jobs, -1), not_next_(jobs), named_(jobs, false) {
    for (const auto& [before, after] : restrictions.forced) {
      next_[before] = after;
      previous_[after] = before;
      named_[before] = named_[after] = true;
    }
    for (const auto& [before, after] : restrictions.forbidden) {
      not_next_[before].push_back(after);
      named_[before] = named_[after] = true;
    }
  }

  [[nodiscard]] bool allows(int from, int to) const {
    if (previous_[to] >= 0 && previous_[to] != from) return false;
    if (from == start) return true;
    return (next_[from] < 0 || next_[from] == to) && std::ranges::count(not_next_[from], to) == 0;
  }
  [[nodiscard]] bool may_be_last(int job) const { return next_[job] < 0; }
  /// Whether no decision names the job.
  [[nodiscard]] bool is_free(int job) const { return !named_[job]; }
  /// Whether whatever may follow `job` may also follow `from` directly.
  [[nodiscard]] bool allows_skipping(int from, int job) const {
    return next_[job] < 0 && (from == start || (next_[from] < 0 && not_next_[from].empty()));
  }

 private:
  std::vector<int> next_;
  std::vector<int> previous_;
  std::vector<std::vector<int>> not_next_;
  std::vector<bool> named_;
};

}  // namespace hopt
