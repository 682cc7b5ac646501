#include "exact/root_node.hpp"

#include <algorithm>
#include <cassert>

namespace hopt {
namespace {

/// What each job costs in the start schedule.
std::vector<double> own_costs(const Problem& problem, const std::vector<Column>& lines) {
  std::vector<double> costs;
  for (int job = 0; job < problem.job_count(); ++job) {
    const JobData& data = problem.job(job);
    costs.push_back(data.required ? 0 : static_cast<double>(data.omission_cost));
  }
  for (const Column& column : lines) {
    LineEnd end = problem.line(column.line).start();
    for (const int job : column.jobs) {
      const LineEnd next = problem.rules(column.line).then(end, job);
      costs[job] = static_cast<double>(next.cost - end.cost);
      end = next;
    }
  }
  return costs;
}

/// The best of each line, about two for each job in all: more would only slow the LP.
std::vector<const Column*> most_promising(const std::vector<Column>& columns,
                                          const std::vector<double>& prizes,
                                          const Problem& problem) {
  std::vector<std::pair<double, const Column*>> ranking;
  for (const Column& column : columns) {
    auto value = static_cast<double>(column.cost);
    for (const int job : column.jobs) value -= prizes[job];
    ranking.emplace_back(value, &column);
  }
  std::ranges::sort(ranking);
  std::vector<int> room(problem.line_count(),
                        1 + 2 * problem.job_count() / std::max(problem.line_count(), 1));
  std::vector<const Column*> chosen;
  for (const auto& [value, column] : ranking) {
    if (room[column->line]-- > 0) chosen.push_back(column);
  }
  return chosen;
}

}  // namespace

NodeState make_root(TreeContext& context, const SimpleBound& bound) {
  const ExactPricer& pricer = context.pricer;
  const Problem& problem = pricer.problem();
  const ExactSetup& setup = context.setup;
  NodeState root{.relaxation = pricer.root_relaxation(), .bound = bound.cost};
  root.relaxation.restrictions.least_makespan = bound.makespan;
  root.centre.prizes = own_costs(problem, setup.start_columns);
  std::vector<int> group_of(problem.line_count());
  for (int group = 0; group < pricer.group_count(); ++group) {
    for (const int line : pricer.groups()[group].lines) group_of[line] = group;
  }
  const auto add = [&](const Column& column) {
    if (column.jobs.empty()) return;
    LineEnd end = problem.line(column.line).start();
    for (const int job : column.jobs) end = problem.rules(column.line).then(end, job);
    assert(end.cost == column.cost);
    root.routes.push_back({group_of[column.line], end.cost, end.time, column.jobs});
  };
  std::ranges::for_each(setup.start_columns, add);
  for (const Column* column : most_promising(setup.spare_columns, root.centre.prizes, problem)) {
    add(*column);
  }
  return root;
}

}  // namespace hopt
