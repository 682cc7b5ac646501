#include "search/lns/annealer.hpp"

#include <cmath>

#include "search/constructor.hpp"

namespace hopt {
namespace {

struct Gait {
  double hot;   ///< The highest temperature, as a share of a large uphill step.
  double cold;  ///< The lowest, as a share of a small one.
  int steps_per_job;
};

constexpr Gait light_gait{.hot = 0.3, .cold = 0.08, .steps_per_job = 4000};
constexpr Gait deep_gait{.hot = 0.05, .cold = 0.04, .steps_per_job = 30};

// Light steps mostly give up early; this share is taken to the end to see how large they are.
constexpr double measured_share = 0.02;
constexpr double exchange_kick_share = 0.5;
constexpr int late_jobs_woken = 4;
constexpr int idle_redistributions = 3;
// The descent's work grows with the square of a line's length.
constexpr int longest_deep_line = 400;

bool suits_deep_steps(const Problem& problem) {
  const int length = problem.job_count() / problem.line_count();
  if (length < 5 || length > longest_deep_line) return false;
  const auto jobs = problem.jobs();
  const bool has_releases = std::any_of(jobs.begin(), jobs.end(), [&](const JobData& job) {
    return job.release > problem.time_origin();
  });
  return problem.line_count() == 1 || (problem.has_tardiness() && !has_releases);
}

/// Two random blocks that do not overlap. They are long only within a line, where setups may bind
/// runs of jobs together.
std::optional<Exchange> random_exchange(const Plan& plan, Random& random) {
  const LineState& first = random.pick(plan.lines());
  const LineState& second = random.pick(plan.lines());
  const auto block_of = [&](const LineState& line) {
    const int longest = &first == &second && line.last().setup_sum > 0 ? line.size() / 4 : 2;
    const int length = std::min(random.between(1, std::max(longest, 1)), line.size());
    const int begin = random.below(line.size() - length + 1);
    return Block{line.line(), begin, begin + length};
  };
  Exchange move{block_of(first), block_of(second)};
  if (move.second.begin < move.first.begin) std::swap(move.first, move.second);
  if (&first == &second && move.first.end > move.second.begin) return std::nullopt;
  return move;
}

}  // namespace

Annealer::Annealer(const Problem& problem, Random random, StopCheck should_stop)
    : problem_(&problem),
      random_(random),
      should_stop_(std::move(should_stop)),
      plan_(problem),
      ruin_recreate_(problem) {
  if (suits_deep_steps(problem)) descent_.emplace(problem);
}

std::int64_t Annealer::longest_cooling() const {
  return std::int64_t{(is_deep() ? deep_gait : light_gait).steps_per_job} * problem_->job_count();
}

void Annealer::start_from(const Draft& draft) {
  plan_.load(draft);
  if (is_deep()) descend_everywhere();
  plan_.store(best_);
}

void Annealer::start_afresh() {
  std::vector<int> jobs = jobs_by_urgency(*problem_);
  random_.shuffle(jobs);
  plan_.clear();
  Constructor(*problem_).insert_all(plan_, jobs, random_, should_stop_);
  start_from(plan_.draft());
}

void Annealer::set_heat(double heat) {
  const Gait& gait = is_deep() ? deep_gait : light_gait;
  temperature_ =
      std::pow(gait.hot * uphill_.large(), heat) * std::pow(gait.cold * uphill_.small(), 1 - heat);
}

void Annealer::step() {
  const double allowance = -temperature_ * std::log(1 - random_.unit());
  const Cost most_cost = plan_.cost() + static_cast<Cost>(allowance);
  plan_.begin_trial();
  if (!(is_deep() ? deep_step(most_cost) : light_step(most_cost))) return plan_.roll_back();
  plan_.commit();
  if (plan_.score() >= best_.score) return;
  if (is_deep()) descend_everywhere();
  plan_.store(best_);
}

void Annealer::measure(const Score& before) {
  if (plan_.cost() > before.cost && plan_.score().missing == before.missing) {
    uphill_.add(static_cast<double>(plan_.cost() - before.cost));
  }
}

bool Annealer::light_step(Cost most_cost) {
  if (uphill_.is_well_known() && !random_.chance(measured_share)) {
    return ruin_recreate_.change(plan_, most_cost, random_);
  }
  const Score before = plan_.score();
  ruin_recreate_.change(plan_, infeasible, random_);
  measure(before);
  return plan_.cost() <= most_cost;
}

bool Annealer::deep_step(Cost most_cost) {
  const Score before = plan_.score();
  kick();
  descent_->descend(plan_, random_, should_stop_);
  // The descent looks only at new neighbours, but a move also shifts jobs far away.
  for (Cost cost = infeasible; plan_.cost() < cost && plan_.cost() != before.cost;) {
    cost = plan_.cost();
    wake_late_jobs();
    descent_->descend(plan_, random_, should_stop_);
  }
  const auto delta = static_cast<double>(plan_.cost() - before.cost);
  if (delta != 0 && delta < uphill_.small()) descend_everywhere();
  redistribute();
  measure(before);
  return plan_.cost() <= most_cost;
}

void Annealer::kick() {
  if (random_.chance(exchange_kick_share)) {
    const std::optional<Exchange> move = random_exchange(plan_, random_);
    if (move && exchange_delta(plan_, *move, infeasible) < infeasible / 2) {
      return descent_->make(plan_, *move);
    }
  }
  ruin_recreate_.change(plan_, infeasible, random_);
  for (const int job : ruin_recreate_.moved_jobs()) descent_->wake(job);
}

void Annealer::wake_late_jobs() {
  int wanted = late_jobs_woken;
  for (int draw = 0; draw < problem_->job_count() && wanted > 0; ++draw) {
    const LineState& line = random_.pick(plan_.lines());
    if (line.size() == 0) continue;
    const Visit& visit = line.at(random_.below(line.size()));
    if (visit.end <= problem_->job(visit.job).due) continue;
    descent_->wake(visit.job);
    --wanted;
  }
}

void Annealer::redistribute() {
  const int lines = problem_->line_count();
  for (int idle = 0; lines > 1 && idle < idle_redistributions;) {
    const int first = random_.below(lines);
    const int second = (first + random_.between(1, lines - 1)) % lines;
    const std::span<const int> moved = redistribution_.improve(plan_, first, second, random_);
    for (const int job : moved) descent_->wake(job);
    idle += moved.empty() ? 1 : 0;
  }
  descent_->descend(plan_, random_, should_stop_);
}

void Annealer::descend_everywhere() {
  for (int job = 0; job < problem_->job_count(); ++job) descent_->wake(job);
  descent_->descend(plan_, random_, should_stop_);
}

}  // namespace hopt
