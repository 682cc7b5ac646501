#include "search/moves/move_annealer.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <functional>
#include <utility>

#include "search/moves/idle_delta.hpp"
#include "search/moves/move_delta.hpp"
#include "support/geometric.hpp"

namespace hopt {
namespace {

constexpr int moves_per_step = 64;
constexpr int steps_per_review = 16;
constexpr int work_per_wheel = 600 * Meter::per_iteration;
constexpr int work_per_move = 12;
constexpr int work_per_job_moved = 3;

/// A figure at full heat and at none; in between it changes geometrically.
struct HeatRange {
  double hot = 0;
  double cold = 0;

  [[nodiscard]] double at(double heat) const { return geometric(cold, hot, heat); }
};

// As a share of the mean cost of a job. That misleads where most of the cost cannot be avoided, or
// where there is hardly any, so the share of moves that go uphill must also stay within bounds.
constexpr HeatRange usual_temperature{1.5, 0.12};
constexpr HeatRange most_uphill{0.25, 0.003};
constexpr HeatRange least_uphill{0.004, 0.0001};
constexpr double quenching_heat = 0.02;
// The temperature's logarithm moves by at most about this much in a review.
constexpr double temperature_gain = 0.1;
constexpr double strongest_pull = 2;
// A few quiet reviews may be chance, so it warms slowly for want of uphill moves.
constexpr double warming = 0.25;
constexpr double lowest_temperature = 1e-3;
constexpr double highest_temperature = 0x1p50;
constexpr double uphill_memory = 0.75;
// The first temperature is a share of an uphill move at a low quantile of some sampled ones.
constexpr int sampled_moves = 200;
constexpr double sampled_quantile = 0.02;
constexpr double share_of_sampled_move = 0.25;
constexpr double prohibitive_price = 0x1p60;
// As a share of the temperature, a smaller rise is rounding.
constexpr double least_rise = 1e-6;

constexpr int wheel_size = 512;
constexpr double evenly_shared = 0.1;
constexpr double record_memory = 0.9;
// A move counts for at most this many temperatures, or the first descent would decide all.
constexpr double most_stirred = 10;

constexpr double broken_share = 0.5;
constexpr double price_gain = 0.05;
// While rules stay broken their prices rise faster, and at last the search returns to its best.
constexpr int patient_reviews = 20;
constexpr double impatient_price_gain = 0.2;
constexpr int hopeless_reviews = 100;
constexpr double joined_warp_price = 4;
// Prices stay within this factor of the temperature, either way.
constexpr double price_range = 1e6;

// The soft deadline that stands for the makespan is set so that this share of the lines miss it.
constexpr double share_of_lines_in_overtime = 0.3;
constexpr HeatRange overtime_per_load{0.3, 3};

/// Quantiles of the exponential distribution: how many temperatures a move may go uphill.
const std::array<float, 1024> allowances = [] {
  std::array<float, 1024> table{};
  for (std::size_t index = 0; index < table.size(); ++index) {
    table[index] = static_cast<float>(-std::log((static_cast<double>(index) + 0.5) / table.size()));
  }
  return table;
}();

}  // namespace

MoveAnnealer::MoveAnnealer(const Problem& problem, Random random, Meter& meter)
    : problem_(&problem),
      random_(random),
      meter_(&meter),
      plan_(problem),
      proposer_(plan_, random_),
      types_(move_types(problem)),
      records_(types_.size()) {
  fill_wheel();
}

void MoveAnnealer::start_from(const Draft& draft) {
  plan_.load(draft);
  meter_->spend(problem_->job_count());
  plan_.store(best_);
  is_at_best_ = false;
  if (temperature_ > 0) return;
  if (problem_->has_earliness()) return guess_temperature<IdleDelta>();
  guess_temperature<MoveDelta<Timing::unknown>>();
}

/// A small uphill step, with prices so high that no rule is broken at first.
template <class Delta>
void MoveAnnealer::guess_temperature() {
  Penalties penalties{.warp = prohibitive_price, .forbidden = prohibitive_price};
  aim_at_makespan(penalties);
  plan_.reprice(penalties);
  Delta delta_of(*problem_, plan_.penalties());
  std::vector<double> deltas;
  SmallMove move;
  for (int count = 0; count < sampled_moves && !meter_->is_out(); ++count) {
    const double delta =
        proposer_.propose(random_.pick(types_), move) ? delta_of(move, prohibitive_price / 2) : 0;
    if (delta > 0 && delta <= prohibitive_price / 2) deltas.push_back(delta);
    meter_->spend(work_per_move + delta_of.take_jobs_timed());
  }
  std::sort(deltas.begin(), deltas.end());
  temperature_ = deltas.empty() ? 1
                                : share_of_sampled_move *
                                      deltas[static_cast<std::size_t>(
                                          sampled_quantile * static_cast<double>(deltas.size()))];
  penalties.warp = temperature_;
  penalties.forbidden = temperature_ * problem_->typical_duration();
  plan_.reprice(penalties);
}

void MoveAnnealer::join(double temperature, double mean_cost) {
  joined_mean_cost_ = mean_cost;
  if (temperature == 0) return;
  temperature_ = temperature;
  // There is little time to come back from broken rules.
  plan_.reprice({.warp = joined_warp_price * temperature,
                 .forbidden = joined_warp_price * temperature * problem_->typical_duration()});
}

void MoveAnnealer::set_heat(double heat) { heat_ = heat; }

const Draft& MoveAnnealer::best() {
  if (std::exchange(is_at_best_, false)) plan_.store(best_);
  return best_;
}

int MoveAnnealer::make(const SmallMove& move, [[maybe_unused]] double delta) {
#ifndef NDEBUG
  const double before = plan_.energy();
#endif
  best();
  const int timed = plan_.apply(move);
  assert(std::abs(plan_.energy() - before - delta) <=
             1e-9 * (1 + std::abs(before) + std::abs(delta)) ||
         !problem_->has_exact_deltas());
  const Score score = plan_.score();
  if (score < best_.score) {
    best_.score = score;
    is_at_best_ = true;
  }
  return timed;
}

template <class Delta>
void MoveAnnealer::try_moves(int index) {
  const MoveType type = types_[index];
  Delta delta_of(*problem_, plan_.penalties());
  SmallMove move;
  std::int64_t work = moves_per_step * (work_per_move + type.choices / 2);
  double stirred = 0;
  for (int count = 0; count < moves_per_step; ++count) {
    if (!proposer_.propose(type, move)) continue;
    const double limit = temperature_ * random_.pick(allowances);
    const double delta = delta_of(move, limit);
    if (delta > limit) continue;
    work += work_per_job_moved * make(move, delta);
    stirred += std::min(std::abs(delta) / temperature_, most_stirred);
    uphill_moves_ += delta > least_rise * temperature_ ? 1 : 0;
  }
  work += 2 * delta_of.take_jobs_timed();
  records_[index].stirred += stirred;
  records_[index].work += static_cast<double>(work);
  ++records_[index].steps;
  work_of_this_wheel_ += work;
  meter_->spend(work);
}

void MoveAnnealer::step() {
  warped_steps_ += plan_.is_warped() ? 1 : 0;
  forbidden_steps_ += plan_.has_forbidden() ? 1 : 0;
  if (++steps_ % steps_per_review == 0) review();
  // A required job comes in whatever it breaks; the prices then see to the rest.
  const bool lacks_jobs = plan_.lacks_required_jobs() && steps_ % 2 == 0;
  const int type = lacks_jobs ? static_cast<int>(types_.size()) - 1 : random_.pick(wheel_);
  if (problem_->has_earliness()) return try_moves<IdleDelta>(type);
  if (problem_->has_plain_timing() && !problem_->has_priced_arcs())
    return try_moves<MoveDelta<Timing::plain>>(type);
  try_moves<MoveDelta<Timing::unknown>>(type);
}

void MoveAnnealer::adapt_temperature() {
  const double lately = std::exchange(uphill_moves_, 0) / double{moves_per_step * steps_per_review};
  uphill_share_ =
      uphill_share_ < 0 ? lately : uphill_memory * uphill_share_ + (1 - uphill_memory) * lately;
  const auto lack = [&](const HeatRange& bound) {
    return std::max(1 - uphill_share_ / bound.at(heat_), -strongest_pull);
  };
  const double mean_cost =
      joined_mean_cost_ > 0
          ? joined_mean_cost_
          : (1 + static_cast<double>(best_.score.complete() ? best_.score.cost
                                                            : plan_.cost_of_lines())) /
                problem_->job_count();
  const double pull = std::clamp(std::log(usual_temperature.at(heat_) * mean_cost / temperature_),
                                 -strongest_pull, strongest_pull);
  double change = pull > 0 || lack(least_uphill) < 0 ? std::min(pull, lack(most_uphill))
                                                     : warming * lack(least_uphill);
  if (heat_ < quenching_heat) change = uphill_share_ > least_uphill.cold ? -strongest_pull : 0;
  temperature_ = std::clamp(temperature_ * std::exp(temperature_gain * change), lowest_temperature,
                            highest_temperature);
}

void MoveAnnealer::review() {
  if (work_of_this_wheel_ > work_per_wheel) fill_wheel();
  adapt_temperature();
  const bool stayed_broken = std::max(warped_steps_, forbidden_steps_) >= steps_per_review;
  broken_reviews_ = stayed_broken ? broken_reviews_ + 1 : 0;
  const double gain = broken_reviews_ > patient_reviews ? impatient_price_gain : price_gain;
  if (broken_reviews_ > hopeless_reviews) {
    plan_.load(best());
    meter_->spend(problem_->job_count());
    broken_reviews_ = 0;
  }
  const auto adapt = [&](double& price, int& broken_steps) {
    const double share = static_cast<double>(std::exchange(broken_steps, 0)) / steps_per_review;
    price = std::clamp(price * (1 + (share < 1 ? price_gain : gain) * (share - broken_share)),
                       temperature_ / price_range, temperature_ * price_range);
  };
  Penalties penalties = plan_.penalties();
  adapt(penalties.warp, warped_steps_);
  adapt(penalties.forbidden, forbidden_steps_);
  aim_at_makespan(penalties);
  plan_.reprice(penalties);
  meter_->spend(problem_->line_count());
}

/// Shares out time, not draws: on a long line, moves that change nothing but are always made take
/// hundreds of times as long as those that are turned away.
void MoveAnnealer::fill_wheel() {
  work_of_this_wheel_ = 0;
  const auto merit = [](const Record& record) { return std::sqrt(record.stirred / record.work); };
  double merits = 1e-300;
  for (const Record& record : records_) merits += merit(record);
  std::vector<double> draws;
  double all_draws = 0;
  for (Record& record : records_) {
    const double share =
        evenly_shared / static_cast<double>(types_.size()) + merit(record) / merits;
    all_draws +=
        draws.emplace_back(share * (record.steps + 1) / (record.work + Meter::per_iteration));
    record = {record.stirred * record_memory, record.work * record_memory + 1,
              record.steps * record_memory};
  }
  wheel_.clear();
  for (int type = 0; type < std::ssize(types_); ++type) {
    wheel_.insert(wheel_.end(),
                  static_cast<std::size_t>(draws[type] / all_draws * wheel_size + random_.unit()),
                  type);
  }
}

void MoveAnnealer::aim_at_makespan(Penalties& penalties) {
  if (problem_->is_separable()) return;
  finishes_.clear();
  for (const SoftLine& line : plan_.lines()) finishes_.push_back(line.finish());
  const auto late =
      finishes_.begin() + static_cast<int>(share_of_lines_in_overtime * problem_->line_count());
  std::nth_element(finishes_.begin(), late, finishes_.end(), std::greater());
  penalties.deadline = std::min(*late, plan_.makespan() - 1);
  penalties.load = static_cast<double>(problem_->makespan_weight()) / problem_->line_count();
  penalties.overtime = penalties.load * overtime_per_load.at(heat_);
}

}  // namespace hopt
