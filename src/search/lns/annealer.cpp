#include "search/lns/annealer.hpp"

#include <algorithm>
#include <cmath>

namespace hopt {
namespace {

struct Temperatures {
  double hot;   ///< As a share of a large uphill step.
  double cold;  ///< As a share of a small one.
};

constexpr Temperatures ruin_temperatures{.hot = 0.3, .cold = 0.08};
constexpr Temperatures descent_temperatures{.hot = 0.05, .cold = 0.04};
constexpr int work_per_redistributed_job = 10;

// Ruin steps mostly give up early; this share is taken to the end to see how large they are.
constexpr double measured_share = 0.02;
constexpr double exchange_kick_share = 0.5;
// Beyond this, looking at every job after a promising step would take nearly all of the time.
constexpr int most_jobs_for_thorough_steps = 300;
constexpr int late_jobs_woken = 4;
constexpr int idle_redistributions = 3;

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

LnsAnnealer::LnsAnnealer(const Problem& problem, Random random, Meter& meter, bool descends)
    : problem_(&problem),
      random_(random),
      meter_(&meter),
      is_thorough_(descends && problem.job_count() <= most_jobs_for_thorough_steps),
      plan_(problem),
      ruin_recreate_(problem) {
  if (descends) descent_.emplace(problem);
}

void LnsAnnealer::start_from(const Draft& draft) {
  plan_.load(draft);
  meter_->spend(problem_->job_count());
  if (descent_) descend_everywhere();
  plan_.store(best_);
}

double LnsAnnealer::temperature() const {
  const auto [hot, cold] = descent_ ? descent_temperatures : ruin_temperatures;
  return std::pow(hot * uphill_.large(), heat_) * std::pow(cold * uphill_.small(), 1 - heat_);
}

void LnsAnnealer::set_heat(double heat) {
  heat_ = heat;
  temperature_ = joined_temperature_ > 0 ? joined_temperature_ : temperature();
}

bool LnsAnnealer::ruin_and_recreate(Cost most_cost) {
  const bool is_made = ruin_recreate_.change(plan_, most_cost, random_);
  // On short lines a step is one iteration, however little it does.
  meter_->spend(std::max(ruin_recreate_.take_work(), Meter::per_iteration));
  return is_made;
}

void LnsAnnealer::step() {
  const double allowance = std::min(-temperature_ * std::log(1 - random_.unit()), 0x1p57);
  const Cost most_cost = plan_.cost() + static_cast<Cost>(allowance);
  plan_.begin_trial();
  if (!(descent_ ? descent_step(most_cost) : ruin_step(most_cost))) return plan_.roll_back();
  plan_.commit();
  if (plan_.score() >= best_.score) return;
  if (is_thorough_) descend_everywhere();
  plan_.store(best_);
}

void LnsAnnealer::measure(const Score& before) {
  if (plan_.cost() > before.cost && plan_.score().missing == before.missing) {
    uphill_.add(static_cast<double>(plan_.cost() - before.cost));
  }
}

bool LnsAnnealer::ruin_step(Cost most_cost) {
  const bool knows_enough =
      uphill_.is_well_known() || (joined_temperature_ > 0 && uphill_.small() > 0);
  if (knows_enough && !random_.chance(measured_share)) {
    return ruin_and_recreate(most_cost);
  }
  const Score before = plan_.score();
  ruin_and_recreate(infeasible);
  measure(before);
  return plan_.cost() <= most_cost;
}

bool LnsAnnealer::descent_step(Cost most_cost) {
  const Score before = plan_.score();
  kick();
  descent_->descend(plan_, random_, *meter_);
  // The descent looks only at new neighbours, but a move also shifts jobs far away.
  for (Cost cost = infeasible; plan_.cost() < cost && plan_.cost() != before.cost;) {
    cost = plan_.cost();
    wake_late_jobs();
    descent_->descend(plan_, random_, *meter_);
  }
  const auto delta = static_cast<double>(plan_.cost() - before.cost);
  if (is_thorough_ && delta != 0 && delta < uphill_.small()) descend_everywhere();
  redistribute();
  measure(before);
  return plan_.cost() <= most_cost;
}

void LnsAnnealer::kick() {
  if (random_.chance(exchange_kick_share)) {
    const std::optional<Exchange> move = random_exchange(plan_, random_);
    if (move && exchange_delta(plan_, *move, infeasible) < infeasible / 2) {
      return descent_->make(plan_, *move);
    }
  }
  ruin_and_recreate(infeasible);
  for (const int job : ruin_recreate_.moved_jobs()) descent_->wake(job);
}

void LnsAnnealer::wake_late_jobs() {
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

void LnsAnnealer::redistribute() {
  const int lines = problem_->line_count();
  const int patience = std::max(idle_redistributions, lines);
  for (int idle = 0; lines > 1 && idle < patience && !meter_->is_out();) {
    const int first = random_.below(lines);
    const int second = (first + random_.between(1, lines - 1)) % lines;
    const std::span<const int> moved = redistribution_.improve(plan_, first, second, random_);
    meter_->spend(work_per_redistributed_job * redistribution_.jobs_dealt());
    for (const int job : moved) descent_->wake(job);
    idle += moved.empty() ? 1 : 0;
  }
  descent_->descend(plan_, random_, *meter_);
}

void LnsAnnealer::descend_everywhere() {
  for (int job = 0; job < problem_->job_count(); ++job) descent_->wake(job);
  descent_->descend(plan_, random_, *meter_);
}

}  // namespace hopt
