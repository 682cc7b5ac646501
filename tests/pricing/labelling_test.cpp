#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "fixtures/random_instance.hpp"
#include "fixtures/seed_count.hpp"
#include "pricing/exact/exact_pricer.hpp"
#include "search/line_state.hpp"

namespace hopt {
namespace {

constexpr int jobs = 7;

/// One line with random prizes and branching decisions.
struct Case {
  explicit Case(int seed)
      : problem(std::array{fixtures::random_instance, fixtures::random_mixed_instance,
                           fixtures::random_costed_instance}[seed % 3](seed, jobs, 1)),
        pricer(problem, 1 << 24),
        relaxation(pricer.root_relaxation()),
        random(seed) {
    for (int job = 0; job < jobs; ++job) prices.prizes.push_back(random.between(-10, 90));
    for (int count = random.below(4); count > 0; --count) {
      relaxation.restrictions.forbidden.push_back({random.below(jobs), random.below(jobs)});
    }
    if (random.chance(0.3)) relaxation.restrictions.forced.push_back({0, 1});
    if (!problem.is_separable()) relaxation.restrictions.greatest_makespan = random.below(120);
  }

  void remember_everything() {
    for (int job = 0; job < jobs; ++job) {
      for (int other = 0; other < jobs; ++other) {
        if (other != job) relaxation.neighbourhoods[job].push_back(other);
      }
    }
  }

  /// Over all orders of all subsets, with cuts charged in full.
  [[nodiscard]] Price least_by_enumeration() const {
    Route route;
    return least_after(route, problem.line(0).start(), 0,
                       RouteFilter(pricer, relaxation.restrictions), 0);
  }

  Price least_after(Route& route, LineEnd end, Price prizes, const RouteFilter& filter,
                    Price least) const {
    route.end = end.time;
    if (end.cost - prizes < least && filter.admits(route)) {
      const Cost cost = sequence_cost(problem, 0, route.jobs);
      least = std::min(least, cost - prizes + penalties(route.jobs));
    }
    for (const int job : problem.line(0).jobs) {
      if (std::find(route.jobs.begin(), route.jobs.end(), job) != route.jobs.end()) continue;
      const LineEnd next = problem.rules(0).then(end, job);
      if (next.cost == infeasible) continue;
      route.jobs.push_back(job);
      least = least_after(route, next, prizes + prices.prizes[job], filter, least);
      route.jobs.pop_back();
    }
    return least;
  }

  [[nodiscard]] Price penalties(const std::vector<int>& route) const {
    Price sum = 0;
    for (std::size_t cut = 0; cut < relaxation.cuts.size(); ++cut) {
      const auto visits = std::ranges::count_if(relaxation.cuts[cut].members, [&](int job) {
        return std::ranges::count(route, job) > 0;
      });
      if (visits >= 2) sum += prices.penalties[cut];
    }
    return sum;
  }

  void add_cuts(bool full_memory) {
    for (int first = 0; first + 3 < jobs; ++first) {
      SubsetRowCut cut{.members = {first, first + 1, first + 3}};
      for (int job = 0; job < jobs; ++job) {
        if (full_memory || std::ranges::count(cut.members, job) > 0 || random.chance(0.3)) {
          cut.memory.push_back(job);
        }
      }
      relaxation.cuts.push_back(cut);
      prices.penalties.push_back(random.below(30));
    }
  }

  [[nodiscard]] PricingResult price() const {
    return pricer.price(0, relaxation, prices, PricingMode::exact, [] { return false; });
  }

  Problem problem;
  ExactPricer pricer;
  Relaxation relaxation;
  FixedPrices prices;
  Random random;
};

TEST(Labelling, IsExactWithFullMemory) {
  for (int seed = 0; seed < fixtures::seed_count(240); ++seed) {
    Case line(seed);
    if (line.pricer.grid()) continue;
    line.remember_everything();
    if (seed % 2 == 0) line.add_cuts(true);
    EXPECT_EQ(line.price().least, line.least_by_enumeration()) << seed;
  }
}

TEST(Labelling, NeverOverstatesWithLittleMemory) {
  int loops = 0;
  for (int seed = 0; seed < fixtures::seed_count(240); ++seed) {
    Case line(seed);
    if (line.pricer.grid()) continue;
    line.remember_everything();
    for (std::vector<int>& neighbours : line.relaxation.neighbourhoods) {
      std::erase_if(neighbours, [&](int) { return line.random.chance(0.1 * (seed % 10)); });
    }
    line.add_cuts(false);
    const PricingResult result = line.price();
    EXPECT_LE(result.least, line.least_by_enumeration()) << seed;
    for (const Route& route : result.routes) {
      EXPECT_TRUE(RouteFilter(line.pricer, line.relaxation.restrictions).admits(route)) << seed;
      loops += route.is_loop ? 1 : 0;
    }
  }
  EXPECT_GT(loops, 0);
}

}  // namespace
}  // namespace hopt
