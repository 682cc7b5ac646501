#include <gtest/gtest.h>

#include <array>

#include "fixtures/brute_force.hpp"
#include "fixtures/plain_cost.hpp"
#include "fixtures/random_instance.hpp"
#include "search/constructor.hpp"
#include "search/feasibility/obstacles.hpp"
#include "search/feasibility/repair.hpp"

namespace hopt {
namespace {

using namespace fixtures;

/// Small, and often without any schedule.
Instance hard_instance(int seed) {
  Instance instance = seed % 3 == 0 ? random_instance(seed, 6, 1 + seed % 2)
                                    : random_mixed_instance(seed, 6, 1 + seed % 2);
  Random random(seed, 9);
  instance.setup_tables[0] = random_table(random, static_cast<int>(instance.families.size()), 0.4);
  for (Job& job : instance.jobs) {
    if (random.chance(0.6)) job.deadline = job.release + random.between(12, 60);
  }
  return instance;
}

/// Whether the search ends with a schedule that holds every required job.
bool is_repaired(const Instance& instance, const Problem& problem, int seed) {
  constexpr std::int64_t most_work = 20'000'000;
  Random random(seed);
  Repair repair(problem, seed % 2 == 0 ? first_draft(problem, {}, random, {}) : Draft{}, random);
  repair.search(most_work, {});
  const Draft draft = repair.draft({});
  return draft.score.complete() && plain_cost(instance, draft.lines).has_value();
}

TEST(Feasibility, NoSmallInstanceWithAScheduleIsRefusedOrLeftWithoutOne) {
  std::array<int, std::variant_size_v<Obstacle>> proofs{};
  for (int seed = 0; seed < 1200; ++seed) {
    const Instance instance = hard_instance(seed);
    const Problem problem(instance);
    const std::optional<Obstacle> obstacle = find_obstacle(problem);
    if (obstacle) ++proofs[obstacle->index()];
    if (!brute_force_optimum(instance)) continue;
    ASSERT_FALSE(obstacle) << seed;
    ASSERT_TRUE(is_repaired(instance, problem, seed)) << seed;
  }
  for (const int count : proofs) EXPECT_GT(count, 0);
}

struct Kind {
  int lines = 4;
  int families = 10;
  double forbidden = 0;
  std::optional<int> slack{};   ///< The most between a job's hidden end and its deadline.
  std::optional<int> window{};  ///< The most between its release and its hidden start.
  double optional = 0;          ///< The share of jobs that cost nothing to leave out.
  bool has_breaks = false;
};

/// Draws a schedule of 80 jobs, and then rules that it only just obeys.
Instance around_a_schedule(const Kind& kind, int seed) {
  Random random(seed);
  Instance instance{.setup_tables = {random_table(random, kind.families, kind.forbidden)},
                    .calendars = {{"nights", {{300, 400, 400}}}}};
  auto& setups = instance.setup_tables[0].times;
  for (int family = 0; family < kind.families; ++family) {
    instance.families.push_back("F" + std::to_string(family));
    setups[family][(family + 1) % kind.families] = 5;
  }
  const WorkingTime calendar(kind.has_breaks ? instance.calendars[0] : Calendar{}, 10'000);
  for (int line = 0; line < kind.lines; ++line) {
    int family = random.below(kind.families);
    instance.lines.push_back({"L" + std::to_string(line), 0, 0, family});
    if (kind.has_breaks) instance.lines.back().calendar = 0;
    for (Time time = 0; std::ssize(instance.jobs) < 80 * (line + 1) / kind.lines;) {
      const int next = random.below(kind.families);
      if (!setups[family][next]) continue;
      const int duration = random.between(10, 90);
      const Time ready = calendar.after_working(time, setups[family][next].value_or(0));
      time = calendar.first_room(ready, duration) + duration;
      family = next;
      Job job{.id = std::to_string(instance.jobs.size()), .family = family};
      for (int other = 0; other < kind.lines; ++other) {
        if (other == line || random.chance(0.6)) job.durations.push_back({other, duration});
      }
      if (kind.slack) job.deadline = time + random.below(*kind.slack);
      if (kind.window) job.release = std::max<Time>(ready - random.below(*kind.window), 0);
      if (random.chance(kind.optional)) job.reject_penalty = 0;
      instance.jobs.push_back(job);
    }
  }
  random.shuffle(instance.jobs);
  return instance;
}

TEST(Feasibility, FindsAScheduleWhereOneIsHidden) {
  const std::vector<Kind> kinds{{.slack = 60},
                                {.slack = 100, .window = 100},
                                {.lines = 1, .families = 40, .slack = 150, .window = 150},
                                {.lines = 2, .families = 30, .forbidden = 0.85},
                                {.forbidden = 0.6, .slack = 300},
                                {.lines = 2, .families = 30, .forbidden = 0.9, .optional = 0.4},
                                {.slack = 100, .has_breaks = true}};
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    for (int seed = 0; seed < 4; ++seed) {
      const Instance instance = around_a_schedule(kinds[kind], seed);
      const Problem problem(instance);
      ASSERT_FALSE(find_obstacle(problem)) << "kind " << kind << ", seed " << seed;
      EXPECT_TRUE(is_repaired(instance, problem, seed)) << "kind " << kind << ", seed " << seed;
    }
  }
}

}  // namespace
}  // namespace hopt
