#include "search/plan.hpp"

#include <cassert>

namespace hopt {

Score score_of(const Problem& problem, const std::vector<std::vector<int>>& lines) {
  Score score{0, 0};
  const auto count_as_left_out = [&](const JobData& job, int sign) {
    score.cost += sign * job.omission_cost;
    score.missing += job.required ? sign : 0;
  };
  for (const JobData& job : problem.jobs()) count_as_left_out(job, 1);
  Time makespan = 0;
  for (int line = 0; line < std::ssize(lines); ++line) {
    const LineEnd end = sequence_end(problem, line, lines[line]);
    if (end.cost >= infeasible) return {};
    score.cost += end.cost;
    if (!lines[line].empty()) makespan = std::max(makespan, end.time);
    for (const int job : lines[line]) count_as_left_out(problem.job(job), -1);
  }
  score.cost += problem.makespan_weight() * makespan;
  return score;
}

Plan::Plan(const Problem& problem)
    : problem_(&problem), line_of_(problem.job_count()), is_changed_(problem.line_count()) {
  lines_.reserve(problem.line_count());
  for (int line = 0; line < problem.line_count(); ++line)
    score_.cost += lines_.emplace_back(problem, line).cost();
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

void Plan::update_makespan() {
  if (problem_->is_separable()) return;
  const Time before = makespan();
  makespan_ = Makespan(lines_);
  score_.cost += problem_->makespan_weight() * (makespan() - before);
}

void Plan::insert(int job, const Insertion& where) {
  LineState& line = lines_[where.line];
  save(where.line);
  [[maybe_unused]] const Cost before = cost();
  score_.cost -= line.cost();
  line.insert(job, where.position);
  score_.cost += line.cost();
  update_makespan();
  assert(cost() == before + where.delta || !problem_->has_exact_deltas());
  place(job, where.line);
}

std::span<const int> Plan::erase(int line, int begin, int end) {
  LineState& state = lines_[line];
  save(line);
  dropped_.assign(state.jobs().begin() + begin, state.jobs().begin() + end);
  score_.cost -= state.cost();
  state.erase(begin, end, dropped_);
  score_.cost += state.cost();
  update_makespan();
  for (const int job : dropped_) leave_out(job);
  return dropped_;
}

void Plan::begin_trial() {
  if (saved_lines_.empty()) saved_lines_ = lines_;
  in_trial_ = true;
  saved_score_ = score_;
  saved_makespan_ = makespan_;
  saved_left_out_count_ = left_out_count_;
}

void Plan::save(int line) {
  if (!in_trial_ || is_changed(line)) return;
  is_changed_[line] = 1;
  changed_lines_.push_back(line);
  saved_lines_[line].copy(lines_[line]);
}

void Plan::commit() {
  for (const int line : changed_lines_) is_changed_[line] = 0;
  changed_lines_.clear();
  in_trial_ = false;
}

void Plan::roll_back() {
  // Unless jobs were left out before, the saved lines give every moved job its line back.
  for (const int line : changed_lines_) {
    if (saved_left_out_count_ == 0) break;
    for (const int job : lines_[line].jobs()) line_of_[job] = left_out;
  }
  for (const int line : changed_lines_) {
    std::swap(lines_[line], saved_lines_[line]);
    for (const int job : lines_[line].jobs()) line_of_[job] = line;
  }
  score_ = saved_score_;
  makespan_ = saved_makespan_;
  left_out_count_ = saved_left_out_count_;
  commit();
}

void Plan::vacate(int line) {
  save(line);
  for (const int job : lines_[line].jobs()) leave_out(job);
  score_.cost -= lines_[line].cost();
}

void Plan::fill(int line, std::span<const int> jobs) {
  dropped_.clear();
  lines_[line].assign(jobs, dropped_);
  for (const int job : lines_[line].jobs()) place(job, line);
  score_.cost += lines_[line].cost();
}

void Plan::assign(int line, std::span<const int> jobs) {
  vacate(line);
  fill(line, jobs);
  update_makespan();
}

void Plan::assign(int first, std::span<const int> first_jobs, int second,
                  std::span<const int> second_jobs) {
  vacate(first);
  vacate(second);
  fill(first, first_jobs);
  fill(second, second_jobs);
  update_makespan();
}

void Plan::clear() { load({}); }

void Plan::load(const Draft& draft) {
  for (int line = 0; line < problem_->line_count(); ++line) vacate(line);
  for (int line = 0; line < problem_->line_count(); ++line) {
    fill(line, line < std::ssize(draft.lines) ? draft.lines[line] : std::span<const int>());
  }
  update_makespan();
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
