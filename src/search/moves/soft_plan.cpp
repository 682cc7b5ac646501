#include "search/moves/soft_plan.hpp"

#include <algorithm>

namespace hopt {

SoftPlan::SoftPlan(const Problem& problem) : problem_(&problem), places_(problem.job_count()) {
  lines_.reserve(problem.line_count());
  for (int line = 0; line < problem.line_count(); ++line) {
    lines_.emplace_back(problem, line, penalties_);
  }
}

Time SoftPlan::makespan() const {
  Time latest = 0;
  for (const SoftLine& line : lines_) latest = std::max(latest, line.finish());
  return latest;
}

Cost SoftPlan::cost_of_lines() const {
  Cost cost = 0;
  for (const SoftLine& line : lines_) cost += line.cost();
  return cost;
}

Score SoftPlan::score() const {
  if (!is_feasible()) return {};
  Score score = without_makespan_;
  if (!problem_->is_separable()) score.cost += problem_->makespan_weight() * makespan();
  return score;
}

double SoftPlan::energy() const {
  double energy = 0;
  for (const SoftLine& line : lines_) energy += line.energy();
  for (const int job : left_out_) energy += static_cast<double>(problem_->job(job).omission_cost);
  return energy;
}

void SoftPlan::count(const SoftLine& line, int sign) {
  without_makespan_.cost += sign * line.cost();
  warped_lines_ += line.is_warped() ? sign : 0;
  forbidden_lines_ += line.has_forbidden() ? sign : 0;
}

void SoftPlan::assign_from(int line, int position, std::span<const int> jobs) {
  count(lines_[line], -1);
  lines_[line].assign_from(position, jobs);
  count(lines_[line], 1);
  for (const int job : jobs) places_[job] = {line, position++};
}

void SoftPlan::reprice(const Penalties& penalties) {
  penalties_ = penalties;
  for (SoftLine& line : lines_) line.reprice();
}

void SoftPlan::take_in(int job) {
  const int position = places_[job].position;
  left_out_[position] = left_out_.back();
  places_[left_out_.back()].position = position;
  left_out_.pop_back();
  without_makespan_.cost -= problem_->job(job).omission_cost;
  without_makespan_.missing -= problem_->job(job).required ? 1 : 0;
}

void SoftPlan::leave_out(int job) {
  places_[job] = {-1, static_cast<int>(left_out_.size())};
  left_out_.push_back(job);
  without_makespan_.cost += problem_->job(job).omission_cost;
  without_makespan_.missing += problem_->job(job).required ? 1 : 0;
}

void SoftPlan::load(const Draft& draft) {
  std::fill(places_.begin(), places_.end(), Place());
  left_out_.clear();
  for (int line = 0; line < std::ssize(lines_); ++line) assign_from(line, 0, draft.lines[line]);
  without_makespan_ = {0, 0};
  for (const SoftLine& line : lines_) without_makespan_.cost += line.cost();
  for (int job = 0; job < problem_->job_count(); ++job) {
    if (places_[job].line < 0) leave_out(job);
  }
}

void SoftPlan::store(Draft& draft) const {
  draft.score = score();
  draft.lines.resize(lines_.size());
  for (const SoftLine& line : lines_) {
    draft.lines[line.line()].assign(line.jobs().begin(), line.jobs().end());
  }
}

int SoftPlan::apply(const SmallMove& move) {
  for (int index = 0; index < move.count; ++index) {
    const Splice& splice = move.splices[index];
    list_jobs(std::span(splice.segments).first(splice.count), orders_[index]);
  }
  if (move.taken_in >= 0) take_in(move.taken_in);
  if (move.left_out >= 0) leave_out(move.left_out);
  std::size_t timed = 0;
  for (int index = 0; index < move.count; ++index) {
    assign_from(move.splices[index].line->line(), move.splices[index].kept, orders_[index]);
    timed += orders_[index].size();
  }
  return static_cast<int>(timed);
}

}  // namespace hopt
