#include "methods/plus/refiner.hpp"

#include <algorithm>
#include <cmath>

namespace hopt {
namespace {

constexpr int jobs_a_line_of_a_wide_part = 10;
constexpr int fewest_whole_lines = 4;
// Of all jobs. Larger parts are better left to the search on the whole problem.
constexpr double largest_part_share = 0.6;

int line_length(const Problem& problem) {
  return std::max(problem.job_count() / problem.line_count(), 1);
}

/// One that has not been tried yet gets its prior.
template <std::size_t Count>
std::array<double, Count> weights_of(const std::array<Payoff, Count>& payoffs,
                                     std::array<double, Count> priors, double least) {
  const auto rate = [](const Payoff& payoff) { return payoff.gain / (payoff.seconds + 1e-12); };
  const double best = rate(*std::ranges::max_element(payoffs, {}, rate));
  for (std::size_t index = 0; index < Count; ++index) {
    if (priors[index] == 0) continue;
    priors[index] =
        least + (best > 0 && payoffs[index].seconds > 0 ? std::pow(rate(payoffs[index]) / best, 2)
                                                        : priors[index]);
  }
  return priors;
}

}  // namespace

Cut wide_cut(const Problem& problem, int jobs) {
  return {jobs, std::max(jobs / std::min(line_length(problem), jobs_a_line_of_a_wide_part), 2)};
}

Cut tall_cut(const Problem& problem, int jobs) {
  const int length = line_length(problem);
  if (length > jobs) return {jobs, 2};
  return {problem.job_count(), std::min(std::max(jobs / length, fewest_whole_lines),
                                        std::max(problem.line_count() / 2, 2))};
}

Refiner::Refiner(const Problem& problem, const Tuning& tuning, int workers, bool has_parts)
    : problem_(&problem),
      tuning_(&tuning),
      has_parts_(has_parts && largest_part_share * problem.job_count() >= tuning.part_jobs / 2),
      first_part_jobs_(std::clamp(problem.job_count() / static_cast<double>(workers),
                                  tuning.part_jobs / 2, tuning.part_jobs)),
      part_jobs_(first_part_jobs_) {}

Order Refiner::next(double seconds, double left, double master_seconds,
                    const std::array<double, engine_count>& priors, Random& random) {
  const double parts = has_parts_ ? 1 : 0;
  const double master = master_seconds <= std::min(left, 2 * seconds) ? 0.5 : 0;
  shape_ = Shape(draw_by_weight(
      weights_of(by_shape_, {1, parts, parts, master}, tuning_->least_chance), random));
  Order order{.scope = shape_ == whole     ? Scope::whole
                       : shape_ == columns ? Scope::columns
                                           : Scope::parts,
              .seconds = left < 1.5 * seconds ? left : seconds,
              .weights = weights_of(by_engine_, priors, tuning_->least_chance)};
  if (shape_ == columns) order.seconds = std::max(order.seconds, master_seconds);
  // Runs from scratch on the whole problem are the race's.
  if (order.scope != Scope::parts)
    std::fill(order.weights.begin() + dive_engine, order.weights.end(), 0);
  const int jobs = static_cast<int>(part_jobs_);
  order.cut = shape_ == wide ? wide_cut(*problem_, jobs) : tall_cut(*problem_, jobs);
  return order;
}

void Refiner::learn(const Order& order, const Report& report, Cost gain) {
  const auto fade_and_add = [&](Payoff& total, const Payoff& more) {
    total = {total.gain * tuning_->memory + more.gain,
             total.seconds * tuning_->memory + more.seconds};
  };
  // Gains dwindle, so each counts against those of its time, or the earliest would decide all.
  double promised = 1e-9;
  for (const Payoff& payoff : report.payoffs) promised += payoff.gain;
  for (int engine = 0; engine < engine_count; ++engine) {
    const auto [engine_gain, seconds] = report.payoffs[engine];
    fade_and_add(by_engine_[engine], {engine_gain / promised * order.seconds, seconds});
  }
  const double rate = static_cast<double>(gain) / order.seconds;
  usual_rate_ = std::lerp(usual_rate_, rate, 0.3);
  fade_and_add(by_shape_[shape_], {rate / (usual_rate_ + 1e-9), 1});
  if (gain == 0 && order.scope == Scope::parts) part_jobs_ *= tuning_->part_growth;
  if (part_jobs_ > largest_part_share * problem_->job_count()) part_jobs_ = first_part_jobs_;
}

}  // namespace hopt
