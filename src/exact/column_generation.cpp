#include "exact/column_generation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "exact/cycles.hpp"
#include "exact/simple_bounds.hpp"

namespace hopt {
namespace {

// Widths of the box, as shares of the prices.
constexpr double first_box = 0.05;
constexpr double widest_box = 1e9;
/// A box that grew around prices near 0 would otherwise reach past all that fixed point holds.
constexpr double widest_box_at_a_new_centre = 64;

// How near the centre's value must come to the LP's, as shares of the gap, for each decision.
constexpr double to_end_exact_pricing = 0.02;
constexpr double to_end_heuristic_pricing = 0.1;
constexpr double to_stop_growing_memory = 0.2;
constexpr double to_widen_box = 0.2;
constexpr double to_widen_box_while_rising = 0.6;
/// A poor schedule, or none, says little about how far the bound can rise. So the gap counts as no
/// more than this share of the LP's value.
constexpr double plausible_gap = 0.05;

// The centre's weight in the prices (Wentges), steered by the subgradient (Pessoa et al.).
constexpr double first_smoothing = 0.5;
constexpr double smoothing_step = 0.1;
constexpr double most_smoothing = 0.95;
/// Below this, the bound keeps rising to the edge of the box.
constexpr double little_smoothing = 0.25;

/// Where exact pricing takes this much work, it waits while heuristic pricing finds routes...
constexpr std::int64_t costly_work = 1'000'000;
constexpr int longest_heuristic_streak = 2;  // ...but not for long: only it moves the centre.

// The limits within which cycles are forbidden at sight.
constexpr std::int64_t most_eager_work = 60'000'000;
constexpr int most_eager_neighbours = 8;

bool has_loop(const PricingResult& result) {
  return !result.routes.empty() && result.routes.back().is_loop;
}

Duals mix(const Duals& centre, const Duals& outer, double weight) {
  Duals point = outer;
  const auto blend = [&](double from, double to) { return weight * from + (1 - weight) * to; };
  std::ranges::transform(centre.prizes, outer.prizes, point.prizes.begin(), blend);
  std::ranges::transform(centre.penalties, outer.penalties, point.penalties.begin(), blend);
  return point;
}

}  // namespace

ColumnGeneration::ColumnGeneration(TreeContext& context, NodeState& node)
    : context_(&context),
      node_(&node),
      master_(context.pricer, node.relaxation, context.simple.by_job,
              context.proof.unit(node.relaxation.restrictions)),
      smoothing_(first_smoothing) {
  const RouteFilter filter(context.pricer, node.relaxation.restrictions);
  for (Route& route : node.routes) {
    if (filter.admits(route)) master_.add(std::move(route));
  }
  node.routes.clear();
}

bool ColumnGeneration::solve_master(double width) {
  const std::vector<double>& centre = node_->centre.prizes;
  double typical = 0;
  const auto size = [&](std::size_t job) {
    return std::abs(centre[job] - static_cast<double>(context_->simple.by_job[job]));
  };
  for (std::size_t job = 0; job < centre.size(); ++job)
    typical += size(job) / static_cast<double>(centre.size());
  typical = std::max(typical, master_.unit());
  std::vector<double> lowest;
  std::vector<double> highest;
  for (std::size_t job = 0; job < centre.size(); ++job) {
    const double radius = width * (typical + size(job)) / 2;
    lowest.push_back(centre[job] - radius);
    highest.push_back(caps_.empty() ? centre[job] + radius
                                    : std::min(centre[job] + radius, caps_[job]));
  }
  master_.set_box(lowest, highest);
  highest_ = std::move(highest);
  if (!master_.solve(context_->should_stop)) return false;
  if (const auto found = master_.schedule()) context_->proof.offer(found->first, found->second);
  return true;
}

bool ColumnGeneration::is_held_by_box() const {
  for (int job = 0; job < std::ssize(highest_); ++job) {
    const bool is_capped = !caps_.empty() && highest_[job] == caps_[job];
    if (master_.is_at_bottom_of_box(job) || (master_.is_at_top_of_box(job) && !is_capped))
      return true;
  }
  return false;
}

ColumnGeneration::End ColumnGeneration::warm_up() {
  caps_ = loop_free_prizes(context_->pricer.problem());
  std::vector<double>& centre = node_->centre.prizes;
  std::ranges::transform(centre, caps_, centre.begin(),
                         [](double prize, double cap) { return std::min(prize, cap); });
  const End end = converge(PricingMode::heuristic);
  caps_.clear();
  return end;
}

/// Whether the LP exceeds the centre's value by at most this share of the gap.
bool ColumnGeneration::is_within(double share) const {
  const double plausible = plausible_gap * std::abs(master_.value()) + master_.unit();
  const double gap = static_cast<double>(context_->proof.cutoff()) - centre_value_;
  return master_.value() - centre_value_ <= share * std::min(gap, plausible);
}

bool ColumnGeneration::is_close_enough(PricingMode mode) const {
  constexpr double lp_error = 1e-6;
  if (mode == PricingMode::heuristic) return is_within(to_end_heuristic_pricing);
  const auto goal = static_cast<double>(context_->proof.goal());
  const bool could_prune = master_.value() > goal + lp_error * master_.unit();
  return !is_thorough_ && !could_prune && is_within(to_end_exact_pricing);
}

bool ColumnGeneration::is_time_for_a_bound() const {
  constexpr double share_without_a_bound = 0.4;
  return centre_value_ > static_cast<double>(context_->proof.cutoff()) ||
         context_->clock.seconds() > share_without_a_bound * context_->setup.expected_seconds;
}

ColumnGeneration::End ColumnGeneration::failure() const {
  return context_->should_stop() ? End::stopped : End::imprecise;
}

/// The centre is near the best prices, so the memory that it needs is the memory worth having.
std::optional<ColumnGeneration::End> ColumnGeneration::price_at_centre(PricingMode mode) {
  constexpr int most_rounds = 8;
  for (int count = 0; count < most_rounds; ++count) {
    const Round round = price_at(Duals(node_->centre), mode);
    if (round.end) return round.end;
    if (!round.grew || is_within(to_stop_growing_memory)) break;
  }
  return std::nullopt;
}

ColumnGeneration::End ColumnGeneration::converge(PricingMode mode) {
  width_ = first_box;
  best_.reset();
  centre_value_ = -std::numeric_limits<double>::infinity();
  if (!solve_master(width_)) return failure();
  if (const auto end = price_at_centre(mode)) return *end;
  for (bool found = true; width_ < widest_box;) {
    if (mode == PricingMode::heuristic && is_time_for_a_bound()) return End::converged;
    if (!solve_master(width_)) return failure();
    if (node_->bound >= context_->proof.cutoff()) return End::pruned;
    const bool boxed = is_held_by_box();
    if (!boxed && (!found || is_close_enough(mode))) return End::converged;
    if (boxed &&
        is_within(smoothing_ < little_smoothing ? to_widen_box_while_rising : to_widen_box)) {
      width_ *= 2;
      continue;
    }
    if (std::ssize(master_.routes()) > 2 * master_.useful_size()) master_.trim();
    const Round round = find_routes(mode);
    if (round.end) return *round.end;
    if (boxed && !round.progress) width_ *= 2;
    found = round.progress || boxed;
  }
  return mode == PricingMode::heuristic ? End::converged : End::imprecise;
}

/// Prices between the centre and the LP's prices, and nearer to those after each miss. Only a miss
/// at the LP's own prices comes back without progress.
ColumnGeneration::Round ColumnGeneration::find_routes(PricingMode mode) {
  if (mode == PricingMode::exact && work_ > costly_work && !context_->pricer.grid() &&
      heuristic_streak_++ < longest_heuristic_streak) {
    const Round round =
        price_at(mix(node_->centre, master_.duals(), smoothing_), PricingMode::heuristic);
    if (round.end || round.progress) return round;
  }
  heuristic_streak_ = 0;
  for (int attempt = 1;; ++attempt) {
    const double weight =
        std::isfinite(centre_value_) ? std::max(0.0, 1 - attempt * (1 - smoothing_)) : 0;
    Round round = price_at(mix(node_->centre, master_.duals(), weight), mode);
    round.progress = round.progress || (weight > 0 && is_close_enough(mode));
    if (!round.end && !round.progress && weight > 0) continue;
    smoothing_ = round.overshot && attempt == 1
                     ? std::min(most_smoothing, smoothing_ + smoothing_step * (1 - smoothing_))
                     : std::max(0.0, smoothing_ - smoothing_step);
    return round;
  }
}

ColumnGeneration::Round ColumnGeneration::price_at(const Duals& point, PricingMode mode) {
  Proof& proof = context_->proof;
  FixedPrices prices = proof.to_prices(point);
  auto results = context_->team.price_groups(node_->relaxation, prices, mode);
  if (context_->should_stop()) return {.end = End::stopped};
  ++(mode == PricingMode::exact ? context_->counters.exact_rounds
                                : context_->counters.heuristic_rounds);
  Lagrangian lagrangian =
      proof.lagrangian(std::move(prices), results, node_->relaxation.restrictions);
  Round round{.overshot = !rises_towards_lp(point, results)};
  const double value = proof.to_real(lagrangian.value);
  // Heuristic values are too high, and steer only until there are exact ones.
  const bool counts = mode == PricingMode::exact || !caps_.empty();
  if (counts && value > centre_value_ && std::ranges::none_of(results, has_loop)) {
    centre_value_ = value;
    node_->centre = point;
    width_ = std::min(width_, widest_box_at_a_new_centre);
  }
  if (mode == PricingMode::exact) {
    work_ = 0;
    for (const PricingResult& result : results) work_ += result.work;
    node_->bound = std::max(node_->bound, proof.round_up(lagrangian.value));
    proof.raise_lower_bound(std::min(node_->bound, context_->bound_elsewhere));
    if (lagrangian.value > (best_ ? best_->value : 0)) best_ = std::move(lagrangian);
  }
  if (node_->bound >= proof.cutoff()) return {.end = End::pruned};
  if (std::ranges::any_of(results, &PricingResult::out_of_memory)) {
    return {.end = End::out_of_memory};
  }
  round.grew = mode == PricingMode::exact && grow_memory(results);
  round.progress = take_routes(results) || round.grew;
  return round;
}

/// The subgradient at `point`, against the direction from the centre to the LP's prices.
bool ColumnGeneration::rises_towards_lp(const Duals& point,
                                        const std::vector<PricingResult>& results) const {
  const ExactPricer& pricer = context_->pricer;
  const Relaxation& relaxation = node_->relaxation;
  const Duals& outer = master_.duals();
  const auto step = [&](int job) { return outer.prizes[job] - node_->centre.prizes[job]; };
  double slope = 0;
  for (int job = 0; job < pricer.problem().job_count(); ++job) {
    const bool rejected =
        relaxation.restrictions.barred[pricer.rejection()][job] == 0 &&
        point.prizes[job] > static_cast<double>(pricer.problem().job(job).omission_cost);
    if (!rejected) slope += step(job);
  }
  std::vector<double> cut_loads(relaxation.cuts.size(), -1);
  for (int group = 0; group < pricer.group_count(); ++group) {
    if (results[group].routes.empty()) continue;
    if (has_loop(results[group])) return false;
    const Route& route = results[group].routes.front();
    const auto lines = static_cast<double>(pricer.groups()[group].lines.size());
    for (const int job : route.jobs) slope -= lines * step(job);
    for (std::size_t cut = 0; cut < cut_loads.size(); ++cut) {
      cut_loads[cut] += lines * coefficient(relaxation.cuts[cut], route);
    }
  }
  for (std::size_t cut = 0; cut < cut_loads.size(); ++cut) {
    slope += cut_loads[cut] * (outer.penalties[cut] - node_->centre.penalties[cut]);
  }
  return slope > 0;
}

/// While it is cheap, cycles are forbidden at sight, before the master has a use for them.
bool ColumnGeneration::grow_memory(const std::vector<PricingResult>& results) {
  if (context_->pricer.grid() || (work_ > most_eager_work && !is_thorough_)) return false;
  Neighbourhoods& neighbourhoods = node_->relaxation.neighbourhoods;
  bool grew = false;
  for (const PricingResult& result : results) {
    for (const Route& route : result.routes) {
      if (!route.is_loop && &route != &result.routes.front()) continue;
      // A loop that the master cannot take would keep pricing from ever giving a bound.
      const int largest = route.is_loop && is_thorough_ ? max_neighbours : most_eager_neighbours;
      grew = forbid_cycles(route, neighbourhoods, largest) || grew;
    }
  }
  if (grew) {
    master_.remove_if([&](const Route& route) { return breaks_memory(route, neighbourhoods); });
  }
  return grew;
}

bool ColumnGeneration::take_routes(std::vector<PricingResult>& results) {
  const std::int64_t before = context_->counters.routes;
  for (PricingResult& result : results) {
    for (Route& route : result.routes) {
      if (breaks_memory(route, node_->relaxation.neighbourhoods)) continue;
      if (master_.add_if_improving(std::move(route))) ++context_->counters.routes;
    }
  }
  return context_->counters.routes > before;
}

}  // namespace hopt
