// Line costs, fixed costs, setup costs and earliness, in JSON, tables and stored schedules.
#include "fixtures/random_instance.hpp"
#include "fixtures/temporary_folder.hpp"
#include "io/schedule_csv.hpp"
#include "io/solution_json.hpp"
#include "io/tables/tables.hpp"
#include "support/files.hpp"
#include "support/random.hpp"
#include "tables_fixture.hpp"

namespace hopt {
namespace {

constexpr const char* costed_json = R"({"format": "hopt-instance/1",
"families": ["PE", "PVC"],
"setup_costs": {"dear": [[1, 20], [30, 4]]},
"lines": [{"id": "L1", "initial_family": "PE", "fixed_cost": 100, "setup_costs": "dear"},
          {"id": "L2", "fixed_cost": 900}],
"jobs": [{"id": "A", "family": "PVC", "due": 50, "earliness_weight": 2, "tardiness_weight": 9,
          "durations": {"L1": 10, "L2": 10}, "line_costs": {"L2": 7, "L1": 5}},
         {"id": "B", "family": "PE", "due": 55, "tardiness_weight": 3, "deadline": 70,
          "durations": {"L1": 10}}]})";
/// A, then B on L1, without earliness and lateness.
constexpr Cost untimed_cost = 100 + 20 + 30 + 5;

TEST(FurtherCosts, AreReadFromJson) {
  const CheckResult result = check(parse_instance_json(costed_json, "f"), {{{0, 1}, {}}, {}});
  EXPECT_EQ(result.objective(), untimed_cost + 2 * 5);
  EXPECT_EQ(result.lines[0][0].start, 35);
}

TEST(FurtherCosts, ErrorsInJsonNameTheirPlace) {
  const auto error = [](const char* from, const char* to) {
    return samples::error_of(
        [&] { parse_instance_json(samples::replaced(costed_json, from, to), "f"); });
  };
  EXPECT_THAT(error("[30, 4]", "[null, 4]"), AllOf(HasSubstr("f:3:"), HasSubstr("dear[1][0]")));
  EXPECT_THAT(error("[30, 4]", "[-30, 4]"), AllOf(HasSubstr("f:3:"), HasSubstr("PVC -> PE")));
  EXPECT_THAT(error(", [30, 4]", ""), AllOf(HasSubstr("f:3:"), HasSubstr("1 rows")));
  EXPECT_THAT(error(R"("dear"})", R"("deer"})"), AllOf(HasSubstr("f:4:"), HasSubstr("dear")));
  EXPECT_THAT(error("900", "-900"), AllOf(HasSubstr("f:5:"), HasSubstr("fixed_cost")));
  EXPECT_THAT(error(R"("L2": 7)", R"("L3": 7)"),
              AllOf(HasSubstr("f:7:"), HasSubstr("unknown line")));
  EXPECT_THAT(error(R"("families")", R"("makespan_weight": 1, "families")"),
              AllOf(HasSubstr("f:6:"), HasSubstr("cannot be combined")));
}

TEST(FurtherCosts, ThatAreZeroLeaveTheTextAsItWas) {
  Instance instance = parse_instance_json(samples::two_lines, "f");
  const std::string before = instance_json(instance);
  instance.jobs[0].line_costs = {{1, 0}};
  EXPECT_EQ(instance_json(instance), before);
  instance.jobs[0].line_costs = {{1, 1}};
  EXPECT_NE(instance_json(instance), before);
}

