#include "search/start/list_schedule.hpp"

#include <algorithm>
#include <utility>

#include "search/plan.hpp"

namespace hopt {
namespace {

/// Time that a job takes up delays those that follow too, so it counts this much on top of its end.
constexpr Time weight_of_time_taken = 3;
/// A job that a changeover kept out may fit behind another that was put off.
constexpr int further_chances = 3;

std::vector<LineEnd> starts(const Problem& problem) {
  std::vector<LineEnd> ends;
  ends.reserve(problem.line_count());
  for (int line = 0; line < problem.line_count(); ++line) {
    ends.push_back(problem.line(line).start());
  }
  return ends;
}

}  // namespace

ListSchedule::ListSchedule(const Problem& problem) : ListSchedule(problem, starts(problem)) {}

ListSchedule::ListSchedule(const Problem& problem, std::vector<LineEnd> ends)
    : problem_(&problem), ends_(std::move(ends)), lines_(ends_.size()) {}

bool ListSchedule::append(int job, bool may_be_late) {
  const JobData& data = problem_->job(job);
  const Time latest_end = may_be_late ? data.latest_end : std::min(data.due, data.latest_end);
  const Cost time_price = problem_->makespan_weight() + data.tardiness_weight;
  int best_line = -1;
  std::pair<Cost, Time> best_rank{infeasible, never};
  for (const int line : problem_->lines_of(job)) {
    const LineRules& rules = problem_->rules(line);
    const Step step = rules.step(ends_[line].time, ends_[line].family, job);
    if (step.end > latest_end) continue;
    const Cost cost = rules.cost(ends_[line].family, step, job);
    if (cost > data.insertion_limit()) continue;
    const Time waste = weight_of_time_taken * (step.setup + rules.durations[job]);
    const Cost price = step.end > data.due ? time_price : problem_->makespan_weight();
    const std::pair rank(cost + problem_->makespan_weight() * step.end + price * waste,
                         step.end + waste);
    if (rank >= best_rank) continue;
    best_rank = rank;
    best_line = line;
  }
  if (best_line < 0) return false;
  ends_[best_line] = problem_->rules(best_line).then(ends_[best_line], job);
  lines_[best_line].push_back(job);
  return true;
}

void ListSchedule::add(int job) {
  const JobData& data = problem_->job(job);
  if (!append(job, data.tardiness_weight > 0 || data.deadline < never)) put_off_.push_back(job);
}

void ListSchedule::finish() {
  for (int chance = 0; chance < further_chances; ++chance) {
    if (std::erase_if(put_off_, [&](int job) { return append(job, true); }) == 0) return;
  }
}

Draft ListSchedule::draft() const { return {score_of(*problem_, lines_), lines_}; }

Draft list_draft(const Problem& problem, std::span<const int> jobs) {
  ListSchedule schedule(problem);
  for (const int job : jobs) schedule.add(job);
  schedule.finish();
  return schedule.draft();
}

}  // namespace hopt
