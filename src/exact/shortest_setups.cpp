#include "exact/shortest_setups.hpp"

namespace hopt {

ShortestSetups::ShortestSetups(const Problem& problem)
    : problem_(&problem), tables_(problem.line_count()) {
  const int families = problem.family_count();
  std::vector<int> sizes(families, 0);
  for (const JobData& job : problem.jobs()) ++sizes[job.family];
  for (int line = 0; line < problem.line_count(); ++line) {
    std::vector<Time>& shortest = tables_[problem.line(line).table];
    if (!shortest.empty()) continue;
    shortest.assign(families, never);
    for (int from = 0; from < families; ++from) {
      for (int to = 0; to < families; ++to) {
        if (sizes[from] > (from == to ? 1 : 0)) {
          shortest[to] = std::min(shortest[to], problem.setup(line, from, to));
        }
      }
    }
  }
}

}  // namespace hopt
