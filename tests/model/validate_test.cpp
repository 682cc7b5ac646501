#include <gmock/gmock.h>

#include <limits>

#include "fixtures/random_instance.hpp"
#include "hopt/errors.hpp"
#include "model/generator.hpp"
#include "model/limits.hpp"

namespace hopt {
namespace {

void expect_refusal(void (*damage)(Instance&), const std::string& message) {
  Instance instance = generate({.jobs = 5, .lines = 2});
  damage(instance);
  EXPECT_THAT([&] { validate(instance); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr(message)));
}

TEST(Validate, AcceptsEveryFeature) {
  for (int seed = 0; seed < 200; ++seed)
    EXPECT_NO_THROW(validate(fixtures::random_mixed_instance(seed, 9, 3)));
}

TEST(Validate, RefusesWhatTheSearchCouldNotBear) {
  expect_refusal([](Instance& plant) { plant.jobs[1].family = 56; }, "C0002: there is no family");
  expect_refusal([](Instance& plant) { plant.jobs[0].durations = {{2, 1}}; }, "no line number 2");
  expect_refusal(
      [](Instance& plant) {
        plant.jobs[0].durations = {{1, 1}, {1, 2}};
      },
      "two durations");
  expect_refusal([](Instance& plant) { plant.lines[0].setup_table = -1; }, "no setup table");
  expect_refusal([](Instance& plant) { plant.lines[0].available = -1; }, "available is negative");
  expect_refusal([](Instance& plant) { plant.setup_tables[0].times[1][0] = -1; }, "negative");
  expect_refusal([](Instance& plant) { plant.setup_tables[0].times[3].pop_back(); }, "55 entries");
  expect_refusal([](Instance& plant) { plant.units.ticks_per_unit = 0; }, "ticks_per_unit");
  expect_refusal([](Instance& plant) { plant.lines.resize(limits::lines + 1); }, "too many lines");
}

TEST(Validate, RefusesBadCalendarsAndMakespanWeights) {
  expect_refusal([](Instance& plant) { plant.makespan_weight = -1; },
                 "makespan_weight is negative");
  expect_refusal([](Instance& plant) { plant.makespan_weight = limits::cost / 2; }, "overflow");
  expect_refusal([](Instance& plant) { plant.lines[1].calendar = 0; }, "no calendar number 0");
  expect_refusal([](Instance& plant) { plant.calendars = {{"c", {{5, 5}}}}; }, "covers no time");
  expect_refusal([](Instance& plant) { plant.calendars = {{"c", {{1, 5, 0}}}}; }, "1 or more");
  expect_refusal([](Instance& plant) { plant.calendars = {{"c"}, {"c"}}; }, "duplicate id");
}

TEST(Validate, RefusesWhatCouldOverflow) {
  expect_refusal([](Instance& plant) { plant.jobs[0].due = std::numeric_limits<Time>::min(); },
                 "overflow");
  expect_refusal([](Instance& plant) { plant.jobs[0].release = limits::time; }, "overflow");
  expect_refusal([](Instance& plant) { plant.setup_weight = limits::cost / 100; }, "overflow");
  expect_refusal(
      [](Instance& plant) {
        plant.jobs[0].reject_penalty = plant.jobs[1].reject_penalty = limits::cost / 2;
      },
      "overflow");
}

}  // namespace
}  // namespace hopt