TEST(FurtherCosts, SurviveJsonAndTables) {
  int valid = 0;
  for (int seed = 0; seed < 200; ++seed) {
    Instance instance = fixtures::random_costed_instance(seed, 1 + seed % 6, 1 + seed % 4);
    if (seed % 3 == 0)
      instance.units = {.time_unit = "hours", .ticks_per_unit = 4, .cost_scale = 8};
    const Instance from_json = parse_instance_json(instance_json(instance), "f");
    const Instance from_tables = parse_tables(format_tables(instance), {});
    Random random(seed);
    for (int trial = 0; trial < 20; ++trial) {
      Schedule schedule{.lines = std::vector<std::vector<int>>(instance.lines.size())};
      for (int job = 0; job < std::ssize(instance.jobs); ++job) {
        const auto& durations = instance.jobs[job].durations;
        (durations.empty() ? schedule.rejected : schedule.lines[random.pick(durations).line])
            .push_back(job);
      }
      for (std::vector<int>& jobs : schedule.lines) random.shuffle(jobs);
      const CheckResult expected = check(instance, schedule);
      valid += expected.fault ? 0 : 1;
      for (const Instance* again : {&from_json, &from_tables}) {
        EXPECT_EQ(check(*again, schedule).fault, expected.fault) << seed;
        EXPECT_EQ(check(*again, schedule).objective(), expected.objective()) << seed;
      }
    }
  }
  EXPECT_GT(valid, 500);
}

TEST_F(Tables, FurtherCostsHaveUnitsAndDecimals) {
  options.time_unit = "minutes";
  const Instance instance = read(
      "Job;Family;Duration (min);Due (min);Deadline (min);Earliness weight (per hour);Cost: l1 "
      "(EUR);cost:L2\n"
      "A;PE;30;120;100;1,5;2,25 €;9\nB;PVC;30;;;;;-\n",
      "Line,Fixed cost ($),initial_family\nL1,10.5,PVC\nL2,,\n",
      "from,to,time (min),cost,line\nPE,PVC,5,3,\nPVC,PE,0,4,\nPE,PVC,,0.75,L1\n");
  EXPECT_THAT(warnings, IsEmpty());
  const CheckResult result = check(instance, {{{0, 1}, {}}, {}});
  EXPECT_EQ(format_cost(instance.units, result.earliness_cost), "0.5");
  EXPECT_EQ(format_cost(instance.units, result.assignment_cost), "2.25");
  EXPECT_EQ(format_cost(instance.units, result.fixed_cost), "10.5");
  EXPECT_EQ(format_cost(instance.units, result.setup_cost), "9.75");
  EXPECT_EQ(instance_json(parse_tables(format_tables(instance), {})), instance_json(instance));
}

TEST_F(Tables, SetupCostsNeedNoTimes) {
  const Instance instance = read(two_jobs, "", "from,to,cost\nPE,PVC,3\nPVC,PE,4\n");
  EXPECT_THAT(instance.setup_tables, IsEmpty());
  EXPECT_EQ(check(instance, {{{1, 0}, {}}, {}}).setup_cost, 3);
  EXPECT_THAT(error(two_jobs, "", "from,to,cost\nPE,PVC,3\nPE,PVC,4\n"),
              AllOf(HasSubstr("cell C3"), HasSubstr("another cost")));
  EXPECT_THAT(error(two_jobs, "", "from,to,cost\nPE,PVC,3\nPVC,PE,-4\n"), HasSubstr("cell C3"));
  EXPECT_THAT(error("id,line,duration,cost:L1\na,L1,1,2\na,L2,1,3\n"), HasSubstr("cell D3"));
}

TEST_F(Tables, WhatOnlyLooksLikeAFurtherCostIsIgnoredWithAWarning) {
  const std::string expected = json("id,duration,due,weight\na,1,5,1\n");
  for (const auto& [heading, hint] : {std::pair("Cost: material", "unknown line"),
                                      {"Cost", "cost:LINE"},
                                      {"Holding cost", R"(did you mean "earliness_weight")"}}) {
    EXPECT_EQ(json(std::string("id,duration,due,weight,") + heading + "\na,1,5,1,8\n"), expected);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr(hint)));
  }
  EXPECT_THAT(
      read(two_jobs, "", "from,to,time,cost\nPE,PVC,3,high\nPVC,PE,4,low\n").setup_cost_tables,
      IsEmpty());
  read("id,duration,earliness_weight\na,1,5\n");
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("being early"), HasSubstr("never applies"))));
}

