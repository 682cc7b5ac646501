#include "exact/simple_bounds.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>
#include <set>

#include "exact/makespan_bound.hpp"
#include "exact/shortest_setups.hpp"

namespace hopt {
namespace {

/// Of all allowed setups before a family that has jobs.
Time common_divisor_of_setups(const Problem& problem) {
  std::set<int> families;
  for (const JobData& job : problem.jobs()) families.insert(job.family);
  const std::vector<int> targets(families.begin(), families.end());
  std::set<int> tables_seen;
  Time divisor = 0;
  for (int line = 0; line < problem.line_count(); ++line) {
    if (!tables_seen.insert(problem.line(line).table).second) continue;
    for (int from = 0; from < problem.family_count() && divisor != 1; ++from) {
      for (const int to : targets) {
        const Time setup = problem.setup(line, from, to);
        if (setup != never && (divisor == 0 || setup % divisor != 0))
          divisor = std::gcd(divisor, setup);
      }
    }
  }
  return divisor;
}

/// The least that a job can cost if it is first on its line, and if it is not.
struct JobBound {
  Cost when_first = infeasible;
  Cost otherwise = infeasible;
};

JobBound job_bound(const Problem& problem, const ShortestSetups& setups, int job) {
  JobBound least;
  if (!problem.job(job).required) least.otherwise = problem.job(job).omission_cost;
  for (const int line : problem.lines_of(job)) {
    const LineRules& rules = problem.rules(line);
    // Timing is monotone, so no later start and no longer setup is cheaper.
    const auto cost_after = [&](Time setup) {
      const Step step = rules.step_after_setup(problem.line(line).available, setup, job);
      return rules.allows(step, job) ? rules.cost(step, job) : infeasible;
    };
    least.when_first = std::min(least.when_first, cost_after(setups.when_first(line, job)));
    least.otherwise = std::min(least.otherwise, cost_after(setups.after_a_job(line, job)));
  }
  return least;
}

}  // namespace

SimpleBound simple_bound(const Problem& problem) {
  const ShortestSetups setups(problem);
  SimpleBound bound;
  std::vector<Cost> savings;
  for (int job = 0; job < problem.job_count(); ++job) {
    const auto [when_first, otherwise] = job_bound(problem, setups, job);
    const Cost cost = otherwise < infeasible ? otherwise : when_first;
    if (cost == infeasible) return {.impossible_job = job};
    bound.cost += cost;
    if (when_first < cost) savings.push_back(cost - when_first);
  }
  // Each line has one first job.
  std::ranges::sort(savings, std::greater{});
  savings.resize(std::min<std::size_t>(savings.size(), problem.line_count()));
  bound.cost -= std::reduce(savings.begin(), savings.end());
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
      const Step latest{.setup = setups.after_a_job(line, index), .end = problem.horizon()};
      if (latest.setup == never) continue;
      const Cost cost = problem.rules(line).cost(latest, index);
      caps[index] = std::min(caps[index], static_cast<double>(cost));
    }
  }
  return caps;
}

Cost worst_cost(const Problem& problem) {
  Cost sum = problem.makespan_weight() * problem.horizon();
  for (const JobData& job : problem.jobs()) {
    const Cost placed = problem.setup_weight() * problem.longest_setup_into(job.family) +
                        job.lateness_cost(problem.horizon());
    sum += std::max(placed, job.required ? 0 : job.omission_cost);
  }
  return sum;
}

Cost cost_step(const Problem& problem) {
  Cost step = std::gcd(common_divisor_of_setups(problem) * problem.setup_weight(),
                       problem.makespan_weight());
  for (const JobData& job : problem.jobs()) {
    if (job.due != never) step = std::gcd(step, std::gcd(job.late_penalty, job.tardiness_weight));
    if (!job.required) step = std::gcd(step, job.omission_cost);
  }
  return std::max<Cost>(step, 1);
}

}  // namespace hopt
