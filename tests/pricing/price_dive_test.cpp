#include "pricing/heuristic/price_dive.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "model/generator.hpp"
#include "search/constructor.hpp"
#include "support/geometric.hpp"

namespace hopt {
namespace {

/// The least cost less prices of going on from `end`, over all orders of all the jobs not yet made.
double best_net_cost(const Problem& problem, int line, const LineEnd& end, unsigned made,
                     const std::vector<float>& prices) {
  double best = 0;
  for (const int job : problem.line(line).jobs) {
    if ((made >> job & 1U) != 0) continue;
    const LineEnd next = problem.rules(line).then({end.time, end.family}, job);
    best = std::min(best, static_cast<double>(next.cost) - prices[job] +
                              best_net_cost(problem, line, next, made | 1U << job, prices));
  }
  return best;
}

/// A lower bound, which is highest at the duals.
double lagrangian_value(const Problem& problem, const std::vector<float>& prices) {
  double value = std::accumulate(prices.begin(), prices.end(), 0.0);
  for (int line = 0; line < problem.line_count(); ++line) {
    value += best_net_cost(problem, line, problem.line(line).start(), 0, prices);
  }
  return value;
}

TEST(PriceDive, ItsPricesConvergeToNearlyTheDualsAndPressureMakesAPartition) {
  double optima = 0;
  double before = 0;
  double after = 0;
  double dived = 0;
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    const Instance instance = generate({.jobs = 7, .lines = 3, .seed = seed});
    const Problem problem(instance);
    Random random(seed);
    Meter meter;
    PriceDive dive(problem, first_draft(problem, {}, random, {}), random, {.meters = {&meter}});
    dive.set_prices(std::vector<float>(problem.job_count(), 10));
    before += lagrangian_value(problem, dive.prices());
    for (int sweep = 0; sweep < 400; ++sweep)
      dive.sweep(0, geometric(0.2, 0.003, sweep / 400.0), 0);
    after += lagrangian_value(problem, dive.prices());
    int conflicts = 1;
    for (int sweep = 0; sweep < 200 && conflicts > 0; ++sweep) {
      conflicts = dive.sweep(geometric(0.05, 3, sweep / 200.0), 0.05, 0).conflicts;
    }
    EXPECT_EQ(conflicts, 0) << seed;
    dived += static_cast<double>(fixtures::plain_cost(instance, dive.repaired({}).lines).value());
    optima += static_cast<double>(fixtures::brute_force_optimum(instance).value());
  }
  EXPECT_LT(before, 0.5 * optima);
  EXPECT_GT(after, 0.95 * optima);
  EXPECT_LE(after, optima + 0.01);
  EXPECT_LT(dived, 1.05 * optima);
}

}  // namespace
}  // namespace hopt
