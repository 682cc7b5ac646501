#include "exact/root_node.hpp"

#include <algorithm>
#include <cassert>

#include "search/line_state.hpp"

namespace hopt {
namespace {

/// What each job costs in the start schedule, with what its time costs the late jobs behind it.
std::vector<double> marginal_costs(const Problem& problem, const SimpleBound& simple,
                                   const std::vector<Column>& lines) {
  std::vector<double> costs;
  for (int job = 0; job < problem.job_count(); ++job) {
    const JobData& data = problem.job(job);
    costs.push_back(static_cast<double>(data.required ? simple.by_job[job] : data.omission_cost));
  }
  for (const auto& [line, cost, jobs] : lines) {
    std::vector<LineEnd> ends{problem.line(line).start()};
    for (const int job : jobs) ends.push_back(problem.rules(line).then(ends.back(), job));
    double late_weight = 0;
    for (std::size_t at = jobs.size(); at-- > 0;) {
      const JobData& job = problem.job(jobs[at]);
      const Step step = problem.rules(line).step(ends[at].time, ends[at].family, jobs[at]);
      costs[jobs[at]] = static_cast<double>(ends[at + 1].cost - ends[at].cost) +
                        late_weight * static_cast<double>(step.setup + step.end - step.start);
      if (step.end > job.due) late_weight += static_cast<double>(job.tardiness_weight);
      if (step.start > step.ready) late_weight = 0;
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
  NodeState root{.relaxation = pricer.root_relaxation(), .bound = context.simple.cost};
  root.relaxation.restrictions.least_makespan = context.simple.makespan;
  root.centre.prizes = marginal_costs(problem, context.simple, setup.start_columns);
  std::vector<int> group_of(problem.line_count());
  for (int group = 0; group < pricer.group_count(); ++group) {
    for (const int line : pricer.groups()[group].lines) group_of[line] = group;
  }
  const auto add = [&](const Column& column) {
    if (column.jobs.empty()) return;
    const LineEnd end = sequence_end(problem, column.line, column.jobs);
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
