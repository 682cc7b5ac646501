#include "pricing/exact/exact_pricer.hpp"

#include "pricing/exact/labelling.hpp"

namespace hopt {

ExactPricer::ExactPricer(const Problem& problem, std::int64_t memory_bytes)
    : problem_(&problem),
      memory_bytes_(memory_bytes),
      groups_(group_lines(problem)),
      detours_(problem),
      grid_(TimeGrid::of(problem, groups_, memory_bytes)) {}

Relaxation ExactPricer::root_relaxation() const {
  const int jobs = problem_->job_count();
  Relaxation relaxation{.neighbourhoods = Neighbourhoods(jobs)};
  auto& barred = relaxation.restrictions.barred;
  barred.assign(group_count() + 1, std::vector<std::uint8_t>(jobs, 1));
  for (int group = 0; group < group_count(); ++group) {
    for (const int job : problem_->line(groups_[group].line()).jobs) barred[group][job] = 0;
  }
  for (int job = 0; job < jobs; ++job) {
    if (!problem_->job(job).required) barred[rejection()][job] = 0;
  }
  if (grid_) relaxation.restrictions.barred_ends = grid_->impossible_ends();
  return relaxation;
}

PricingResult ExactPricer::price(int group, const Relaxation& relaxation, const FixedPrices& prices,
                                 PricingMode mode, const StopCheck& should_stop) const {
  if (grid_) return grid_->price(relaxation.restrictions, prices, should_stop);
  return price_by_labelling(
      {*problem_, detours_, groups_[group], group, relaxation, prices, memory_bytes_, should_stop},
      mode);
}

bool RouteFilter::admits(const Route& route) const {
  if (route.end > restrictions_->greatest_makespan) return false;
  int before = route.is_loop ? route.jobs.back() : Successions::start;
  for (const int job : route.jobs) {
    if (restrictions_->barred[route.group][job] != 0) return false;
    if (!successions_.allows(before, job)) return false;
    before = job;
  }
  if (!route.is_loop && !successions_.may_be_last(before)) return false;
  const auto& grid = pricer_->grid();
  return !grid || grid->admits(route, *restrictions_);
}

}  // namespace hopt
