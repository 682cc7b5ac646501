#include "methods/plus/beam_runner.hpp"

#include <cmath>

#include "search/beam/beam.hpp"

namespace hopt {
namespace {

// Steps of the prices, in the relaxation's unit. Each beam's last is drawn from a range, since
// which prices guide best differs from instance to instance.
constexpr int first_steps = 120;
constexpr int later_steps = 50;
constexpr double first_ever_price_step = 0.03;
constexpr double first_fine_price_step = 0.0015;
constexpr double price_step_again = 0.005;
constexpr double finest_price_step = 0.0005;
constexpr double coarsest_price_step = 0.002;

// A finer grid of time guides better. It gets this share of the budget, and bounded memory.
constexpr double fewest_cells_per_job = 12;
constexpr double most_cells_per_job = 60;
constexpr double share_for_fine_cells = 0.06;
constexpr double most_cells = 1e6;

// The first beam gets this share of the budget, within these widths.
constexpr double first_beam_share = 0.1;
constexpr double narrowest_beam = 50;
constexpr double widest_first_beam = 1000;
constexpr double width_growth = 3;
// Bounds the memory that a beam takes.
constexpr int most_labels = 8'000'000;
constexpr int fewest_layers = 100;
// Of what is left of the budget.
constexpr double most_for_the_first = 0.5;
constexpr double most_for_a_beam = 0.8;

}  // namespace

BeamRunner::BeamRunner(const Problem& problem, Random random, Pace& pace)
    : problem_(&problem), random_(random), pace_(&pace) {}

int BeamRunner::next_width() const {
  if (width_ == 0) {
    // Each layer looks at about half of the jobs twice.
    const double work = std::pow(problem_->job_count(), 2);
    const double affordable = first_beam_share / pace_->share_of(work / Meter::per_iteration);
    return static_cast<int>(std::clamp(affordable, narrowest_beam, widest_first_beam));
  }
  const double affordable =
      (most_for_a_beam * pace_->left() - tightening_share_) / (share_per_width_ + 1e-15);
  const double layers = std::max(problem_->job_count(), fewest_layers) + problem_->line_count();
  return static_cast<int>(
      std::clamp(affordable, 0.0, std::min<double>(width_growth * width_, most_labels / layers)));
}

double BeamRunner::first_share(double cells_per_job) const {
  const double work = first_steps * TimedRelaxation::work_of_a_step(*problem_, cells_per_job);
  return pace_->share_of(work / Meter::per_iteration);
}

bool BeamRunner::has_time() const {
  if (relaxation_) return next_width() >= std::min<double>(width_, widest_first_beam);
  return first_share(fewest_cells_per_job) < most_for_the_first * pace_->left();
}

Draft BeamRunner::search(const Draft& guide) {
  const bool is_first = !relaxation_;
  if (is_first) {
    Plan plan(*problem_);
    plan.load(guide);
    const double jobs = problem_->job_count();
    const double affordable =
        std::min(share_for_fine_cells / first_share(1), most_cells / (jobs * jobs));
    relaxation_.emplace(plan, std::clamp(affordable, fewest_cells_per_job, most_cells_per_job));
  }
  width_ = std::max(next_width(), 1);
  const int steps = is_first ? first_steps : later_steps;
  const double last_step =
      is_first
          ? first_fine_price_step
          : finest_price_step * std::pow(coarsest_price_step / finest_price_step, random_.unit());
  const double began = pace_->used();
  relaxation_->tighten({steps, is_first ? first_ever_price_step : price_step_again, last_step},
                       random_, pace_->meter());
  const double tightened = pace_->used();
  tightening_share_ = (tightened - began) * later_steps / steps;
  if (pace_->meter().is_out()) return {};
  Draft found = beam_search(*relaxation_, width_, guide.score.cost, pace_->meter());
  share_per_width_ = (pace_->used() - tightened) / width_;
  return found.score.missing > guide.score.missing ? Draft() : found;
}

}  // namespace hopt
