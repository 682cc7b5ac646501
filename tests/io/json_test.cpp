#include <gmock/gmock.h>

#include "fixtures/random_instance.hpp"
#include "io/instance_json.hpp"
#include "io/solution_json.hpp"
#include "samples.hpp"

namespace hopt {
namespace {

using samples::error_of;
using samples::replaced;
using testing::HasSubstr;

struct Damage {
  std::string from, to, message;
};

TEST(InstanceJson, ErrorsNameThePlaceAndTheCause) {
  const std::vector<Damage> damages{
      {R"("due": 50,)", R"("due": 50)", "f:7:61: invalid JSON"},
      {R"("due": 50)", R"("deu": 50)",
       R"(f:7:45: jobs[1].deu (id "B"): unknown key "deu"; the nearest is "due")"},
      {R"("due": 50)", R"("due": 50, "due": 5)", R"(f:7:49: duplicate key "due")"},
      {R"("id": "B")", R"("id": "A")", "f:7:10: job A: duplicate id"},
      {R"("id": "L2")", R"("id": "L1")", R"(duplicate line id "L1")"},
      {R"("L1": 45)", R"("L9": 45)", R"(unknown line "L9")"},
      {R"("family": "PE")", R"("family": "PF")", R"(unknown family "PF"; the nearest is "PE")"},
      {"[null, 10]", "[null]", "setups.standard[1]: the row has 1 entries for 2 families"},
      {", [null, 10]", "", "it has 1 rows for 2 families"},
      {"45", "-45", "job B: the duration on line L1 is negative"},
      {"45", "4.5", "expected a whole number"},
      {"45", "\"45\"", "not the text \"45\""},
      {"45", "18446744073709551615", "overflow"},
      {R"({"L1": 45})", "{}", "no line can make it"},
      {R"("due": 50)", R"("due": 50, "tardiness_weight": 1e15)", "overflow"},
      {"instance/1", "instance/2", R"(expected "hopt-instance/1")"},
      {"45", std::string(100, '['), "nesting is too deep"}};
  for (const Damage& damage : damages) {
    const std::string text = replaced(samples::two_lines, damage.from, damage.to);
    EXPECT_THAT(error_of([&] { parse_instance_json(text, "f"); }), HasSubstr(damage.message));
  }
}

TEST(InstanceJson, RandomInstancesSurviveWriting) {
  for (int seed = 0; seed < 100; ++seed) {
    const std::string text = instance_json(fixtures::random_instance(seed, 8, 3));
    EXPECT_EQ(instance_json(parse_instance_json(text, "f")), text);
  }
}

class SolutionJson : public testing::Test {
 protected:
  Instance instance = parse_instance_json(samples::two_lines, "f");
  Solution solution{.status = Status::feasible,
                    .schedule = {{{1}, {0}}, {}},
                    .objective = 110,
                    .lower_bound = 100};
};

TEST_F(SolutionJson, AllStatsSurviveWriting) {
  solution.stats = {1,
                    2,
                    0.1,
                    4,
                    5,
                    6,
                    7,
                    "target",
                    {{"swo", 8, 9}},
                    {{10, 11}},
                    {{12, 13, 14, 15}},
                    {{"dives", 16}}};
  const std::string text = solution_json(instance, solution);
  const Solution again = parse_solution_json(text, instance, "f");
  EXPECT_EQ(solution_json(instance, again), text);
  EXPECT_EQ(again.schedule, solution.schedule);
  EXPECT_EQ(again.stats.snapshots.at(0).recombination_seconds, 15);
  EXPECT_EQ(again.stats.counters.at("dives"), 16);
}

TEST_F(SolutionJson, BrokenRulesAreFaults) {
  const std::string text = solution_json(instance, solution);
  const std::vector<Damage> damages{{"\"B\"", "\"C\"", "unknown job \"C\""},
                                    {"\"B\"", "\"A\"", "listed twice"},
                                    {"\"L2\"", "\"L1\"", "line L1 is listed twice"},
                                    {"55", "56", "job B runs from 10 to 55, not from 10 to 56"},
                                    {"110", "109", "the objective is 110, not 109"},
                                    {"100", "111", "the lower bound 111 exceeds"}};
  for (const Damage& damage : damages) {
    EXPECT_THAT([&] { parse_solution_json(replaced(text, damage.from, damage.to), instance, "f"); },
                testing::ThrowsMessage<SolutionFault>(HasSubstr(damage.message)));
  }
}

TEST_F(SolutionJson, OtherSolversNeedOnlyTheScheduleAndItsCost) {
  const Solution read = parse_solution_json(
      R"({"objective": 110.0, "lower_bound": 99.2, "solver": "x", "stats": {"trace": 3, "ranks": 1e99},
          "lines": [{"id": "L2", "jobs": [{"id": "A", "start": 0, "end": 80}]},
                    {"id": "L1", "jobs": [{"id": "B", "start": 10, "end": 55}]}]})",
      instance, "f");
  EXPECT_EQ(read.schedule, solution.schedule);
  EXPECT_EQ(read.lower_bound, 100);
}

TEST_F(SolutionJson, TheOrderAloneIsEnough) {
  const std::string text =
      R"({"lines": [{"id": "L2", "jobs": ["A"]}, {"id": "L1", "jobs": [{"id": "B"}]}]})";
  const Solution read = parse_solution_json(text, instance, "f");
  EXPECT_EQ(read.schedule, solution.schedule);
  EXPECT_EQ(read.objective, 110);
  const std::string wrong_end = replaced(text, R"("B")", R"("B", "end": 45)");
  EXPECT_THAT([&] { parse_solution_json(wrong_end, instance, "f"); },
              testing::ThrowsMessage<SolutionFault>(HasSubstr("job B runs from 10 to 55")));
}

TEST_F(SolutionJson, TheRecordOfAFailedRunIsAFault) {
  const std::string text = R"({"format": "hopt-record/1", "status": "failed", "failure": "slow"})";
  EXPECT_THAT([&] { parse_solution_json(text, instance, "f"); },
              testing::ThrowsMessage<SolutionFault>(HasSubstr(R"(holds no schedule: "slow")")));
}

TEST_F(SolutionJson, AWrongSolutionIsNeverWritten) {
  solution.objective = 109;
  EXPECT_THROW(solution_json(instance, solution), std::logic_error);
  solution.schedule.lines = {{0, 1}, {}};
  EXPECT_THROW(solution_json(instance, solution), std::logic_error);
}

}  // namespace
}  // namespace hopt
