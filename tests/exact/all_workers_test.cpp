// Runs alone on threads, and under mpirun from tests/e2e/test_exact.py.
#include <gtest/gtest.h>

#include <atomic>

#include "exact/branch_and_price.hpp"
#include "fixtures/brute_force.hpp"
#include "fixtures/random_instance.hpp"
#include "fixtures/seed_count.hpp"

namespace hopt {
namespace {

/// Every other instance has a makespan, which makes even small ones branch.
TEST(AllWorkers, AgreeWithBruteForceAlsoWhenAnyRankIsStopped) {
  const MpiSession session;
  Ranks ranks = Ranks::world();
  double subtrees = 0;
  for (int seed = 0; seed < fixtures::seed_count(40); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance =
        seed % 2 == 0
            ? fixtures::with_makespan(
                  fixtures::with_priced_arcs(fixtures::random_instance(seed, 7, 2), seed), seed)
            : fixtures::random_costed_instance(seed, 7, 2);
    const Problem problem(instance);
    const std::optional<Cost> optimum = fixtures::brute_force_optimum(instance);
    std::atomic<int> polls = 0;
    int most_polls = std::numeric_limits<int>::max();
    std::optional<Cost> best;
    ExactSetup setup{.threads = ranks.size() == 1 ? 3 : 1,
                     .should_stop = [&] { return ++polls > most_polls; }};
    setup.on_bound = [&](Cost bound) { EXPECT_LE(bound, optimum.value_or(infeasible)); };
    setup.on_schedule = [&](const Schedule& schedule, Cost cost) {
      EXPECT_EQ(check(instance, schedule).fault, std::nullopt);
      EXPECT_EQ(check(instance, schedule).objective(), cost);
      best = cost;
    };
    ExactResult whole = branch_and_price(ranks, problem, setup);
    EXPECT_EQ(whole.end, optimum ? ExactResult::End::optimal : ExactResult::End::no_schedule);
    EXPECT_EQ(whole.lower_bound, optimum.value_or(whole.lower_bound));
    EXPECT_EQ(best, ranks.is_root() ? optimum : std::nullopt);
    subtrees += whole.counters["subtrees_shared"];

    if (ranks.rank() == seed / 2 % ranks.size())
      most_polls = polls.exchange(0) / 8 * (3 + seed % 5);
    EXPECT_LE(branch_and_price(ranks, problem, setup).lower_bound, optimum.value_or(infeasible));
  }
  EXPECT_EQ(subtrees > 0, ranks.is_root());
}

}  // namespace
}  // namespace hopt
