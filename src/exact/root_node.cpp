#include "exact/root_node.hpp"

#include <algorithm>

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
    Time end = problem.line(column.line).available;
    int family = problem.line(column.line).initial_family;
    for (const int index : column.jobs) {
      const JobData& job = problem.job(index);
      const Time setup = problem.setup(column.line, family, job.family);
      end = std::max(job.release, end + setup) + problem.duration(index, column.line);
      family = job.family;
      costs[index] = static_cast<double>(problem.setup_weight() * setup + job.lateness_cost(end));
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

NodeState make_root(TreeContext& context) {
  const ExactPricer& pricer = context.pricer;
  const Problem& problem = pricer.problem();
  const ExactSetup& setup = context.setup;
  NodeState root{.relaxation = pricer.root_relaxation(), .bound = context.proof.lower_bound()};
  root.centre.prizes = own_costs(problem, setup.start_columns);
  std::vector<int> group_of(problem.line_count());
  for (int group = 0; group < pricer.group_count(); ++group) {
    for (const int line : pricer.groups()[group].lines) group_of[line] = group;
  }
  const auto add = [&](const Column& column) {
    if (column.jobs.empty()) return;
    root.routes.push_back({group_of[column.line], column.cost, column.jobs});
  };
  std::ranges::for_each(setup.start_columns, add);
  for (const Column* column : most_promising(setup.spare_columns, root.centre.prizes, problem)) {
    add(*column);
  }
  return root;
}

}  // namespace hopt
