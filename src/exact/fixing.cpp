#include "exact/fixing.hpp"

#include <algorithm>

namespace hopt {
namespace {

/// [group][job]: whether a known route shows that the pair cannot be barred.
std::vector<std::vector<bool>> cleared_pairs(const TreeContext& context, const Lagrangian& bound,
                                             const std::vector<Route>& known,
                                             const Relaxation& relaxation) {
  const Proof& proof = context.proof;
  std::vector cleared(context.pricer.group_count(),
                      std::vector<bool>(context.pricer.problem().job_count()));
  for (const Route& route : known) {
    auto value = static_cast<double>(route.cost);
    for (const int job : route.jobs) value -= proof.to_real(bound.prices.prizes[job]);
    for (std::size_t cut = 0; cut < relaxation.cuts.size(); ++cut) {
      value +=
          coefficient(relaxation.cuts[cut], route) * proof.to_real(bound.prices.penalties[cut]);
    }
    if (route.is_loop || value > proof.to_real(bound.least[route.group] + proof.slack(bound))) {
      continue;
    }
    for (const int job : route.jobs) cleared[route.group][job] = true;
  }
  return cleared;
}

}  // namespace

Time greatest_useful_makespan(const TreeContext& context, const NodeState& node) {
  const Problem& problem = context.pricer.problem();
  const Restrictions& restrictions = node.relaxation.restrictions;
  if (problem.is_separable()) return restrictions.greatest_makespan;
  // Each unit of time past the least makespan adds its weight to the bound.
  const Time room =
      std::max<Cost>(context.proof.goal() - node.bound, 0) / problem.makespan_weight();
  return std::min(restrictions.greatest_makespan, restrictions.least_makespan + room);
}

void fix_by_reduced_cost(TreeContext& context, const Lagrangian& bound,
                         Restrictions& restrictions) {
  const ExactPricer& pricer = context.pricer;
  const Price slack = context.proof.slack(bound);
  for (int job = 0; job < pricer.problem().job_count(); ++job) {
    std::uint8_t& barred = restrictions.barred[pricer.rejection()][job];
    if (barred != 0) continue;
    // The bound counted the prize, or the penalty if that is less.
    const Price penalty = pricer.problem().job(job).omission_cost * bound.prices.scale;
    if (penalty - bound.prices.prizes[job] <= slack) continue;
    barred = 1;
    ++context.counters.fixed;
  }
  if (const auto& grid = pricer.grid()) {
    const auto open = std::ranges::count(restrictions.barred_ends, 0);
    grid->bar_ends(restrictions, bound.prices, bound.least.front() + slack + 1,
                   context.should_stop);
    context.counters.fixed += open - std::ranges::count(restrictions.barred_ends, 0);
  }
}

void fix_assignments(TreeContext& context, const Lagrangian& bound, const std::vector<Route>& known,
                     Relaxation& relaxation) {
  const auto cleared = cleared_pairs(context, bound, known, relaxation);
  auto& barred = relaxation.restrictions.barred;
  // If a bonus above the slack does not make a job's routes the best, they all lose too much.
  const Price bonus = context.proof.slack(bound) + 1;
  if (!context.proof.is_price(bonus)) return;
  std::vector<PricingOrder> orders;
  for (int group = 0; group < context.pricer.group_count(); ++group) {
    for (int job = 0; job < context.pricer.problem().job_count(); ++job) {
      if (barred[group][job] == 0 && !cleared[group][job]) orders.push_back({group, job, bonus});
    }
  }
  const auto results = context.team.price(orders, relaxation, bound.prices, PricingMode::exact);
  for (std::size_t index = 0; index < results.size(); ++index) {
    const PricingOrder& order = orders[index];
    if (results[index].least < bound.least[order.group]) continue;
    barred[order.group][order.favoured_job] = 1;
    ++context.counters.fixed;
  }
}

}  // namespace hopt