TEST_F(Tables, MinimisingTheMakespanDropsTheFurtherCosts) {
  options.minimise = "makespan";
  const Instance instance = read("id,family,duration,due,earliness_weight,cost:L\na,A,6,50,1,2\n",
                                 "id,fixed_cost,initial_family\nL,3,A\n", "from,to,cost\nA,A,4\n");
  EXPECT_EQ(check(instance, {{{0}}, {}}).objective(), 6);
}

TEST(StatedTimes, AreCostedAsStatedOrRefused) {
  const Instance instance = parse_instance_json(costed_json, "f");
  const auto stated = [&](const std::string& jobs) {
    return parse_solution_json(R"({"lines": [{"id": "L1", "jobs": [)" + jobs + "]}]}", instance,
                               "s");
  };
  EXPECT_EQ(stated(R"("A", "B")").objective, untimed_cost + 10);
  const StatedSolution dearer = stated(R"({"id": "A", "start": 0}, {"id": "B", "end": 60})");
  EXPECT_EQ(dearer.objective, untimed_cost + 2 * 40 + 3 * 5);
  EXPECT_EQ(parse_solution_json(solution_json(instance, dearer), instance, "s").starts,
            (Starts{{0, 50}, {}}));
  const auto error = [&](const char* second) {
    return samples::error_of(
        [&] { stated(std::string(R"({"id": "A", "start": 5}, {"id": "B")") + second + "}"); });
  };
  EXPECT_THAT(error(R"(, "start": 14)"), HasSubstr("s: job B cannot start at 14"));
  EXPECT_THAT(error(R"(, "start": 61)"), HasSubstr("after its deadline"));
  EXPECT_THAT(error(R"(, "start": 20, "end": 31)"), HasSubstr("runs from 20 to 30"));
  EXPECT_THAT(error(R"(, "end": -1e300)"), HasSubstr("job B"));
  EXPECT_THAT(error(R"(, "start": 20.5)"), HasSubstr("not from 20.5"));
  EXPECT_THAT(error(""), HasSubstr("for all jobs of a line"));
}

TEST(StatedTimes, ComeFromATableInTheUsersTerms) {
  const TemporaryFolder folder;
  const std::filesystem::path path = folder.path() / "schedule.csv";
  Instance instance = parse_instance_json(costed_json, "f");
  const Schedule schedule{{{0, 1}, {}}, {}};
  const Starts starts{{9, 48}, {}};
  const std::int64_t origin = 1'803'880'800;
  for (const Units& units :
       {Units{}, Units{"hours", 8}, Units{"hours", 3}, Units{"minutes", 2, 1, origin}}) {
    instance.units = units;
    write_file(path, schedule_csv(instance, schedule, starts));
    EXPECT_EQ(read_stated_solution(path, instance).starts, starts) << units.ticks_per_unit;
    EXPECT_EQ(read_solution(path, instance).objective, untimed_cost + 10);
  }
  instance.units.ticks_per_unit = 1000;  // Dates have no place for these.
  write_file(path, schedule_csv(instance, schedule));
  EXPECT_EQ(read_stated_solution(path, instance).objective, untimed_cost + 10);
}

TEST(Stats, KeepTheTraceOfBoundsIfThereIsOne) {
  const Instance instance = parse_instance_json(costed_json, "f");
  Solution solution{Status::feasible, {{{0, 1}, {}}, {}}, untimed_cost + 10};
  EXPECT_THAT(solution_json(instance, solution), testing::Not(HasSubstr("bound_trace")));
  solution.stats.bound_trace = {{0.5, 7}};
  const Stats stats = parse_solution_json(solution_json(instance, solution), instance, "s").stats;
  ASSERT_EQ(stats.bound_trace.size(), 1U);
  EXPECT_EQ(stats.bound_trace[0].objective, 7);
}

}  // namespace
}  // namespace hopt
