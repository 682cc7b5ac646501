#include "master/dive.hpp"

#include "master/volume.hpp"
#include "search/constructor.hpp"

namespace hopt {
namespace {

constexpr VolumeEffort effort_per_line{.steps = 100, .first_step = 0.03, .last_step = 0.004};
// Without it all dives on one core would be the same.
constexpr double choice_noise = 0.5;
constexpr double least_kept_share = 0.25;
constexpr double most_kept_share = 0.7;

std::optional<int> choose_column(std::span<const double> values, Random& random) {
  std::optional<int> chosen;
  double highest = 0;
  for (int column = 0; column < std::ssize(values); ++column) {
    if (values[column] == 0) continue;
    const double merit = values[column] * random.uniform(1 - choice_noise, 1 + choice_noise);
    if (merit <= highest) continue;
    highest = merit;
    chosen = column;
  }
  return chosen;
}

/// Drops the columns of lines that the plan has filled, and its jobs from the other columns.
void strike(std::vector<Column>& columns, const Plan& plan) {
  for (Column& column : columns) {
    if (plan.line(column.line).size() > 0) column.jobs.clear();
    if (std::erase_if(column.jobs, [&](int job) { return plan.is_placed(job); }) == 0) continue;
    column.cost = sequence_cost(plan.problem(), column.line, column.jobs);
  }
  std::erase_if(columns,
                [](const Column& each) { return each.jobs.empty() || each.cost >= infeasible; });
}

}  // namespace

std::optional<Draft> covering_dive(const Problem& problem, Core core, const Draft& known,
                                   Random& random, const StopCheck& should_stop) {
  Plan plan(problem);
  const double kept_share = random.uniform(least_kept_share, most_kept_share);
  for (int line = 0; line < std::ssize(known.lines); ++line) {
    if (random.chance(kept_share)) plan.assign(line, known.lines[line]);
  }
  while (true) {
    strike(core.columns, plan);
    const auto values =
        estimate_covering(problem, core.columns, core.prices, effort_per_line, should_stop);
    if (should_stop && should_stop()) return std::nullopt;
    const std::optional<int> chosen = choose_column(values, random);
    if (!chosen) break;
    plan.assign(core.columns[*chosen].line, core.columns[*chosen].jobs);
  }
  Constructor constructor(problem);
  constructor.insert_all(plan, jobs_by_urgency(problem), random, should_stop);
  for (int line = 0; line < problem.line_count(); ++line) {
    constructor.reorder_fully(plan, line, random, should_stop);
  }
  return plan.draft();
}

}  // namespace hopt
