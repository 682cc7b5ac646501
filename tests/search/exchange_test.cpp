#include "search/exchange.hpp"

#include <gtest/gtest.h>

#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "search/lns/exchange_filter.hpp"

namespace hopt {
namespace {

using namespace fixtures;

Exchange random_exchange(const Plan& plan, Random& random) {
  const LineState& first = random.pick(plan.lines());
  const LineState& second = random.pick(plan.lines());
  std::array<int, 4> cuts{random.between(0, first.size()), random.between(0, first.size()),
                          random.between(0, second.size()), random.between(0, second.size())};
  std::sort(cuts.begin(), &first == &second ? cuts.end() : cuts.begin() + 2);
  std::sort(cuts.begin() + 2, cuts.end());
  return {{first.line(), cuts[0], cuts[1]}, {second.line(), cuts[2], cuts[3]}};
}

Lines exchanged(const Lines& before, const Exchange& move) {
  Lines after = before;
  const auto replace = [&](const Block& leaving, const Block& arriving) {
    std::vector<int>& jobs = after[leaving.line];
    const auto source = before[arriving.line].begin();
    jobs.insert(jobs.erase(jobs.begin() + leaving.begin, jobs.begin() + leaving.end),
                source + arriving.begin, source + arriving.end);
  };
  replace(move.second, move.first);
  replace(move.first, move.second);
  return after;
}

TEST(Exchange, IsCostedFilteredAndMadeAsThePlainCheckerSays) {
  int feasible = 0;
  for (int seed = 0; seed < 400; ++seed) {
    const Instance instance = seed % 3 == 0 ? random_instance(seed, 18, 2)
                                            : random_mixed_instance(seed, 18, 1 + seed % 4);
    const Problem problem(instance);
    Random random(seed);
    Plan plan = random_plan(problem, random);
    ExchangeFilter filter(problem);
    for (int draw = 0; draw < 60; ++draw) {
      const Exchange move = random_exchange(plan, random);
      const Lines after = exchanged(plan.draft().lines, move);
      const std::optional<Cost> cost = plain_cost(instance, after);
      if (!cost) {
        ASSERT_GT(exchange_delta(plan, move, infeasible), infeasible / 2) << seed;
        continue;
      }
      ++feasible;
      const Cost delta = *cost - cost_of_lines(plan) - instance.makespan_weight * plan.makespan();
      ASSERT_EQ(exchange_delta(plan, move, infeasible), delta) << seed;
      ASSERT_EQ(exchange_delta(plan, move, delta), delta) << seed;
      ASSERT_GE(exchange_delta(plan, move, delta - 1), delta) << seed;
      for (const LineState& line : plan.lines()) filter.update(line);
      ASSERT_LT(filter.least_delta(plan, move), static_cast<double>(delta) + 0.5) << seed;
      if (delta > 0 && random.chance(0.8)) continue;
      Exchanger().apply(plan, move);
      ASSERT_EQ(plan.draft().lines, after);
    }
  }
  EXPECT_GT(feasible, 2500);
}

}  // namespace
}  // namespace hopt
