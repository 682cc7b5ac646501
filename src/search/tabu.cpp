#include "search/tabu.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <tuple>

namespace hopt {
namespace {

// A random sample of the jobs keeps steps quick on large instances, and breaks the cycles that a
// fixed tenure leaves.
constexpr int sampled_jobs = 40;
constexpr int sampled_swap_reach = 2;  // Positions before and after the job's time.
// A longer tenure would leave too few jobs free to move.
constexpr int least_jobs_per_tenure = 4;
constexpr int moves_between_stop_checks = 256;

Block block_at(int line, int position) { return {line, position, position + 1}; }

}  // namespace

Tabu::Tabu(const Problem& problem, const Draft& start, const TabuSettings& settings, Random random)
    : problem_(&problem),
      tenure_(std::min(settings.tenure, problem.job_count() / least_jobs_per_tenure + 1)),
      steepest_(settings.steepest),
      random_(random),
      plan_(problem),
      inserter_(problem),
      jobs_(problem.job_count()),
      tabu_until_(problem.job_count()) {
  plan_.load(start);
  std::iota(jobs_.begin(), jobs_.end(), 0);
}

Cost Tabu::limit(bool is_tabu) const {
  if (!is_tabu) return best_.delta - 1;
  return steepest_ ? -infeasible / 2 : std::min(best_.delta, best_cost_ - plan_.cost()) - 1;
}

bool Tabu::is_tabu(int job, int line) const {
  if (tabu_until_[job] <= step_) return false;
  return !steepest_ || std::ranges::any_of(departures_, [&](const Departure& each) {
    return each.job == job && each.line == line;
  });
}

bool Tabu::is_time_to_stop() {
  if (++moves_tried_ < moves_between_stop_checks) return stopped_;
  moves_tried_ = 0;
  stopped_ = stopped_ || (*should_stop_ && (*should_stop_)());
  return stopped_;
}

void Tabu::try_relocations(int job) {
  const int home = plan_.line_of(job);
  const Cost omission = problem_->job(job).omission_cost;
  Cost leaving = -omission;
  if (home != Plan::left_out) {
    const LineState& line = plan_.line(home);
    const int position = line.position_of(job);
    const Cost rest = line.cost_without(position);
    if (rest >= infeasible) return;
    leaving = rest - line.cost();
    if (!problem_->is_separable()) {
      leaving += plan_.makespan_delta({home, line.finish_without(position)});
    }
    if (leaving + omission <= limit(is_tabu(job, Plan::left_out))) {
      best_ = {.kind = Move::Kind::leave_out, .delta = leaving + omission, .job = job};
    }
  }
  other_lines_.clear();
  for (const int line : problem_->lines_of(job)) {
    if (line != home && !(steepest_ && is_tabu(job, line))) other_lines_.push_back(line);
  }
  if (other_lines_.empty()) return;
  if (!problem_->is_separable()) return try_relocations_with_makespan(job, leaving);
  const Cost most = limit(is_tabu(job, other_lines_.front())) - leaving;
  if (const auto where = inserter_.best(job, plan_.lines(), other_lines_, most, random_.next())) {
    best_ = {Move::Kind::relocate, leaving + where->delta, job, job, *where};
  }
}

/// What a position adds to the makespan depends on the job's own line, so the job must be out.
void Tabu::try_relocations_with_makespan(int job, Cost leaving) {
  const int home = plan_.line_of(job);
  Move move{.kind = Move::Kind::relocate, .job = job, .other_job = job};
  plan_.begin_trial();
  if (home != Plan::left_out) {
    move.added_time -= plan_.line(home).finish();
    plan_.erase(home, plan_.line(home).position_of(job));
    move.added_time += plan_.line(home).finish();
  }
  const auto where =
      inserter_.best(job, plan_.lines(), other_lines_, infeasible / 4, random_.next());
  plan_.roll_back();
  if (!where) return;
  const LineState& line = plan_.line(where->line);
  move.where = *where;
  move.delta = leaving + where->delta;
  move.added_time += line.finish_with(job, where->position) - line.finish();
  const bool is_allowed = !is_tabu(job, where->line) || move.delta <= limit(true);
  if (is_allowed &&
      std::tie(move.delta, move.added_time) < std::tie(best_.delta, best_.added_time)) {
    best_ = move;
  }
}

void Tabu::try_swap(const Block& own, const Block& other) {
  const std::vector<int>& jobs = plan_.line(own.line).jobs();
  const int job = jobs[own.begin];
  int other_job = other.size() > 0 ? plan_.line(other.line).jobs()[other.begin] : job;
  if (steepest_ && other.size() == 0) {
    // Passing one neighbour moves that one too, and moving it back would undo the step.
    if (other.begin == own.begin - 1) other_job = jobs[other.begin];
    if (other.begin == own.end + 1) other_job = jobs[own.end];
  }
  if (!problem_->can_run(other_job, own.line)) return;
  const Exchange move = other.begin < own.begin ? Exchange{other, own} : Exchange{own, other};
  const Cost most = limit(is_tabu(job, other.line) || is_tabu(other_job, own.line));
  const Cost delta = exchange_delta(plan_, move, most);
  // Trading equals changes nothing, and there are so many that the search would do nothing else.
  if (delta <= most && delta != 0) best_ = {Move::Kind::swap, delta, job, other_job, {}, move};
}

void Tabu::try_swaps(int job) {
  const LineState& home = plan_.line(plan_.line_of(job));
  const Block own = block_at(home.line(), home.position_of(job));
  for (int position = 0; position <= home.size() && !is_time_to_stop(); ++position) {
    if (position < own.begin || position > own.end) try_swap(own, {own.line, position, position});
    if (position > own.end && position < home.size()) try_swap(own, block_at(own.line, position));
  }
  for (const int index : problem_->lines_of(job)) {
    // Where all jobs are weighed, the one on the lower line stands for the pair.
    if (index == own.line || (steepest_ && index < own.line)) continue;
    const LineState& line = plan_.line(index);
    const int reach = steepest_ ? line.size() : sampled_swap_reach;
    const int near = line.position_at(home.at(own.begin).start);
    const int last = std::min(near + reach, line.size() - 1);
    for (int position = std::max(near - reach, 0); position <= last && !is_time_to_stop();
         ++position) {
      try_swap(own, block_at(index, position));
    }
  }
}

void Tabu::try_replacements(int job) {
  for (const int index : problem_->lines_of(job)) {
    const LineState& line = plan_.line(index);
    for (int position = 0; position < line.size() && !is_time_to_stop(); ++position) {
      const int other_job = line.jobs()[position];
      const Cost cost = line.cost_with_instead(job, position);
      if (cost >= infeasible) continue;
      Cost delta = cost - line.cost() + problem_->job(other_job).omission_cost -
                   problem_->job(job).omission_cost;
      if (!problem_->is_separable()) {
        const LineEnd end = line.after_job(line.before(position), job);
        delta += plan_.makespan_delta({index, line.end_with_suffix(end, position + 1)});
      }
      if (delta <= limit(is_tabu(job, index) || is_tabu(other_job, Plan::left_out))) {
        best_ = {Move::Kind::replace, delta, job, other_job, {index, position, 0}};
      }
    }
  }
}

/// Before it moves.
void Tabu::make_tabu(int job) {
  tabu_until_[job] = step_ + 1 + (steepest_ ? tenure_ : random_.between(tenure_, 2 * tenure_));
  if (steepest_) departures_.push_back({job, plan_.line_of(job), tabu_until_[job]});
}

void Tabu::make(const Move& move) {
  using Kind = Move::Kind;
  if (move.kind == Kind::none) return;
  make_tabu(move.job);
  if (move.kind != Kind::leave_out) make_tabu(move.other_job);
  [[maybe_unused]] const Cost predicted = plan_.cost() + move.delta;
  if (move.kind == Kind::swap) {
    exchanger_.apply(plan_, move.exchange);
  } else if (move.kind == Kind::replace) {
    order_ = plan_.line(move.where.line).jobs();
    order_[move.where.position] = move.job;
    plan_.assign(move.where.line, order_);
  } else {
    const int home = plan_.line_of(move.job);
    if (home != Plan::left_out) plan_.erase(home, plan_.line(home).position_of(move.job));
    if (move.kind == Kind::relocate) plan_.insert(move.job, move.where);
  }
  assert(plan_.cost() == predicted || !problem_->has_exact_deltas());
}

const Plan& Tabu::iterate(const StopCheck& should_stop) {
  best_cost_ = std::min(best_cost_, plan_.cost());
  best_ = {};
  should_stop_ = &should_stop;
  stopped_ = false;
  while (!departures_.empty() && departures_.front().tabu_until <= step_) departures_.pop_front();
  const int count = problem_->job_count();
  for (int taken = 0; taken < (steepest_ ? count : std::min(count, sampled_jobs)); ++taken) {
    if (should_stop && should_stop()) break;
    std::swap(jobs_[taken], jobs_[random_.between(taken, count - 1)]);
    const int job = jobs_[taken];
    try_relocations(job);
    if (plan_.is_placed(job)) {
      try_swaps(job);
    } else {
      try_replacements(job);
    }
  }
  make(best_);
  ++step_;
  return plan_;
}

}  // namespace hopt
