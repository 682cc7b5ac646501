#include "io/tables/tables.hpp"

#include <gmock/gmock.h>

#include "fixtures/random_instance.hpp"
#include "io/instance_json.hpp"
#include "io/schedule_csv.hpp"
#include "io/units.hpp"
#include "tables_fixture.hpp"

namespace hopt {
namespace {

TEST_F(Tables, ListAndMatrixGiveTheJsonExample) {
  Instance expected = parse_instance_json(samples::two_lines, "f");
  expected.name = "tables";
  for (const char* setups : {"from,to,time\nPE,PE,10\nPE,PVC,35\nPVC,PE,forbidden\nPVC,PVC,10\n",
                             "Changeovers;;week 3\n\n;;PE;PVC\n;pe;10;35\n;pvc;Forbidden;10\n"}) {
    const Instance instance =
        read(two_jobs, "id,setups,initial_family\nL1,standard,PE\nL2,standard,\n", setups);
    EXPECT_EQ(instance_json(instance), instance_json(expected));
    EXPECT_THAT(warnings, IsEmpty());
  }
}

TEST_F(Tables, ALinesOwnRowsOverrideTheCommonOnes) {
  const Instance instance =
      read(two_jobs, "", "from,to,time,line\nPE,PVC,7,l2\nPE,PVC,5,\nPVC,PE,6,\n");
  const auto times = [&](int line) {
    return instance.setup_tables[instance.lines[line].setup_table.value()].times;
  };
  EXPECT_THAT(times(0), ElementsAre(ElementsAre(0, 5), ElementsAre(6, 0)));
  EXPECT_THAT(times(1), ElementsAre(ElementsAre(0, 7), ElementsAre(6, 0)));
}

TEST_F(Tables, DatesAndFractionsComeBackInTheUsersTerms) {
  const Instance instance = read(
      " ID ;Release;Due date;Late Penalty;tardiness_weight;DURATION: Línea (h)\n"
      "=A;04.03.2027 06:00;04.03.2027 07:00;2,50 €;0,1;1,5\nB;;;;;0,333333333333333\n",
      "id,available\nLÍNEA,0\n");
  const Schedule schedule{{{0, 1}}, {}};
  EXPECT_THAT(
      schedule_csv(instance, schedule),
      testing::EndsWith("LÍNEA,1,'=A,0,2027-03-04 06:00,2027-03-04 07:30,0.5,,2027-03-04 07:00\n"
                        "LÍNEA,2,B,0,2027-03-04 07:30,2027-03-04 07:50,0,,\n"));
  EXPECT_EQ(format_cost(instance.units, check(instance, schedule).objective()), "2.55");
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Tables, AmbiguousNumbersNeedEvidenceOrTheOption) {
  EXPECT_THAT(error("id;duration:L\nA;1,250\n"),
              testing::AllOf(HasSubstr("cell B2"), HasSubstr("--decimal-mark")));
  EXPECT_EQ(first_duration("id;duration:L\nA;1,250\nB;2,5\n"), "1.25");
  EXPECT_EQ(first_duration("id;duration:L\nA;1,250\nB;2.5\n"), "1250");
  EXPECT_EQ(first_duration("id;duration:L\nA;1 250\n"), "1250");
  options.decimal_mark = "point";
  EXPECT_EQ(first_duration("id;duration:L\nA;1,250\n"), "1250");
  EXPECT_THAT(error("id;duration:L\nA;2,5\n"), HasSubstr("not a number with --decimal-mark point"));
}

TEST_F(Tables, AmbiguousDatesNeedEvidenceOrTheOption) {
  EXPECT_THAT(samples::error_of([&] { first_due("A,1,03/04/2027 8:00\n"); }),
              testing::AllOf(HasSubstr("cell C2"), HasSubstr("--date-order")));
  EXPECT_EQ(first_due("A,1,03/04/2027 8:00\nB,1,25/04/2027 8:00\n"), "2027-04-03 08:00");
  options.date_order = "mdy";
  EXPECT_EQ(first_due("A,1,03/04/2027 8:00\n"), "2027-03-04 08:00");
}

TEST_F(Tables, ADayIsDueAtItsEndUnlessToldOtherwise) {
  EXPECT_EQ(first_due("A,1,2027-03-04\n"), "2027-03-05 00:00");
  EXPECT_THAT(warnings, Contains(HasSubstr("--due-time")));
  options.due_time = "start";
  EXPECT_EQ(first_due("A,1,2027-03-04\n"), "2027-03-04 00:00");
}

TEST_F(Tables, ZonesAreBroughtToTheFirst) {
  EXPECT_EQ(first_due("A,1,2027-03-27T08:00+01:00\n"), "2027-03-27 08:00");
  const Instance instance =
      read("id,duration:L (h),due\nA,1,2027-03-27T08:00+01:00\nB,1,2027-03-28T08:00+02:00\n");
  EXPECT_EQ(instance.jobs[1].due.value() - instance.jobs[0].due.value(), 23);
}

TEST_F(Tables, UnitsAreConverted) {
  options.time_unit = "minutes";
  for (const char* jobs :
       {"id,duration:L\nA,1:30\n", "id,duration:L\nA,1.5 h\n", "id,duration:L [s]\nA,5400\n"}) {
    EXPECT_EQ(first_duration(jobs), "90");
  }
}

TEST_F(Tables, WhatCouldBeMisreadIsRefused) {
  EXPECT_THAT(error("id,release,duration:L\nA,2027-03-04,5\n"), HasSubstr("--time-unit"));
  EXPECT_THAT(error("id,due,duration:L (h)\nA,2027-03-04,5\n"), HasSubstr("--origin"));
  EXPECT_THAT(error("id,release,due,duration:L (h)\nA,2027-03-04,46450,5\n"),
              HasSubstr("not a date"));
  EXPECT_THAT(error("id,duration:L,due\nA,1,5,\nB,2,\n"), HasSubstr("the row has 4 cells"));
  EXPECT_THAT(error("id,duration:L,DUE,due\nA,1,2,3\n"), HasSubstr("duplicate column"));
  EXPECT_THAT(error("id,duration:L\nA,1\n\nA,2\n"), HasSubstr("row 4: job A: duplicate id"));
  EXPECT_THAT(error("id,duration:L\nA,#REF!\n"), HasSubstr("cell B2"));
  EXPECT_THAT(error("id,duration:L\nA,1e30\n"), HasSubstr("overflow"));
  EXPECT_THAT(error(two_jobs, "id\nL1\n"), HasSubstr("unknown line \"L2\""));
  EXPECT_THAT(error(two_jobs, "", "from,to,time\nPE,PCV,5\n"), HasSubstr("unknown family \"PVC\""));
  EXPECT_THAT(error(two_jobs, "", "from,to,time\nPE,PVC,5\nPE,PVC,6\n"), HasSubstr("another time"));
  EXPECT_THAT(error(two_jobs, "", ",PE,PVC\nPE,0,1\nPVC,1\n"), HasSubstr("the row has 2 cells"));
}

TEST_F(Tables, WhatIsAssumedIsSaid) {
  EXPECT_EQ(read("id,duration:L,Customer,relase\nA,1,x,1\nB,2,y,1\nTotal,3,,\n").jobs.size(), 2);
  EXPECT_THAT(warnings,
              ElementsAre(HasSubstr("row of sums"),
                          HasSubstr(R"("Customer", "relase" (did you mean "release"?))")));
  read(two_jobs, "", "from,to,time\nPE,PVC,5\n");
  EXPECT_THAT(warnings, Contains(HasSubstr("PVC -> PE")));
  read(two_jobs, "", ",PE,PVC,Remarks\nPE,0,1,checked\nPVC,2,0,\n");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("unknown columns: \"Remarks\"")));
  read("id,due,duration:L\nA,46450.25,1\n");
  EXPECT_THAT(warnings, Contains(HasSubstr("if it is a date")));
}

