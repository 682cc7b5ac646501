#pragma once

#include <algorithm>
#include <vector>

#include "search/problem.hpp"

namespace hopt {

/// The least setup that a job can have on a line, for bounds that take each job alone.
class ShortestSetups {
 public:
  explicit ShortestSetups(const Problem& problem);

  /// After any other job; `never` if it can follow none.
  [[nodiscard]] Time after_a_job(int line, int job) const {
    return tables_[problem_->line(line).table][problem_->job(job).family];
  }
  [[nodiscard]] Time when_first(int line, int job) const {
    return problem_->setup(line, problem_->line(line).initial_family, problem_->job(job).family);
  }
  /// Timing is monotone, so on this line the job never ends sooner or costs less.
  [[nodiscard]] Step best_step(int line, int job) const {
    const Time setup = std::min(after_a_job(line, job), when_first(line, job));
    return problem_->rules(line).step_after_setup(problem_->line(line).available, setup, job);
  }

 private:
  const Problem* problem_;
  std::vector<std::vector<Time>> tables_;  ///< By table and family.
};

}  // namespace hopt
