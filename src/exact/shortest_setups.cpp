#include "exact/shortest_setups.hpp"

namespace hopt {

ShortestSetups::ShortestSetups(const Problem& problem)
    : problem_(&problem),
      table_of_(lines_with_like_changeovers(problem)),
      tables_(problem.line_count()) {
  std::vector<int> sizes(problem.family_count(), 0);
  for (const JobData& job : problem.jobs()) ++sizes[job.family];
  for (const int line : table_of_) tables_[line].resize(problem.family_count());
  for_each_changeover(problem, [&](int line, int from, int to, Time setup, Cost cost) {
    if (sizes[from] > (from == to ? 1 : 0)) tables_[line][to].include(setup, cost);
  });
}

}  // namespace hopt
