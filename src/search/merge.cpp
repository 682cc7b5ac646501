#include "search/merge.hpp"

#include <algorithm>

#include "search/plan.hpp"

namespace hopt {

std::optional<Draft> merge_changes(const Problem& problem, const Draft& base, const Draft& ours,
                                   const Draft& theirs) {
  Plan plan(problem);
  for (int line = 0; line < problem.line_count(); ++line) {
    const bool we_changed = ours.lines[line] != base.lines[line];
    if (we_changed && theirs.lines[line] != base.lines[line]) return std::nullopt;
    const std::vector<int>& jobs = (we_changed ? ours : theirs).lines[line];
    if (std::any_of(jobs.begin(), jobs.end(), [&](int job) { return plan.is_placed(job); })) {
      return std::nullopt;
    }
    plan.assign(line, jobs);
  }
  return plan.draft();
}

}  // namespace hopt
