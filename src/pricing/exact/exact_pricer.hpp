#pragma once

#include <optional>
#include <vector>

#include "pricing/exact/line_groups.hpp"
#include "pricing/exact/pricing_task.hpp"
#include "pricing/exact/successions.hpp"
#include "pricing/exact/time_grid.hpp"

namespace hopt {

/// Pricing with proofs: on a time grid where the problem has one, and otherwise by labelling.
/// It never changes, so threads share it.
class ExactPricer {
 public:
  /// Each call of price() keeps within `memory_bytes`.
  ExactPricer(const Problem& problem, std::int64_t memory_bytes);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const std::vector<LineGroup>& groups() const { return groups_; }
  [[nodiscard]] int group_count() const { return static_cast<int>(groups_.size()); }
  /// The row of Restrictions::barred that stands for rejection.
  [[nodiscard]] int rejection() const { return group_count(); }
  [[nodiscard]] const std::optional<TimeGrid>& grid() const { return grid_; }

  /// With no decisions, no memory and no cuts.
  [[nodiscard]] Relaxation root_relaxation() const;
  [[nodiscard]] PricingResult price(int group, const Relaxation& relaxation,
                                    const FixedPrices& prices, PricingMode mode,
                                    const StopCheck& should_stop) const;

 private:
  const Problem* problem_;
  std::int64_t memory_bytes_;
  std::vector<LineGroup> groups_;
  Detours detours_;
  std::optional<TimeGrid> grid_;
};

/// Tells which routes keep to some restrictions.
class RouteFilter {
 public:
  RouteFilter(const ExactPricer& pricer, const Restrictions& restrictions)
      : pricer_(&pricer),
        restrictions_(&restrictions),
        successions_(restrictions, pricer.problem().job_count()) {}

  [[nodiscard]] bool admits(const Route& route) const;

 private:
  const ExactPricer* pricer_;
  const Restrictions* restrictions_;
  Successions successions_;
};

}  // namespace hopt
