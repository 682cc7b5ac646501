#pragma once

#include <algorithm>
#include <vector>

#include "pricing/exact/line_groups.hpp"

namespace hopt {

/// Calls visit(line, from, to, setup, cost) for each allowed changeover to a family that has jobs,
/// on one of the lines that have it in common.
template <class Visit>
void for_each_changeover(const Problem& problem, const Visit& visit) {
  const std::vector<int> like = lines_with_like_changeovers(problem);
  const std::vector<int> families = families_with_jobs(problem);
  for (int line = 0; line < problem.line_count(); ++line) {
    for (int from = 0; like[line] == line && from < problem.family_count(); ++from) {
      for (const int to : families) {
        const Time setup = problem.setup(line, from, to);
        if (setup != never)
          visit(line, from, to, setup, problem.rules(line).changeover_cost(from, to, setup));
      }
    }
  }
}

/// The least setup that a job can have on a line, for bounds that take each job alone.
class ShortestSetups {
 public:
  explicit ShortestSetups(const Problem& problem);

  /// After any other job; its time is `never` if it can follow none.
  [[nodiscard]] const LeastChangeover& after_a_job(int line, int job) const {
    return tables_[table_of_[line]][problem_->job(job).family];
  }
  [[nodiscard]] Time when_first(int line, int job) const {
    return problem_->setup(line, problem_->line(line).initial_family, problem_->job(job).family);
  }
  /// Timing is monotone, so on this line the job never ends sooner.
  [[nodiscard]] Step best_step(int line, int job) const {
    const Time setup = std::min(after_a_job(line, job).time, when_first(line, job));
    return problem_->rules(line).step_after_setup(problem_->line(line).available, setup, job);
  }

 private:
  const Problem* problem_;
  std::vector<int> table_of_;
  std::vector<std::vector<LeastChangeover>> tables_;  ///< By table and family.
};

}  // namespace hopt
