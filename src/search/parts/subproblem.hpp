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
  /// By its own jobs: their numbers in the whole problem.
  [[nodiscard]] const std::vector<int>& jobs() const { return jobs_; }
  /// Picks its own from prices by the whole problem's jobs, if there are any.
  [[nodiscard]] std::vector<float> own_prices(std::span<const float> prices) const;
  [[nodiscard]] Patch patch_for(const Draft& draft) const;

 private:
  std::vector<Block> blocks_;
  std::vector<int> jobs_;
  Problem problem_;
  Draft start_;
};

}  // namespace hopt
