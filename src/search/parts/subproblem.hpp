#pragma once

#include <vector>

#include "search/parts/part.hpp"

namespace hopt {

/// A part of a schedule as a Problem of its own. Its lines start where the jobs before them end,
/// and pay an EndCost for what follows. That takes the place of the makespan too, as a soft
/// deadline just before the present one, so the problem is always separable.
class Subproblem {
 public:
  /// The plan's problem must outlive it.
  Subproblem(const Plan& plan, const Part& part);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// The part as it stands.
  [[nodiscard]] const Draft& start() const { return start_; }
  /// Its own jobs' entries of a vector by the whole problem's jobs.
  template <class Value>
  [[nodiscard]] std::vector<Value> own_share(const std::vector<Value>& all) const {
    std::vector<Value> own;
    for (const int job : jobs_) own.push_back(all[job]);
    return own;
  }
  template <class Value>
  void give_back(const std::vector<Value>& own, std::vector<Value>& all) const {
    for (std::size_t job = 0; job < jobs_.size(); ++job) all[jobs_[job]] = own[job];
  }
  [[nodiscard]] Patch patch_for(const Draft& draft) const;

 private:
  std::vector<Block> blocks_;
  std::vector<int> jobs_;
  Problem problem_;
  Draft start_;
};

}  // namespace hopt
