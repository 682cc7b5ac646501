// The arithmetic and the state that the claims of branch and price rest on: the best schedule's
// cost, and Lagrangian bounds in exact fixed point.
#pragma once

#include <optional>
#include <vector>

#include "exact/branch_and_price.hpp"
#include "exact/node_master.hpp"
#include "exact/simple_bounds.hpp"

namespace hopt {

/// The Lagrangian function at some prices, with the cost of the node's least makespan. It is a
/// bound if pricing was exact; docs/design.md gives the argument.
struct Lagrangian {
  FixedPrices prices{};
  std::vector<Price> least{};  ///< By group.
  Price value = 0;
};

class Proof {
 public:
  Proof(const ExactPricer& pricer, const ExactSetup& setup, const SimpleBound& simple);

  [[nodiscard]] bool has_schedule() const { return has_schedule_; }
  /// The best schedule's cost, or more than any schedule can cost.
  [[nodiscard]] Cost cutoff() const { return cutoff_; }
  /// The most that a better schedule can cost.
  [[nodiscard]] Cost goal() const { return cutoff_ - step_; }
  [[nodiscard]] Cost lower_bound() const { return lower_bound_; }
  /// One unit of the LP's objective, in costs. Like the LP it leaves out what all schedules of a
  /// node pay, which is huge where times count from 1970.
  [[nodiscard]] double unit(const Restrictions& restrictions) const;

  void offer(const Schedule& schedule, Cost cost);
  /// For a schedule that the caller already has.
  void note_cost(Cost cost);
  /// `bound` holds for all schedules that are better than the best.
  void raise_lower_bound(Cost bound);

  /// Any prices give a valid bound, so rounding them costs nothing in safety.
  [[nodiscard]] FixedPrices to_prices(const Duals& duals) const;
  [[nodiscard]] bool is_price(Price value) const { return value <= largest_price_; }
  [[nodiscard]] Lagrangian lagrangian(FixedPrices prices, const std::vector<PricingResult>& results,
                                      const Restrictions& restrictions) const;
  [[nodiscard]] double to_real(Price value) const {
    return static_cast<double>(value) / static_cast<double>(scale_);
  }
  /// Up to the next cost that a schedule can have.
  [[nodiscard]] Cost round_up(Price value) const;
  /// What a schedule can lose against this bound and still be better than the best.
  [[nodiscard]] Price slack(const Lagrangian& bound) const { return goal() * scale_ - bound.value; }

 private:
  const ExactPricer* pricer_;
  const ExactSetup* setup_;
  Cost step_;
  Cost cutoff_;
  Cost least_of_jobs_;
  Cost lower_bound_ = 0;
  Price scale_ = 1;
  Price largest_price_;
  bool has_schedule_;
};

}  // namespace hopt
