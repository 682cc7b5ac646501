#include "master/set_partitioning.hpp"

#include <algorithm>
#include <optional>

#include "master/cbc_process.hpp"
#include "search/plan.hpp"

namespace hopt {
namespace {

/// The columns, and after them one for each job that may be left out.
PartitioningProgram make_program(std::span<const Column> columns, const Plan& start) {
  const Problem& problem = start.problem();
  PartitioningProgram program{.exact_rows = problem.job_count(),
                              .row_count = problem.job_count() + problem.line_count()};
  const auto add = [&](Cost cost, std::vector<int> rows, bool in_start) {
    if (in_start) program.start.push_back(static_cast<int>(program.costs.size()));
    program.costs.push_back(static_cast<double>(cost));
    program.rows_of_column.push_back(std::move(rows));
  };
  for (int index = 0; index < std::ssize(columns); ++index) {
    std::vector<int> rows = columns[index].jobs;
    rows.push_back(problem.job_count() + columns[index].line);
    add(columns[index].cost, std::move(rows), index < problem.line_count());
  }
  for (int job = 0; job < problem.job_count(); ++job) {
    if (problem.job(job).required && start.score().complete()) continue;
    add(problem.job(job).omission_cost, {job}, !start.is_placed(job));
  }
  return program;
}

/// None if the columns overlap.
std::optional<Draft> to_draft(const Problem& problem, std::span<const Column> columns,
                              const std::vector<int>& chosen) {
  Plan plan(problem);
  for (const int index : chosen) {
    if (index < 0 || index >= std::ssize(columns)) continue;
    const Column& column = columns[index];
    if (std::any_of(column.jobs.begin(), column.jobs.end(),
                    [&](int job) { return plan.is_placed(job); })) {
      return std::nullopt;
    }
    if (!column.jobs.empty()) plan.assign(column.line, column.jobs);
  }
  return plan.draft();
}

}  // namespace

Partition best_partition(const Problem& problem, std::span<const Column> columns,
                         const Draft& start, const PartitionLimits& limits) {
  Plan plan(problem);
  plan.load(start);
  std::vector<Column> all;
  for (const LineState& line : plan.lines()) all.push_back(line.column());
  all.insert(all.end(), columns.begin(), columns.end());
  PartitioningProgram program = make_program(all, plan);
  program.node_limit = limits.nodes;

  const CbcAnswer answer = run_cbc(program, limits.seconds, limits.should_stop);
  Partition best{plan.draft(), answer.failure};
  for (const std::vector<int>& chosen : answer.solutions) {
    const std::optional<Draft> draft = to_draft(problem, all, chosen);
    if (draft && draft->score < best.draft.score) best.draft = *draft;
  }
  return best;
}

}  // namespace hopt
