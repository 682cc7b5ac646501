// Pins what the paper's tables measure. Their long runs stand for as long as these figures do: a
// change that moves one must repeat those runs.
#include <gtest/gtest.h>

#include "hopt/io.hpp"
#include "hopt/solve.hpp"
#include "methods/stream.hpp"

namespace hopt {
namespace {

Instance shipped_plant(const std::string& name) {
  return read_instance(HOPT_SOURCE_DIR "/experiments/instances/" + name + ".json");
}

Solution as_published(const Instance& plant, const std::string& method, int iterations,
                      std::uint64_t seed = 1) {
  Options options{.method = method, .iterations = iterations, .seed = seed, .threads = 1};
  if (method == "tabu") {
    options.parameters = {{"variant", "steepest"}};
  } else {
    options.parameters = {{"forbidden_price", "5"}, {"first_schedule", "off"}};
  }
  if (method == "hopt") options.parameters["recombination"] = "plain";
  return solve(plant, options);
}

TEST(PaperBaselines, SwoGivesItsOwnBestEvenWhereTheFirstScheduleIsBetter) {
  const Instance plant = shipped_plant("cable-297");
  const Problem problem(plant);
  int beaten_by_the_first = 0;
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    Swo swo(problem, swo_settings(Settings("swo", {})), Random(seed));
    Cost own = infeasible;
    for (int iteration = 0; iteration < 3; ++iteration) own = std::min(own, swo.iterate().cost());
    EXPECT_EQ(as_published(plant, "swo", 3, seed).objective, own);
    EXPECT_EQ(as_published(plant, "hopt", 3, seed).stats.search_objective, own);
    const Options with_first{.method = "swo", .iterations = 3, .seed = seed, .threads = 1};
    beaten_by_the_first += solve(plant, with_first).objective < own ? 1 : 0;
  }
  EXPECT_GT(beaten_by_the_first, 0);
}

TEST(PaperBaselines, KeepTheirFigures) {
  struct Figures {
    const char* plant;
    Cost swo, hopt, tabu_start, tabu;
  };
  for (const Figures& pinned : {Figures{"cable-297", 14046, 14046, 14171, 12569},
                                Figures{"cellular-297", 16752, 15244, 18218, 16759}}) {
    SCOPED_TRACE(pinned.plant);
    const Instance plant = shipped_plant(pinned.plant);
    const Solution hopt = as_published(plant, "hopt", 40);
    EXPECT_EQ(hopt.stats.search_objective, pinned.swo);
    EXPECT_EQ(hopt.objective, pinned.hopt);
    const Solution tabu = as_published(plant, "tabu", 60);
    EXPECT_EQ(tabu.stats.trace.at(0).objective, pinned.tabu_start);
    EXPECT_EQ(tabu.objective, pinned.tabu);
  }
}

TEST(PaperBaselines, WithoutAFirstScheduleAStartStillCountsAndNoTimeMeansNoSchedule) {
  const Instance plant = shipped_plant("cable-40");
  const Solution good = solve(plant, {.method = "lns", .iterations = 2000, .threads = 1});
  for (const char* method : {"swo", "hopt"}) {
    Options options{
        .method = method, .time_limit = 0, .threads = 1, .parameters = {{"first_schedule", "off"}}};
    EXPECT_EQ(solve(plant, options).status, Status::no_schedule);
    options.start = good.schedule;
    EXPECT_EQ(solve(plant, options).objective, good.objective);
  }
}

}  // namespace
}  // namespace hopt