TEST_F(Tables, EachKindOfColumnMayHaveItsOwnDecimalMark) {
  const std::string header = "id,reject_penalty,duration:L (h)\n";
  EXPECT_EQ(first_duration(header + "a,\"5.315,46\",22.688\nb,100,0.75\n"), "22.688");
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_EQ(first_duration(header + "a,\"5.315,46\",22.688\n"), "22688");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("as thousands")));
  EXPECT_THAT(error("id;duration\na;1.250\nb;2,5\nc;2.5\n"), HasSubstr("ambiguous"));
}

TEST_F(Tables, AWeekdayMayStandBesideADateAndSettlesItsOrder) {
  for (const char* date :
       {"Mon 01.03.2027 06:00", "\"Mo., 01.03.2027, 06:00\"", "Monday 1/3/2027 6:00",
        "01. 03. 2027 06:00", "Mon 03/01/2027 6:00 AM", "2027-03-01 (Mon) 06:00"}) {
    EXPECT_EQ(first_due(std::string("a,1,") + date), "2027-03-01 06:00") << date;
  }
}

TEST_F(Tables, SettingsAreInTheUsersUnits) {
  settings = "Setting,Value\nMakespan weight (per hour),90\nsetups_wait_for_release,TRUE\n";
  options.time_unit = "minutes";
  const Instance instance = read("id,duration,Pausable?\na,2.5,yes\nb,1.5,\n");
  EXPECT_EQ(format_cost(instance.units, check(instance, {{{0, 1}}, {}}).objective()), "6");
  EXPECT_TRUE(instance.setups_wait_for_release);
  EXPECT_TRUE(instance.jobs[0].pausable);
  EXPECT_FALSE(instance.jobs[1].pausable);
  EXPECT_THAT(error("id,duration,pausable\na,1,maybe\n"), HasSubstr("expected yes or no"));
}

