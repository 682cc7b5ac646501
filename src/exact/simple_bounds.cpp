#include "exact/simple_bounds.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>

#include "exact/makespan_bound.hpp"
#include "exact/shortest_setups.hpp"

namespace hopt {
namespace {

/// The least that a job can cost if it is first on its line, and if it is not. Both leave out the
/// fixed cost of the line, of which `opening` is the least.
struct JobBound {
  Cost when_first = infeasible;
  Cost otherwise = infeasible;
  Cost opening = infeasible;
};

JobBound job_bound(const Problem& problem, const ShortestSetups& setups, int job) {
  const JobData& data = problem.job(job);
  JobBound least;
  if (!data.required) least = {.otherwise = data.omission_cost, .opening = 0};
  for (const int line : problem.lines_of(job)) {
    const LineRules& rules = problem.rules(line);
    // Timing is monotone, so with a later start or a longer setup it is no less late.
    const auto cost_after = [&](Time setup, Cost changeover) {
      const Step step = rules.step_after_setup(problem.line(line).available, setup, job);
      if (!rules.allows(step, job)) return infeasible;
      return changeover + rules.job_cost(job) + data.lateness_cost(step.end) +
             data.earliness_cost(data.latest_end);
    };
    if (const Time setup = setups.when_first(line, job); setup != never) {
      const Cost changeover =
          rules.changeover_cost(problem.line(line).initial_family, data.family, setup);
      least.when_first = std::min(least.when_first, cost_after(setup, changeover));
    }
    const auto [setup, changeover] = setups.after_a_job(line, job);
    least.otherwise = std::min(least.otherwise, cost_after(setup, changeover));
    least.opening = std::min(least.opening, rules.fixed_cost);
  }
  return least;
}

}  // namespace

SimpleBound simple_bound(const Problem& problem) {
  const ShortestSetups setups(problem);
  SimpleBound bound;
  std::vector<Cost> savings;
  Cost fixed_costs = 0;
  for (int job = 0; job < problem.job_count(); ++job) {
    const auto [when_first, otherwise, opening] = job_bound(problem, setups, job);
    const Cost cost = otherwise < infeasible ? otherwise : when_first;
    if (cost == infeasible) return {.impossible_job = job};
    bound.cost += cost;
    bound.by_job.push_back(std::min(when_first, otherwise));
    fixed_costs = std::max(fixed_costs, opening);
    if (when_first < cost) savings.push_back(cost - when_first);
  }
  // Each line has one first job.
  std::ranges::sort(savings, std::greater{});
  savings.resize(std::min<std::size_t>(savings.size(), problem.line_count()));
  bound.cost += fixed_costs - std::reduce(savings.begin(), savings.end());
  if (!problem.is_separable()) bound.makespan = least_makespan(problem, setups);
  bound.cost += problem.makespan_weight() * bound.makespan;
  return bound;
}

std::vector<double> loop_free_prizes(const Problem& problem) {
  std::vector<double> caps(problem.job_count(), std::numeric_limits<double>::infinity());
  if (!problem.is_separable()) return caps;  // The greatest makespan is every job's deadline.
  const ShortestSetups setups(problem);
  for (int index = 0; index < problem.job_count(); ++index) {
    const JobData& job = problem.job(index);
    if (job.deadline != never || (job.due != never && job.tardiness_weight > 0)) continue;
    for (const int line : problem.lines_of(index)) {
      const Cost cost = setups.after_a_job(line, index).cost + problem.rules(line).job_cost(index) +
                        job.lateness_cost(problem.horizon());
      if (cost >= infeasible) continue;
      caps[index] = std::min(caps[index], static_cast<double>(cost));
    }
  }
  return caps;
}

Cost worst_cost(const Problem& problem) {
  std::vector<Cost> dearest_into(problem.family_count(), 0);
  for_each_changeover(problem, [&](int, int, int to, Time, Cost cost) {
    dearest_into[to] = std::max(dearest_into[to], cost);
  });
  Cost sum = problem.makespan_weight() * problem.horizon() + problem.most_for_lines_and_earliness();
  for (const JobData& job : problem.jobs()) {
    const Cost placed = dearest_into[job.family] + job.lateness_cost(problem.horizon());
    sum += std::max(placed, job.required ? 0 : job.omission_cost);
  }
  return sum;
}

Cost cost_step(const Problem& problem) {
  Cost step = problem.makespan_weight();
  const auto include = [&](Cost cost) {
    if (step != 1 && (step == 0 || cost % step != 0)) step = std::gcd(step, cost);
  };
  for_each_changeover(problem, [&](int, int, int, Time, Cost cost) { include(cost); });
  for (int line = 0; line < problem.line_count(); ++line) {
    include(problem.rules(line).fixed_cost);
    for (const int job : problem.line(line).jobs) include(problem.rules(line).job_cost(job));
  }
  for (const JobData& job : problem.jobs()) {
    if (job.due != never) include(std::gcd(job.late_penalty, job.tardiness_weight));
    include(job.earliness_weight);
    if (!job.required) include(job.omission_cost);
  }
  return std::max<Cost>(step, 1);
}

}  // namespace hopt
