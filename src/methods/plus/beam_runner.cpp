#include "methods/plus/beam_runner.hpp"

#include <cmath>

#include "search/beam/beam.hpp"

namespace hopt {
namespace {

// Steps of the prices, in the relaxation's unit. Each beam's last is drawn from a range, since
// which prices guide best differs from instance to instance.
constexpr int first_steps = 120;
constexpr int later_steps = 40;
constexpr double first_ever_price_step = 0.03;
constexpr double price_step_again = 0.005;
constexpr double finest_price_step = 0.0005;
constexpr double coarsest_price_step = 0.003;

constexpr int first_width = 1000;
constexpr double width_growth = 2.5;
// Bounds the memory that a beam takes.
constexpr int most_labels = 8'000'000;
// Of what is left of the budget.
constexpr double most_for_the_first = 0.5;
constexpr double most_for_a_beam = 0.6;

}  // namespace

BeamRunner::BeamRunner(const Problem& problem, Random random, Pace& pace)
    : problem_(&problem), random_(random), pace_(&pace) {}

int BeamRunner::next_width() const {
  if (width_ == 0) return first_width;
  const double affordable =
      (most_for_a_beam * pace_->left() - tightening_share_) / (share_per_width_ + 1e-15);
  const int layers = std::max(problem_->job_count(), 100) + problem_->line_count();
  return static_cast<int>(
      std::clamp(affordable, 0.0, std::min<double>(width_growth * width_, most_labels / layers)));
}

bool BeamRunner::has_time() const {
  if (relaxation_) return next_width() >= first_width;
  const double work = first_steps * TimedRelaxation::work_of_a_step(*problem_);
  return pace_->share_of(work / Meter::per_iteration) < most_for_the_first * pace_->left();
}

Draft BeamRunner::search(const Draft& guide) {
  const bool is_first = !relaxation_;
  if (is_first) {
    Plan plan(*problem_);
    plan.load(guide);
    relaxation_.emplace(plan);
  }
  width_ = std::max(next_width(), first_width);
  const int steps = is_first ? first_steps : later_steps;
  const double last_step = finest_price_step * std::pow(coarsest_price_step / finest_price_step,
                                                        is_first ? 0.8 : random_.unit());
  const double began = pace_->used();
  relaxation_->tighten({steps, is_first ? first_ever_price_step : price_step_again, last_step},
                       random_, pace_->meter());
  const double tightened = pace_->used();
  tightening_share_ = (tightened - began) * later_steps / steps;
  if (pace_->meter().is_out()) return {};
  Draft found = beam_search(*relaxation_, width_, pace_->meter());
  share_per_width_ = (pace_->used() - tightened) / width_;
  return pace_->meter().is_out() ? Draft() : found;
}

}  // namespace hopt
