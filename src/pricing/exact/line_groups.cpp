#include "pricing/exact/line_groups.hpp"

#include <algorithm>
#include <map>
#include <set>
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

std::optional<LeastChangeover> detour(const LineRules& rules, std::span<const int> families,
                                      int from, int via) {
  const auto cost = [&](int one, int next) {
    return rules.changeover_cost(one, next, rules.setup(one, next));
  };
  if (rules.setup(from, via) == never) return std::nullopt;
  LeastChangeover least{0, 0};  // The job may be the last.
  for (const int to : families) {
    if (rules.setup(via, to) == never) continue;
    if (rules.setup(from, to) == never) return std::nullopt;
    least.include(rules.setup(via, to) - rules.setup(from, to), cost(via, to) - cost(from, to));
  }
  return LeastChangeover{rules.setup(from, via) + least.time, cost(from, via) + least.cost};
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

std::vector<int> lines_with_like_changeovers(const Problem& problem) {
  std::map<std::pair<const Time*, const Cost*>, int> first;
  std::vector<int> lines(problem.line_count());
  for (int line = 0; line < problem.line_count(); ++line) {
    lines[line] = first.try_emplace({problem.setups(line), problem.rules(line).setup_costs}, line)
                      .first->second;
  }
  return lines;
}

std::vector<int> families_with_jobs(const Problem& problem) {
  std::set<int> families;
  for (const JobData& job : problem.jobs()) families.insert(job.family);
  return {families.begin(), families.end()};
}

Detours::Detours(const Problem& problem)
    : families_(problem.family_count()), table_of_(lines_with_like_changeovers(problem)) {
  constexpr double affordable_steps = 5e7;
  const std::set<int> lines(table_of_.begin(), table_of_.end());
  if (static_cast<double>(lines.size()) * families_ * families_ * families_ > affordable_steps)
    return;
  const std::vector<int> families = families_with_jobs(problem);
  tables_.resize(problem.line_count());
  for (const int line : lines) {
    tables_[line].resize(families_ * families_);
    for (int from = 0; from < families_; ++from) {
      for (const int via : families)
        tables_[line][from * families_ + via] = detour(problem.rules(line), families, from, via);
    }
  }
}

}  // namespace hopt
