#include "methods/plus/race.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace hopt {
namespace {

// Smaller differences between the logarithms of costs are ties.
constexpr double least_spread = 1e-4;
constexpr double clear_gain = 1e-3;

bool is_stalled(const Race::Entrant& entrant) {
  return entrant.engine == Race::refining && !entrant.has_gained;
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
    const double fading = entrant.fading;
    forecasts.push_back(entrant.standing - tuning_->most_fading * entrant.polish -
                        entrant.slope * fading * (1 - std::pow(fading, steps)) / (1 - fading));
  }
  return forecasts;
}

/// Refining holds the best schedule, but once it is stuck there only a fresh run can help.
int Race::leader_of(std::vector<double> forecasts) const {
  for (std::size_t index = 0; index < forecasts.size(); ++index) {
    if (is_stalled(entrants_[index])) forecasts[index] = std::numeric_limits<double>::max();
  }
  return static_cast<int>(std::ranges::min_element(forecasts) - forecasts.begin());
}

std::vector<double> Race::closeness(const std::vector<double>& expected) const {
  const int leader = leader_of(expected);
  std::vector<double> closeness;
  for (const Entrant& entrant : entrants_) {
    const double spread = entrants_[leader].spread + entrant.spread + least_spread;
    const double behind = 1 + std::max(expected[closeness.size()] - expected[leader], 0.0) / spread;
    closeness.push_back(1 / (behind * behind));
  }
  return closeness;
}

std::vector<double> Race::weights(double left, double seconds_per_iteration) const {
  std::vector<double> weights = closeness(forecasts(left, seconds_per_iteration));
  for (std::size_t index = 0; index < weights.size(); ++index) {
    // It takes two runs to see a slope.
    const double doubt = std::pow(tuning_->doubt, std::max(entrants_[index].runs - 1, 0));
    const double most = is_stalled(entrants_[index]) ? tuning_->stalled_refining : 1;
    weights[index] = std::min(std::max({weights[index], doubt, tuning_->least_weight}), most);
  }
  return weights;
}

double Race::next_length(const Entrant& entrant, double spent, double seconds_per_iteration) const {
  const double grown =
      std::min(tuning_->growth * spent, 2 * entrant.appetite.longest * seconds_per_iteration);
  return std::max({grown, entrant.appetite.shortest * seconds_per_iteration, tuning_->first_run});
}

/// One that leads by its forecast alone must show it first, if there is time for that.
bool Race::is_time_for_the_last_run(const Entrant& leader, double left,
                                    double seconds_per_iteration) const {
  if (leader.engine == refining) return false;
  const double best = std::ranges::min(entrants_, {}, &Entrant::standing).standing;
  const bool is_proven =
      leader.standing - leader.polish - leader.slope * tuning_->least_fading <= best + clear_gain;
  const double length = next_length(leader, leader.spent, seconds_per_iteration);
  const double following = is_proven
                               ? tuning_->last_stretch * next_length(leader, leader.spent + length,
                                                                     seconds_per_iteration)
                               : length;
  return length + following > left;
}