TEST_F(Tables, OneOptionMakesTheMakespanTheOnlyCost) {
  options.minimise = "makespan";
  const Instance instance = read("id,family,due,reject_penalty,duration\na,A,1,0,2.5\nb,B,1,,4\n",
                                 "", ",A,B\nA,0,3\nB,3,0\n");
  EXPECT_EQ(format_cost(instance.units, check(instance, {{{0, 1}}, {}}).objective()), "9.5");
  EXPECT_FALSE(instance.jobs[0].reject_penalty);
  EXPECT_THAT(warnings, IsEmpty());
}

TEST(TablesInMemory, AreKnownByTheirNames) {
  EXPECT_THAT(samples::error_of([] {
                read_tables({{"job", ""}});
              }),
              HasSubstr("nearest is \"jobs\""));
  EXPECT_THAT(samples::error_of([] { read_tables({}); }), HasSubstr("no table \"jobs\""));
}

TEST(TablesWriter, RandomInstancesSurviveInAnyUnits) {
  const std::vector<Units> units{{},
                                 {"minutes", 8, 1000, 1'804'185'000},
                                 {"hours", 60, 180, 0},
                                 {"days", 7, 3, 86'400},
                                 {"seconds", 1000, 1, 0}};
  int compared = 0;
  for (int seed = 0; seed < 300; ++seed) {
    Instance instance = seed % 3 == 0 ? fixtures::random_instance(seed, 8, 3)
                                      : fixtures::random_mixed_instance(seed, 8, 3);
    instance.units = units[seed % units.size()];
    if (seed % 7 == 0) instance.calendars.push_back({"none", {}});
    if (seed % 11 == 0) instance.calendars.push_back({"early", {{-56, 7, 840}}});
    if (samples::error_of([&] { validate(instance); }) != "no error")
      continue;  // A job has no gap.
    ++compared;
    EXPECT_EQ(instance_json(parse_tables(format_tables(instance), {})), instance_json(instance));
  }
  EXPECT_GT(compared, 200);
}

}  // namespace
}  // namespace hopt
