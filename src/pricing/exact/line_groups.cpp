#include "pricing/exact/line_groups.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace hopt {
namespace {

Time flat_costs_from(const Problem& problem, int line) {
  if (!problem.is_separable()) return never;
  Time latest = problem.line(line).available;
  for (const int index : problem.line(line).jobs) {
    const JobData& job = problem.job(index);
    latest = std::max(latest, job.release);
    if (job.deadline != never) {
      latest = std::max(latest, job.deadline + 1);
    } else if (job.due != never) {
      if (job.tardiness_weight > 0) return never;
      latest = std::max(latest, job.due + 1);
    }
  }
  return latest;
}

std::vector<Time> detour_table(const Problem& problem, int line) {
  const int families = problem.family_count();
  std::vector<std::uint8_t> has_jobs(families, 0);
  for (int job = 0; job < problem.job_count(); ++job) has_jobs[problem.job(job).family] = 1;
  std::vector<Time> table;
  for (int from = 0; from < families; ++from) {
    for (int via = 0; via < families; ++via) {
      Time least = 0;  // The job may be the last.
      for (int to = 0; to < families; ++to) {
        const Time onward = problem.setup(line, via, to);
        if (onward == never || has_jobs[to] == 0) continue;
        least = std::min(least, onward - problem.setup(line, from, to));
      }
      table.push_back(problem.setup(line, from, via) + least);
    }
  }
  return table;
}

}  // namespace

std::vector<LineGroup> group_lines(const Problem& problem) {
  std::vector<LineGroup> groups;
  std::map<std::tuple<int, Time, int>, std::size_t> group_of;
  for (int line = 0; line < problem.line_count(); ++line) {
    const LineData& data = problem.line(line);
    const auto [entry, is_new] =
        group_of.try_emplace({data.kind, data.available, data.initial_family}, groups.size());
    if (is_new) groups.push_back({.flat_costs_from = flat_costs_from(problem, line)});
    groups[entry->second].lines.push_back(line);
  }
  std::ranges::stable_sort(groups, std::greater{}, [&](const LineGroup& group) {
    return problem.line(group.line()).jobs.size();
  });
  return groups;
}

Detours::Detours(const Problem& problem) : problem_(&problem) {
  constexpr double affordable_steps = 5e7;
  int table_count = 0;
  for (int line = 0; line < problem.line_count(); ++line) {
    table_count = std::max(table_count, problem.line(line).table + 1);
  }
  const double families = problem.family_count();
  if (table_count * families * families * families > affordable_steps) return;
  tables_.resize(table_count);
  for (int line = 0; line < problem.line_count(); ++line) {
    std::vector<Time>& table = tables_[problem.line(line).table];
    if (table.empty()) table = detour_table(problem, line);
  }
}

}  // namespace hopt
