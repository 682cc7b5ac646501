#include "methods/plus/race.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hopt {
namespace {

// Smaller differences between the logarithms of costs are ties.
constexpr double least_spread = 1e-4;
constexpr double clear_gain = 1e-3;

int index_of_least(const std::vector<double>& values) {
  return static_cast<int>(std::ranges::min_element(values) - values.begin());
}

}  // namespace

/// A short dive often lacks a few jobs where a longer one wins, so each counts as a dear job only.
double Race::standing_of(const Draft& draft) const {
  const auto jobs = problem_->jobs();
  const auto [missing, cost] = draft.score;
  const Cost prohibitive =
      missing == 0 ? 0 : std::ranges::find_if(jobs, &JobData::required)->omission_cost;
  const double lack = tuning_->missing_job_weight * missing / problem_->job_count();
  return std::log1p(static_cast<double>(cost - missing * prohibitive)) + lack;
}

/// Costs fall about evenly with the logarithm of a run's length, but by less and less.
std::vector<double> Race::forecasts(double left, double seconds_per_iteration) const {
  const double step = 1 + tuning_->growth;
  const double horizon =
      std::min(left, step * step * std::ranges::max(entrants_, {}, &Entrant::spent).spent);
  std::vector<double> forecasts;
  for (const Entrant& entrant : entrants_) {
    const double length = std::min(horizon, entrant.appetite.longest * seconds_per_iteration);
    const double steps =
        std::max(std::log(length / (entrant.last_length + 1e-9)) / std::log(step), 0.0);
    const double momentum = tuning_->momentum;
    forecasts.push_back(entrant.standing - entrant.slope * momentum *
                                               (1 - std::pow(momentum, steps)) / (1 - momentum));
  }
  return forecasts;
}

std::vector<double> Race::weights(double left, double seconds_per_iteration) const {
  const std::vector<double> expected = forecasts(left, seconds_per_iteration);
  const int leader = index_of_least(expected);
  std::vector<double> weights;
  for (const Entrant& entrant : entrants_) {
    const double spread = entrants_[leader].spread + entrant.spread + least_spread;
    const double behind = 1 + (expected[weights.size()] - expected[leader]) / spread;
    // It takes two runs to see a slope.
    const double doubt = std::pow(tuning_->doubt, std::max(entrant.runs - 1, 0));
    weights.push_back(std::max({1 / (behind * behind), doubt, tuning_->least_weight}));
  }
  return weights;
}

bool Race::promises_to_beat(const Draft& draft, double left, double seconds_per_iteration) const {
  return std::ranges::min(forecasts(left, seconds_per_iteration)) < standing_of(draft) - clear_gain;
}

Race::Turn Race::next(double left, double seconds_per_iteration) const {
  const auto length_after = [&](const Entrant& entrant, double spent) {
    const double grown =
        std::min(tuning_->growth * spent, 2 * entrant.appetite.longest * seconds_per_iteration);
    return std::max({grown, entrant.appetite.shortest * seconds_per_iteration, tuning_->first_run});
  };
  const int leader = index_of_least(forecasts(left, seconds_per_iteration));
  const std::vector<double> weight = weights(left, seconds_per_iteration);
  const auto length_of = [&](int index) {
    return length_after(entrants_[index], entrants_[index].spent);
  };
  std::vector<int> queue(entrants_.size());
  std::iota(queue.begin(), queue.end(), 0);
  std::ranges::stable_sort(queue, {}, [&](int index) {
    return (entrants_[index].spent + length_of(index)) / weight[index];
  });
  const int chosen = *std::ranges::find_if(queue, [&](int index) {
    return index == leader || length_of(index) <= tuning_->most_for_a_rival * left;
  });
  Turn turn{{chosen}, length_of(chosen), chosen == leader};
  // The leader's last run takes all that is left, unless it leads by its forecast alone and there
  // is time to put that to the test.
  const Entrant& entrant = entrants_[chosen];
  const bool is_proven =
      entrant.standing <= std::ranges::min(entrants_, {}, &Entrant::standing).standing + clear_gain;
  const double following =
      is_proven ? length_after(entrant, entrant.spent + turn.seconds) : turn.seconds;
  if (turn.is_leaders && turn.seconds + following > left) turn.seconds = left;
  for (const int index : queue) {
    const bool is_worthy = !turn.is_leaders || weight[index] >= tuning_->close_rival;
    if (index != chosen && is_worthy && length_of(index) <= 1.1 * turn.seconds)
      turn.entrants.push_back(index);
  }
  return turn;
}

void Race::learn(int index, double seconds, const Draft& found) {
  Entrant& entrant = entrants_[index];
  ++entrant.runs;
  entrant.spent += seconds;
  entrant.last_length = seconds;
  if (found.empty()) return;
  const double standing = standing_of(found);
  if (!entrant.best.empty()) {
    const double gain = std::max(entrant.standing - standing, 0.0);
    entrant.slope = entrant.slope == 0 ? gain : std::lerp(entrant.slope, gain, tuning_->freshness);
    entrant.spread = std::max(std::abs(entrant.standing - standing), entrant.spread / 3);
  }
  entrant.standing = std::min(entrant.standing, standing);
  keep_better(entrant.best, found);
}

}  // namespace hopt
