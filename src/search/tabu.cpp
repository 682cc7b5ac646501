#include "search/tabu.hpp"

#include <algorithm>
#include <numeric>

namespace hopt {
namespace {

// A random sample of the jobs is looked at in each step. That keeps steps quick on large
// instances, and breaks the cycles that a fixed tenure leaves.
constexpr int most_jobs_per_step = 40;
constexpr int swap_reach = 2;

Block block_at(int line, int position) { return {line, position, position + 1}; }

}  // namespace

Tabu::Tabu(const Problem& problem, const Draft& start, int tenure, Random random)
    : problem_(&problem),
      tenure_(std::min(tenure, problem.job_count() / 4 + 1)),
      random_(random),
      plan_(problem),
      inserter_(problem),
      jobs_(problem.job_count()),
      tabu_until_(problem.job_count()) {
  plan_.load(start);
  std::iota(jobs_.begin(), jobs_.end(), 0);
}

Cost Tabu::limit(const Move& best, bool is_tabu) const {
  return (is_tabu ? std::min(best.delta, best_cost_ - plan_.cost()) : best.delta) - 1;
}

void Tabu::try_relocations(int job, Move& best) {
  const int home = plan_.line_of(job);
  const Cost omission = problem_->job(job).omission_cost;
  Cost leaving = -omission;
  if (home != Plan::left_out) {
    const LineState& line = plan_.line(home);
    const Cost rest = line.cost_without(line.position_of(job));
    if (rest >= infeasible) return;
    leaving = rest - line.cost();
    if (leaving + omission <= limit(best, is_tabu(job))) {
      best = {.kind = Move::Kind::leave_out, .delta = leaving + omission, .job = job};
    }
  }
  other_lines_.clear();
  for (const int line : problem_->lines_of(job)) {
    if (line != home) other_lines_.push_back(line);
  }
  const Cost most = limit(best, is_tabu(job)) - leaving;
  if (const auto where = inserter_.best(job, plan_.lines(), other_lines_, most, random_.next())) {
    best = {Move::Kind::relocate, leaving + where->delta, job, job, *where};
  }
}

void Tabu::try_swaps(int job, Move& best) const {
  const LineState& home = plan_.line(plan_.line_of(job));
  const Block own = block_at(home.line(), home.position_of(job));
  const auto consider = [&](const Block& other) {
    const int other_job = other.size() > 0 ? plan_.line(other.line).jobs()[other.begin] : job;
    if (!problem_->can_run(other_job, own.line)) return;
    const Exchange move = other.begin < own.begin ? Exchange{other, own} : Exchange{own, other};
    const Cost most = limit(best, is_tabu(job) || is_tabu(other_job));
    const Cost delta = exchange_delta(plan_, move, most);
    // Trading equals changes nothing, and there are so many that the search would do nothing else.
    if (delta <= most && delta != 0) best = {Move::Kind::swap, delta, job, other_job, {}, move};
  };
  for (int position = 0; position <= home.size(); ++position) {
    if (position < own.begin || position > own.end) consider({own.line, position, position});
    if (position > own.end && position < home.size()) consider(block_at(own.line, position));
  }
  for (const int index : problem_->lines_of(job)) {
    if (index == own.line) continue;
    const LineState& line = plan_.line(index);
    const int near = line.position_at(home.at(own.begin).start);
    const int last = std::min(near + swap_reach, line.size() - 1);
    for (int position = std::max(near - swap_reach, 0); position <= last; ++position) {
      consider(block_at(index, position));
    }
  }
}

void Tabu::try_replacements(int job, Move& best) const {
  for (const int index : problem_->lines_of(job)) {
    const LineState& line = plan_.line(index);
    for (int position = 0; position < line.size(); ++position) {
      const int other_job = line.jobs()[position];
      const Cost cost =
          line.cost_with_suffix(line.after_job(line.before(position), job), position + 1);
      const Cost delta = cost - line.cost() + problem_->job(other_job).omission_cost -
                         problem_->job(job).omission_cost;
      if (cost < infeasible && delta <= limit(best, is_tabu(job) || is_tabu(other_job))) {
        best = {Move::Kind::replace, delta, job, other_job, {index, position, 0}};
      }
    }
  }
}

void Tabu::make_tabu(int job) {
  tabu_until_[job] = step_ + 1 + random_.between(tenure_, 2 * tenure_);
}

void Tabu::make(const Move& move) {
  using Kind = Move::Kind;
  if (move.kind == Kind::none) return;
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
  make_tabu(move.job);
  if (move.kind != Kind::leave_out) make_tabu(move.other_job);
}

const Plan& Tabu::iterate(const StopCheck& should_stop) {
  best_cost_ = std::min(best_cost_, plan_.cost());
  Move best;
  const int count = problem_->job_count();
  for (int taken = 0; taken < std::min(count, most_jobs_per_step); ++taken) {
    if (should_stop && should_stop()) break;
    std::swap(jobs_[taken], jobs_[random_.between(taken, count - 1)]);
    const int job = jobs_[taken];
    try_relocations(job, best);
    if (plan_.is_placed(job)) {
      try_swaps(job, best);
    } else {
      try_replacements(job, best);
    }
  }
  make(best);
  ++step_;
  return plan_;
}

}  // namespace hopt
