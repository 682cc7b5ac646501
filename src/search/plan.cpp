#include "search/plan.hpp"

#include <cassert>

namespace hopt {

Plan::Plan(const Problem& problem) : problem_(&problem), line_of_(problem.job_count()) {
  lines_.reserve(problem.line_count());
  for (int line = 0; line < problem.line_count(); ++line) lines_.emplace_back(problem, line);
  for (int job = 0; job < problem.job_count(); ++job) leave_out(job);
}

void Plan::place(int job, int line) {
  assert(!is_placed(job));
  const JobData& data = problem_->job(job);
  line_of_[job] = line;
  score_.cost -= data.omission_cost;
  score_.missing -= data.required ? 1 : 0;
  --left_out_count_;
}

void Plan::leave_out(int job) {
  const JobData& data = problem_->job(job);
  line_of_[job] = left_out;
  score_.cost += data.omission_cost;
  score_.missing += data.required ? 1 : 0;
  ++left_out_count_;
}

void Plan::insert(int job, const Insertion& where) {
  LineState& line = lines_[where.line];
  [[maybe_unused]] const Cost before = line.cost();
  line.insert(job, where.position);
  assert(line.cost() == before + where.delta);
  score_.cost += where.delta;
  place(job, where.line);
}

void Plan::erase(int line, int position) {
  LineState& state = lines_[line];
  leave_out(state.jobs()[position]);
  score_.cost -= state.cost();
  state.erase(position);
  score_.cost += state.cost();
}

void Plan::vacate(int line) {
  for (const int job : lines_[line].jobs()) leave_out(job);
  score_.cost -= lines_[line].cost();
}

void Plan::fill(int line, std::span<const int> jobs) {
  dropped_.clear();
  lines_[line].assign(jobs, dropped_);
  for (const int job : lines_[line].jobs()) place(job, line);
  score_.cost += lines_[line].cost();
}

std::span<const int> Plan::assign(int line, std::span<const int> jobs) {
  vacate(line);
  fill(line, jobs);
  return dropped_;
}

void Plan::assign(int first, std::span<const int> first_jobs, int second,
                  std::span<const int> second_jobs) {
  vacate(first);
  vacate(second);
  fill(first, first_jobs);
  fill(second, second_jobs);
}

void Plan::assign(std::span<const int> lines, const std::vector<std::vector<int>>& jobs_by_line) {
  for (const int line : lines) vacate(line);
  for (const int line : lines) fill(line, jobs_by_line[line]);
}

void Plan::clear() {
  for (int line = 0; line < problem_->line_count(); ++line) assign(line, {});
}

void Plan::load(const Draft& draft) {
  clear();
  for (int line = 0; line < std::ssize(draft.lines); ++line) assign(line, draft.lines[line]);
}

void Plan::store(Draft& draft) const {
  draft.score = score_;
  draft.lines.resize(lines_.size());
  for (const LineState& line : lines_) draft.lines[line.line()] = line.jobs();
}

Draft Plan::draft() const {
  Draft draft;
  store(draft);
  return draft;
}

}  // namespace hopt
