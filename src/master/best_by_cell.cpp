#include "master/best_by_cell.hpp"

#include <algorithm>

#include "master/disjoint_sets.hpp"

namespace hopt {

BestByCell::BestByCell(const Problem& problem) : problem_(&problem) {
  DisjointSets linked(problem.line_count());
  for (int job = 0; job < problem.job_count(); ++job) {
    for (const int line : problem.lines_of(job)) linked.link(line, problem.lines_of(job).front());
  }
  std::vector<std::vector<int>> sets = linked.sets();
  if (sets.size() < 2) return;
  std::vector<int> cell_of(problem.line_count());
  for (std::vector<int>& lines : sets) {
    for (const int line : lines) cell_of[line] = static_cast<int>(cells_.size());
    cells_.push_back({std::move(lines)});
  }
  for (int job = 0; job < problem.job_count(); ++job) {
    const std::span<const int> lines = problem.lines_of(job);
    if (!lines.empty()) cells_[cell_of[lines.front()]].jobs.push_back(job);
  }
}

void BestByCell::add(const Plan& plan) {
  for (Cell& cell : cells_) {
    Score score{0, 0};
    Time finish = 0;
    for (const int line : cell.lines) {
      score.cost += plan.line(line).cost();
      finish = std::max(finish, plan.line(line).finish());
    }
    score.cost += problem_->makespan_weight() * finish;
    for (const int job : cell.jobs) {
      if (plan.is_placed(job)) continue;
      score.missing += problem_->job(job).required ? 1 : 0;
      score.cost += problem_->job(job).omission_cost;
    }
    if (score >= cell.best) continue;
    cell.best = score;
    joined_.lines.resize(problem_->line_count());
    for (const int line : cell.lines) joined_.lines[line] = plan.line(line).jobs();
  }
}

Draft BestByCell::draft() const {
  if (joined_.lines.empty()) return {};
  Plan plan(*problem_);
  plan.load(joined_);
  return plan.draft();
}

}  // namespace hopt
