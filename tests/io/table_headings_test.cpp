#include <fmt/format.h>

#include "tables_fixture.hpp"

namespace hopt {
namespace {

TEST_F(Tables, TheTextbookTableIsOneLine) {
  const Instance instance = read("Job,Processing time,Due date,Weight\n1,10,10,1\n2,10,10,5\n");
  EXPECT_EQ(check(instance, {{{1, 0}}, {}}).objective(), 10);
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Tables, UsualNamesAndSymbolsMeanTheSame) {
  const std::string rows = "\na,10,1,20,2\nb,5,3,9,4\n";
  const std::string expected = json("id,duration,release,due,tardiness_weight" + rows);
  for (const char* header :
       {"j,p_j,r_j,d_j,w_j", "Job,p,r,d,w", "$j$,$p_{j}$,r(j),d[j],W_J",
        "Job (j),Processing time (p),Release date (r),Due date (d),Weight (w)",
        "JobID,ProcessingTime,ReleaseDate,DueDate,TardinessWeight",
        "ORDER NO.,RUN-TIME,EARLIEST  START,DELIVERY_DATE,TARDINESS COST (EUR)",
        "Work Order #,Proc. time,Ready time,Promised date (dd/mm/yyyy),Job weight"}) {
    EXPECT_EQ(json(header + rows), expected) << header;
    EXPECT_THAT(warnings, IsEmpty()) << header;
  }
}

TEST_F(Tables, OwnNamesWinAndVagueOnesAreLeftAlone) {
  const std::string expected = json("id,duration:L,due,late_penalty\na,10,20,2\n");
  for (const char* extra : {"Weight", "Weight (kg)", "Delivery date", "Due days", "Due (old)",
                            "Time", "Order", "Line", "Priority", "Start date", "Duration total"}) {
    EXPECT_EQ(json(std::string(extra) + ",id,duration:L,due,late_penalty\n7,a,10,20,2\n"),
              expected);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr(extra)));
  }
  EXPECT_FALSE(read("id,duration,Delivery date\na,1,soon\n").jobs[0].due);
}

TEST_F(Tables, IgnoredAndMissingColumnsAreNamed) {
  read("id,duration,Due dtae,Priority,Final deadline,Customer\na,1,2,3,4,x\n");
  EXPECT_THAT(warnings,
              ElementsAre(AllOf(HasSubstr(R"("Due dtae" (did you mean "due"?))"),
                                HasSubstr(R"("Priority" (did you mean "tardiness_weight"?))"),
                                HasSubstr(R"(deadline" (did you mean "deadline"?))"),
                                HasSubstr(R"("Customer"; it could also have line, family)"))));
  EXPECT_THAT(
      error("Week 9\nJob,Duraton,Due\na,1,2\n"),
      HasSubstr(R"((row 2) has no column "duration"; it has "Job", "Duraton" (did you mean)"));
  EXPECT_THAT(error("Thing,Duration\na,1\n"), HasSubstr(R"(no column "id"; it has "Thing")"));
  EXPECT_THAT(error("Duration,Pausable\n1,no\n"), HasSubstr(R"((row 1) has no column "id")"));
  EXPECT_THAT(error("Job,1,2\np,4,5\nd,9,9\n"), HasSubstr("transpose"));
}

TEST_F(Tables, UnitsInHeadingsAreUnderstood) {
  options.time_unit = "minutes";
  const std::string expected = json("id,duration:L1\na,120\n");
  for (const char* heading : {"duration:L1 (hrs.)",
                              "duration:L1 [in hours]",
                              "duration:L1 hrs",
                              "duration:L1 （h）",
                              "duration:L1_h",
                              "duration:L1 in h",
                              "duration (h):L1",
                              "duration:L1 (Std.)",
                              "Processing time: L1 (hour(s))",
                              "Duration L1 (h)",
                              "L1 hours",
                              "Duration (L1) [h]",
                              "Hours on L1",
                              "duration_hours",
                              "DurationInHours",
                              "Duration / h",
                              "Duration: hours",
                              "Hours",
                              "Run hrs",
                              "p (decimal hours)"}) {
    EXPECT_EQ(json(std::string("id,") + heading + "\na,2\n"), expected) << heading;
    EXPECT_THAT(warnings, IsEmpty()) << heading;
  }
  for (const char* heading : {"Penalty per hour", "late_penalty (€/h)", "Weight/hr"}) {
    const Instance instance = read(std::string("id,duration,due,") + heading + "\na,30,0,120\n");
    EXPECT_EQ(check(instance, {{{0}}, {}}).objective(), 60) << heading;
  }
}

TEST_F(Tables, UnitsThatCannotBeUsedAreAskedAbout) {
  for (const char* heading : {"duration:L1 (weeks)", "duration:L1 (min/pc)", "duration (ms)",
                              "duration:L1 (working days)", "duration_weeks"}) {
    EXPECT_THAT(error(std::string("id,") + heading + "\na,2\n"), HasSubstr("cannot use the unit"));
  }
  EXPECT_THAT(error("id,duration:L1 (pcs/h)\na,2\n"), HasSubstr("is a rate"));
  read("id,duration:A (TU),duration:B (TU)\na,2,3\n");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("as part of the line's name")));
}

TEST_F(Tables, NamesThatEndLikeUnitsStayNames) {
  options.time_unit = "minutes";
  for (const auto& [first, second] : std::map<std::string, std::string>{{"Press (S)", "Press (L)"},
                                                                        {"Oven (H)", "Oven (D)"},
                                                                        {"Line D", "Line H"},
                                                                        {"line_d", "line_e"},
                                                                        {"Mill day", "Mill night"},
                                                                        {"A (day shift)", "S"}}) {
    const Instance instance =
        read(fmt::format("id,duration:{},duration:{}\na,60,30\n", first, second));
    EXPECT_EQ(instance.lines[0].id, first);
    EXPECT_EQ(instance.lines[1].id, second);
    EXPECT_EQ(instance.jobs[0].durations[0].duration, 60) << first;
    EXPECT_THAT(warnings, IsEmpty()) << first;
  }
  EXPECT_EQ(read("id,duration:Press (S)\na,60\n", "id\nPress (S)\n").jobs[0].durations[0].duration,
            60);
  read("id,duration:Press (S)\na,60\n");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("reading \"S\" as seconds")));
  const Instance tubes = read("id,family,duration\na,Tube (S),1\n", "", ",Tube (S)\nTube (S),60\n");
  EXPECT_EQ(tubes.setup_tables[0].times[0][0], 60);
}

TEST_F(Tables, TheOtherTablesHaveUsualNamesToo) {
  const std::string expected = json(two_jobs, "id,available,initial_family\nL1,5,PE\nL2,0,\n",
                                    "from,to,time,line\nPE,PVC,7,L1\nPVC,PE,8,\n");
  EXPECT_EQ(json("Order,Product,Due date,Late fee,L1,L2\nA,PVC,90,100,60,80\nB,PE,50,100,45,\n",
                 "Machine,Available from,Current product\nL1,5,PE\nL2,0,\n",
                 "From product,To product,Changeover time,Machine\nPE,PVC,7,L1\nPVC,PE,8,\n"),
            expected);
}

}  // namespace
}  // namespace hopt