Race::Turn Race::next(double left, double seconds_per_iteration) const {
  const std::vector<double> expected = forecasts(left, seconds_per_iteration);
  const int leader = leader_of(expected);
  const std::vector<double> close = closeness(expected);
  const std::vector<double> weight = weights(left, seconds_per_iteration);
  const auto length_of = [&](int index) {
    return next_length(entrants_[index], entrants_[index].spent, seconds_per_iteration);
  };
  const bool is_last = is_time_for_the_last_run(entrants_[leader], left, seconds_per_iteration);
  // What a rival's run may show is worth less as the time to make use of it runs out.
  const double curiosity = std::pow(left / (left + elapsed_), tuning_->haste);
  std::vector<int> queue(entrants_.size());
  std::iota(queue.begin(), queue.end(), 0);
  std::ranges::stable_sort(queue, {}, [&](int index) {
    const Entrant& entrant = entrants_[index];
    const bool is_untried =
        entrant.runs == 0 || (entrant.runs == 1 && entrant.standing < entrants_[leader].standing);
    if (is_last && is_untried) return 0.0;
    if (entrant.runs == 0) return std::min(length_of(index), tuning_->longest_wait * left);
    const bool is_unknown =
        entrant.runs < 2 && expected[index] < expected[leader] + tuning_->steepest_slope;
    const bool is_rival =
        index != leader && entrant.engine != refining && entrant.runs > 0 && !is_unknown;
    return (entrant.spent + length_of(index)) / (weight[index] * (is_rival ? curiosity : 1));
  });
  const int chosen = *std::ranges::find_if(queue, [&](int index) {
    return index == leader || length_of(index) <= tuning_->most_for_a_rival * left;
  });
  Turn turn{{chosen}, chosen == leader && is_last ? left : std::min(length_of(chosen), left)};
  // Beside the leader, the best hope is a rival whose runs vary much.
  if (chosen == leader)
    std::ranges::stable_sort(queue, {},
                             [&](int index) { return expected[index] - entrants_[index].spread; });
  for (const int index : queue) {
    // A leader whose schedules are far behind its estimates may fail again.
    const bool is_hedge = entrants_[index].runs > 0 &&
                          (!is_last || entrants_[index].reached + tuning_->steepest_slope <
                                           entrants_[leader].reached);
    const bool is_worthy = chosen != leader || close[index] >= tuning_->close_rival || is_hedge;
    const bool can_share =
        entrants_[chosen].engine != refining && entrants_[index].engine != refining;
    if (index != chosen && can_share && is_worthy && length_of(index) <= 1.1 * turn.seconds)
      turn.entrants.push_back(index);
  }
  turn.is_close = turn.entrants.size() > 1 &&
                  (chosen != leader || close[turn.entrants[1]] >= tuning_->close_rival);
  return turn;
}

void Race::learn(int index, double seconds, const Draft& found, std::optional<double> estimate) {
  Entrant& entrant = entrants_[index];
  ++entrant.runs;
  entrant.polish *= tuning_->most_fading;
  entrant.spent += seconds;
  entrant.last_length = seconds;
  if (found.empty()) return;
  const double reached = standing_of(found);
  const double guide = std::ranges::min(entrants_, {}, &Entrant::reached).reached;
  const bool is_guided = !is_annealer(entrant.engine) && entrant.engine != refining;
  const double hoped = estimate > 0.0 ? std::min(std::log1p(*estimate), reached) : reached;
  const double standing =
      hoped + (1 - tuning_->trust_in_estimates) * std::min(reached - hoped, 1.0);
  if (entrant.standing < Entrant().standing) {
    // A great gain from a very poor start says little, and neither does one unlucky run.
    const double gain = std::clamp(entrant.standing - standing, 0.0, tuning_->steepest_slope);
    entrant.has_gained = gain > least_spread;
    // The first gains on a new schedule are the easy ones.
    const bool is_polish = entrant.engine == refining && unrefined_;
    if (is_polish) entrants_[*std::exchange(unrefined_, {})].polish = gain;
    entrant.fading = std::clamp(is_polish ? 0 : gain / (entrant.slope + 1e-12),
                                tuning_->least_fading, tuning_->most_fading);
    entrant.slope = std::max(gain, tuning_->least_fading * entrant.slope);
    entrant.spread = std::clamp(std::abs(entrant.standing - standing), entrant.spread / 3,
                                tuning_->steepest_slope);
  } else if (is_guided) {
    // Prices take time to settle, so a first dive or beam is far from what a long one does.
    const double lead = std::ranges::min(entrants_, {}, &Entrant::standing).standing - standing;
    entrant.slope = std::clamp(lead, 0.0, tuning_->steepest_slope);
    entrant.fading = tuning_->most_fading;
  }
  entrant.standing = std::min(entrant.standing, standing);
  entrant.reached = std::min(entrant.reached, reached);
  keep_better(entrant.best, found);
  for (Entrant& other : entrants_) {
    if (other.engine != refining || other.standing <= reached) continue;
    other.standing = reached;
    unrefined_ = index;
    other.slope = std::min(other.slope, tuning_->least_fading * entrant.slope);
  }
  // One that ends where its guide stood may never have left it, and owes its gain to others.
  if (is_guided && std::abs(reached - guide) < clear_gain) entrant.slope = 0;
}

}  // namespace hopt
