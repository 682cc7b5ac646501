// The constructor of a Problem that is some jobs and stretches of lines of another.
#include <algorithm>
#include <map>

#include "search/problem.hpp"

namespace hopt {

Problem::Problem(const Problem& whole, std::span<const int> jobs, std::vector<Stretch> stretches)
    : rows_(stretches.size()),
      line_sets_(jobs.size()),
      makespan_weight_(0),
      horizon_(whole.horizon_),
      setups_wait_(whole.setups_wait_),
      kernel_(whole.kernel_) {
  std::vector<int> families;
  for (const int job : jobs) families.push_back(whole.job(job).family);
  for (const Stretch& stretch : stretches) {
    families.push_back(stretch.start.family);
    if (stretch.end_cost) families.push_back(stretch.end_cost->next_family);
  }
  families.push_back(whole.no_family());
  std::sort(families.begin(), families.end());
  families.erase(std::unique(families.begin(), families.end()), families.end());
  family_count_ = static_cast<int>(families.size());
  const auto renumber = [&](int& family) {
    family = static_cast<int>(std::lower_bound(families.begin(), families.end(), family) -
                              families.begin());
  };
  for (const int family : families) longest_setup_.push_back(whole.longest_setup_into(family));
  for (const int job : jobs) {
    renumber(jobs_.emplace_back(whole.job(job)).family);
    jobs_.back().shortest_duration = never;
  }

  const auto restricted = [&](const std::int64_t* table) {
    std::vector<std::int64_t> cells;
    cells.reserve(families.size() * families.size());
    for (const int from : families) {
      for (const int to : families) cells.push_back(table[from * whole.family_count() + to]);
    }
    return cells;
  };
  std::map<int, int> table_of;
  std::map<const Cost*, const Cost*> restricted_costs{{nullptr, nullptr}};
  std::map<int, int> first_of_kind;
  for (Stretch& stretch : stretches) {
    const int index = line_count();
    const LineData& source = whole.line(stretch.line);
    const auto [table, is_new] = table_of.try_emplace(source.table, std::ssize(setups_));
    if (is_new) setups_.push_back(restricted(source.rules.setups));
    const Cost* const costs = source.rules.setup_costs;
    if (!restricted_costs.contains(costs))
      restricted_costs[costs] = setup_costs_.emplace_back(restricted(costs)).data();
    Row& row = rows_[index];
    for (int job = 0; job < job_count(); ++job) {
      const Time duration = row.durations.emplace_back(source.rules.durations[jobs[job]]);
      if (source.rules.job_costs != nullptr) row.costs.push_back(source.rules.job_cost(jobs[job]));
      if (duration == never) continue;
      row.jobs.push_back(job);
      line_sets_[job].push_back(index);
      jobs_[job].shortest_duration = std::min(jobs_[job].shortest_duration, duration);
    }
    LineData& line = lines_.emplace_back(
        LineData{.available = stretch.start.time,
                 .initial_family = stretch.start.family,
                 .table = table->second,
                 .kind = first_of_kind.try_emplace(source.kind, index).first->second,
                 .time_price = source.time_price,
                 .jobs = row.jobs,
                 .rules = source.rules,
                 .end_cost = std::move(stretch.end_cost)});
    const bool may_stay_unused =
        line.initial_family == source.rules.unused_family && !stretch.is_followed;
    renumber(line.initial_family);
    line.rules.unused_family = may_stay_unused ? line.initial_family : -1;
    if (line.end_cost) renumber(line.end_cost->next_family);
    line.rules.jobs = jobs_.data();
    line.rules.durations = row.durations.data();
    line.rules.setups = setups_[line.table].data();
    line.rules.family_count = family_count_;
    line.rules.setup_costs = restricted_costs[costs];
    line.rules.job_costs = row.costs.empty() ? nullptr : row.costs.data();
  }
  lines_of_.assign(line_sets_.begin(), line_sets_.end());
  derive_properties();
  prepare_scan();
}

}  // namespace hopt
