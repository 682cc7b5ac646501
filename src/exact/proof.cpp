#include "exact/proof.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

namespace hopt {
namespace {

constexpr Price largest_sum = Price{1} << 60;

}  // namespace

Proof::Proof(const ExactPricer& pricer, const ExactSetup& setup, const SimpleBound& simple)
    : pricer_(&pricer),
      setup_(&setup),
      step_(cost_step(pricer.problem())),
      least_of_jobs_(std::reduce(simple.by_job.begin(), simple.by_job.end())),
      largest_price_(largest_sum / (pricer.problem().job_count() + max_cuts + 1)),
      has_schedule_(setup.start_cost.has_value()) {
  constexpr Price finest_scale = Price{1} << 24;
  constexpr Price headroom = 1024;  // Proofs of infeasibility need prices above any cost.
  const Cost worst = worst_cost(pricer.problem());
  cutoff_ = setup.start_cost.value_or((worst / step_ + 1) * step_);
  const Cost of_lines = cutoff_ - pricer.problem().makespan_weight() * simple.makespan;
  while (scale_ < finest_scale && worst < largest_sum / 2 / scale_ &&
         of_lines < largest_price_ / headroom / scale_) {
    scale_ *= 2;
  }
}

double Proof::unit(const Restrictions& restrictions) const {
  constexpr double largest_objective = 1e5;
  const Cost paid =
      least_of_jobs_ + pricer_->problem().makespan_weight() * restrictions.least_makespan;
  return std::max(static_cast<double>(cutoff_ - paid) / largest_objective, 1.0);
}

void Proof::offer(const Schedule& schedule, Cost cost) {
  if (cost >= cutoff_) return;
  note_cost(cost);
  if (setup_->on_schedule) setup_->on_schedule(schedule, cost);
}

void Proof::note_cost(Cost cost) {
  assert(cost >= lower_bound_ && cost % step_ == 0);
  cutoff_ = std::min(cutoff_, cost);
  has_schedule_ = true;
}

void Proof::raise_lower_bound(Cost bound) {
  if (bound >= cutoff_ && !has_schedule_) return;
  bound = std::min(bound, cutoff_);
  if (bound <= lower_bound_) return;
  lower_bound_ = bound;
  if (setup_->on_bound) setup_->on_bound(bound);
}

FixedPrices Proof::to_prices(const Duals& duals) const {
  const auto limit = static_cast<double>(largest_price_);
  const auto convert = [&](double value, double lowest) {
    const double scaled = std::floor(value * static_cast<double>(scale_));
    return std::isnan(scaled) ? 0 : static_cast<Price>(std::clamp(scaled, lowest, limit));
  };
  FixedPrices prices{.scale = scale_};
  for (const double prize : duals.prizes) prices.prizes.push_back(convert(prize, -limit));
  for (const double penalty : duals.penalties) prices.penalties.push_back(convert(penalty, 0));
  return prices;
}

Lagrangian Proof::lagrangian(FixedPrices prices, const std::vector<PricingResult>& results,
                             const Restrictions& restrictions) const {
  const Problem& problem = pricer_->problem();
  assert(std::ssize(results) == pricer_->group_count());
  Lagrangian bound{.value = problem.makespan_weight() * restrictions.least_makespan * scale_};
  for (int job = 0; job < problem.job_count(); ++job) {
    const bool may_reject = restrictions.barred[pricer_->rejection()][job] == 0;
    const Price prize = prices.prizes[job];
    bound.value += may_reject ? std::min(prize, problem.job(job).omission_cost * scale_) : prize;
  }
  for (const Price penalty : prices.penalties) bound.value -= penalty;
  for (int group = 0; group < pricer_->group_count(); ++group) {
    assert(results[group].least <= 0);  // A line may stay empty.
    bound.least.push_back(results[group].least);
    for (std::size_t line = 0; line < pricer_->groups()[group].lines.size(); ++line) {
      // Only negative terms follow, and a negative sum is used for nothing, so it may saturate.
      bound.value = std::max(bound.value + results[group].least, -largest_sum);
    }
  }
  bound.prices = std::move(prices);
  return bound;
}

Cost Proof::round_up(Price value) const {
  if (value <= 0) return 0;
  const Cost cost = (value + scale_ - 1) / scale_;
  return (cost + step_ - 1) / step_ * step_;
}

}  // namespace hopt
