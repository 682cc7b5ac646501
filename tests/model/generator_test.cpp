#include "model/generator.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <vector>

#include "hopt/errors.hpp"

namespace hopt {
namespace {

template <class Measure>
Time total(const GeneratorSettings& settings, Measure measure) {
  const Instance plant = generate(settings);
  validate(plant);
  Time sum = 0;
  for (const Job& job : plant.jobs) sum += measure(job);
  return sum;
}

TEST(Generator, EachSettingMovesWhatItNames) {
  const auto due = [](const Job& job) { return job.due.value_or(0); };
  const auto window = [&](const Job& job) { return due(job) - job.release; };
  const auto lines = [](const Job& job) { return std::ssize(job.durations); };
  EXPECT_LT(total({.jobs = 200, .load = 1.5}, due), total({.jobs = 200}, due));
  EXPECT_LT(total({.jobs = 200, .tightness = 1}, window), total({.jobs = 200}, window));
  EXPECT_LT(total({.jobs = 200, .eligibility = 0.01}, lines), total({.jobs = 200}, lines));
  EXPECT_NE(total({.jobs = 200, .seed = 2}, due), total({.jobs = 200}, due));
  EXPECT_EQ(total({.jobs = 200, .lines = 1}, lines), 200);
  EXPECT_THROW(generate({.jobs = 0}), InputError);
}

/// Whether the jobs from `job` on can be dealt to their lines, and each line's families then
/// ordered.
bool has_a_schedule(const Instance& plant, std::vector<std::vector<int>>& families,
                    std::size_t job = 0) {
  if (job < plant.jobs.size()) {
    return std::ranges::any_of(plant.jobs[job].durations, [&](const LineDuration& option) {
      families[option.line].push_back(plant.jobs[job].family.value());
      const bool found = has_a_schedule(plant, families, job + 1);
      families[option.line].pop_back();
      return found;
    });
  }
  const auto is_forbidden = [&](int from, int to) {
    return !plant.setup_tables[0].times[from][to];
  };
  for (std::size_t line = 0; line < families.size(); ++line) {
    std::vector<int> order = families[line];
    std::ranges::sort(order);
    order.insert(order.begin(), plant.lines[line].initial_family.value());
    while (std::ranges::adjacent_find(order, is_forbidden) != order.end()) {
      if (!std::next_permutation(order.begin() + 1, order.end())) return false;
    }
  }
  return true;
}

TEST(Generator, LeavesAScheduleWhenItForbidsAllThatItCan) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const int lines = 1 + static_cast<int>(seed % 3);
    const Instance plant = generate(
        {.jobs = 6, .lines = lines, .seed = seed, .cells = std::min(lines, 2), .forbidden = 1});
    std::vector<std::vector<int>> families(lines);
    EXPECT_TRUE(has_a_schedule(plant, families)) << seed;
  }
}

TEST(Generator, MakesSeparateCellsWithAWeeksWork) {
  const Instance plant = generate({.jobs = 297, .cells = 6});
  std::set<std::vector<int>> cells;
  double work = 0;
  for (const Job& job : plant.jobs) {
    std::vector<int> lines;
    for (const auto& [line, duration] : job.durations) {
      lines.push_back(line);
      work += static_cast<double>(duration) / static_cast<double>(job.durations.size());
    }
    cells.insert(lines);
  }
  std::vector<int> all_lines;
  for (const std::vector<int>& cell : cells)
    all_lines.insert(all_lines.end(), cell.begin(), cell.end());
  EXPECT_EQ(cells.size(), 6U);
  EXPECT_EQ(all_lines.size(), 13U);
  EXPECT_NEAR(work / 13 / (24 * 60), 7, 1);
  EXPECT_GT(std::ranges::count_if(plant.jobs, &Job::release), 297 * 3 / 4);
}

TEST(Generator, OverlapAndForbiddenChangeNothingElse) {
  const Instance apart = generate({.jobs = 500, .cells = 6});
  const Instance plant = generate({.jobs = 500, .cells = 6, .overlap = 1.5, .forbidden = 0.4});
  double more_lines = 0;
  for (std::size_t index = 0; index < plant.jobs.size(); ++index) {
    const Job& job = plant.jobs[index];
    const Job& before = apart.jobs[index];
    EXPECT_EQ(std::tie(job.family, job.release, job.due),
              std::tie(before.family, before.release, before.due));
    more_lines += static_cast<double>(job.durations.size() - before.durations.size());
  }
  EXPECT_NEAR(more_lines / 500, 1.5, 0.2);
  double forbidden = 0;
  for (const auto& row : plant.setup_tables[0].times) {
    forbidden += static_cast<double>(std::count(row.begin(), row.end(), std::nullopt));
  }
  EXPECT_NEAR(forbidden / 65 / 65, 0.4, 0.08);
}

TEST(Generator, RefusesSettingsOfTheOtherKindOfPlant) {
  EXPECT_THROW(generate({.jobs = 9, .overlap = 0.1}), InputError);
  EXPECT_THROW(generate({.jobs = 9, .forbidden = 0.1}), InputError);
  EXPECT_THROW(generate({.jobs = 9, .eligibility = 0.5, .cells = 2}), InputError);
  EXPECT_THROW(generate({.jobs = 9, .lines = 3, .cells = 4}), InputError);
  EXPECT_NO_THROW(validate(generate({.jobs = 900, .lines = 1000, .cells = 100, .overlap = 1000})));
}

}  // namespace
}  // namespace hopt
