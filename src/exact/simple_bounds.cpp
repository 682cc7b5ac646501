#include "exact/simple_bounds.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

namespace hopt {
namespace {

/// One line for each setup table.
std::map<int, int> line_of_each_table(const Problem& problem) {
  std::map<int, int> lines;
  for (int line = 0; line < problem.line_count(); ++line) {
    lines.try_emplace(problem.line(line).table, line);
  }
  return lines;
}

std::vector<int> family_sizes(const Problem& problem) {
  std::vector<int> sizes(problem.family_count(), 0);
  for (int job = 0; job < problem.job_count(); ++job) ++sizes[problem.job(job).family];
  return sizes;
}

/// By table and family: the shortest setup after another job.
std::vector<std::vector<Time>> shortest_setups(const Problem& problem) {
  const std::vector<int> sizes = family_sizes(problem);
  std::vector<std::vector<Time>> tables;
  for (const auto& [table, line] : line_of_each_table(problem)) {
    std::vector<Time>& shortest = tables.emplace_back(problem.family_count(), never);
    for (int from = 0; from < problem.family_count(); ++from) {
      for (int to = 0; to < problem.family_count(); ++to) {
        if (sizes[from] > (from == to ? 1 : 0)) {
          shortest[to] = std::min(shortest[to], problem.setup(line, from, to));
        }
      }
    }
  }
  return tables;
}

/// Calls visit(family, time) for each allowed setup before a family that has jobs.
template <class Visit>
void for_each_setup(const Problem& problem, const Visit& visit) {
  const std::vector<int> sizes = family_sizes(problem);
  for (const auto& [table, line] : line_of_each_table(problem)) {
    for (int from = 0; from < problem.family_count(); ++from) {
      for (int to = 0; to < problem.family_count(); ++to) {
        const Time setup = problem.setup(line, from, to);
        if (setup != never && sizes[to] > 0) visit(to, setup);
      }
    }
  }
}

}  // namespace

std::optional<Cost> per_job_bound(const Problem& problem) {
  const auto shortest = shortest_setups(problem);
  Cost sum = 0;
  for (int index = 0; index < problem.job_count(); ++index) {
    const JobData& job = problem.job(index);
    Cost least = job.required ? infeasible : job.omission_cost;
    for (const int line : problem.lines_of(index)) {
      const LineData& data = problem.line(line);
      const Time setup = std::min(shortest[data.table][job.family],
                                  problem.setup(line, data.initial_family, job.family));
      const Time end =
          std::max(job.release, data.available + setup) + problem.duration(index, line);
      if (setup == never || end > job.deadline) continue;
      least = std::min(least, problem.setup_weight() * setup + job.lateness_cost(end));
    }
    if (least == infeasible) return std::nullopt;
    sum += least;
  }
  return sum;
}

std::vector<double> loop_free_prizes(const Problem& problem) {
  const auto shortest = shortest_setups(problem);
  std::vector<double> caps(problem.job_count(), std::numeric_limits<double>::infinity());
  for (int index = 0; index < problem.job_count(); ++index) {
    const JobData& job = problem.job(index);
    if (job.deadline != never || (job.due != never && job.tardiness_weight > 0)) continue;
    for (const int line : problem.lines_of(index)) {
      const Time setup = shortest[problem.line(line).table][job.family];
      if (setup == never) continue;
      const Cost cost = problem.setup_weight() * setup + job.lateness_cost(problem.horizon());
      caps[index] = std::min(caps[index], static_cast<double>(cost));
    }
  }
  return caps;
}

Cost worst_cost(const Problem& problem) {
  std::vector<Time> longest(problem.family_count(), 0);
  for_each_setup(
      problem, [&](int family, Time setup) { longest[family] = std::max(longest[family], setup); });
  Cost sum = 0;
  for (int index = 0; index < problem.job_count(); ++index) {
    const JobData& job = problem.job(index);
    const Cost placed =
        problem.setup_weight() * longest[job.family] + job.lateness_cost(problem.horizon());
    sum += std::max(placed, job.required ? 0 : job.omission_cost);
  }
  return sum;
}

Cost cost_step(const Problem& problem) {
  Time setups = 0;
  for_each_setup(problem, [&](int, Time setup) {
    if (setups != 1) setups = std::gcd(setups, setup);
  });
  Cost step = setups * problem.setup_weight();
  for (int index = 0; index < problem.job_count(); ++index) {
    const JobData& job = problem.job(index);
    if (job.due != never) step = std::gcd(step, std::gcd(job.late_penalty, job.tardiness_weight));
    if (!job.required) step = std::gcd(step, job.omission_cost);
  }
  return std::max<Cost>(step, 1);
}

}  // namespace hopt
