// What the branch-and-price tree asks of pricing, and what it gets back. A task is self-contained,
// so any thread of any rank can serve it.
#pragma once

#include <cstdint>
#include <tuple>
#include <vector>

#include "search/timing.hpp"

namespace hopt {

/// A cost in fixed point, times FixedPrices::scale. Integer sums keep rounding errors out of
/// bounds.
using Price = std::int64_t;

/// A walk over jobs on one group of interchangeable lines. Unlike a Column it may repeat jobs.
struct Route {
  int group = 0;
  Cost cost = 0;  ///< At its cheapest times, and without the makespan.
  Time end = 0;   ///< The earliest of its last job; 0 for a loop.
  std::vector<int> jobs{};
  /// A cycle that a route could go round again and again at this cost. It occupies no line.
  bool is_loop = false;

  auto fields() { return std::tie(group, cost, end, jobs, is_loop); }
  bool operator==(const Route&) const = default;
};

struct Succession {
  int before = 0;
  int after = 0;

  bool operator==(const Succession&) const = default;
};

/// What branching and reduced-cost fixing have ruled out.
struct Restrictions {
  /// [group][job]. One more row than there are groups: the last stands for rejection.
  std::vector<std::vector<std::uint8_t>> barred{};
  std::vector<Succession> forbidden{};
  std::vector<Succession> forced{};
  std::vector<std::uint8_t> barred_ends{};  ///< By TimeGrid::cell, where there is a grid.
  /// Where the makespan has a weight, the node holds the schedules whose makespan lies between
  /// these. Its bound charges the least, and pricing takes the greatest as every job's deadline.
  /// That keeps the lines apart, although the makespan is no sum over them.
  Time least_makespan = 0;
  Time greatest_makespan = never;

  auto fields() {
    return std::tie(barred, forbidden, forced, barred_ends, least_makespan, greatest_makespan);
  }
};

/// By job: the jobs whose visit a route still remembers there, and so cannot repeat (ng-routes).
using Neighbourhoods = std::vector<std::vector<int>>;
constexpr int max_neighbours = 64;

/// Of three jobs, at most one route of a schedule can hold two. A route is charged only for pairs
/// with nothing but `memory` between them, which keeps labels comparable.
struct SubsetRowCut {
  std::vector<int> members{};
  std::vector<int> memory{};  ///< Sorted; includes the members.

  auto fields() { return std::tie(members, memory); }
};
constexpr int max_cuts = 128;

/// Of a time-indexed relaxation.
struct Resolution {
  Time horizon = 0;  ///< Jobs that end later are left out.
  Time cell = 1;
  int dropped_bits = 0;  ///< Of prices.

  bool operator==(const Resolution&) const = default;
};

/// The part of a node that pricing must respect.
struct Relaxation {
  Restrictions restrictions{};
  Neighbourhoods neighbourhoods{};
  std::vector<SubsetRowCut> cuts{};
  Resolution resolution{};  ///< All that PricingMode::time_indexed looks at.

  auto fields() { return std::tie(restrictions, neighbourhoods, cuts, resolution); }
};

/// Prizes and penalties add up to at most 2^60 in magnitude.
struct FixedPrices {
  Price scale = 1;
  std::vector<Price> prizes{};     ///< By job.
  std::vector<Price> penalties{};  ///< By cut; never negative.

  auto fields() { return std::tie(scale, prizes, penalties); }
};

enum class PricingMode { heuristic, exact, time_indexed };

struct PricingResult {
  /// With PricingMode::exact, no schedule of one line has a lower cost less prizes, even if the
  /// search was cut short. Otherwise the least value found. Never above 0, the value of an empty
  /// line.
  Price least = 0;
  std::vector<Route> routes{};  ///< The best first, then any loops.
  std::int64_t work = 0;        ///< Elementary steps: a measure of time that is reproducible.
  bool out_of_memory = false;

  auto fields() { return std::tie(least, routes, work, out_of_memory); }
};

}  // namespace hopt
