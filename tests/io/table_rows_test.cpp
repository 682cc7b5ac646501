// The shapes of a jobs table, and values that are legal but usually slips.
#include "tables_fixture.hpp"

namespace hopt {
namespace {

const std::string both_lines = "id\nL1\nL2\n";

TEST_F(Tables, ALineColumnAssignsJobs) {
  const std::string expected = json("id,duration:L1,duration:L2\na,10,\nb,,7\nc,4,4\nd,5,5\n");
  for (const std::string& lines : {both_lines, std::string()}) {
    EXPECT_EQ(json("id,line,duration\na,L1,10\nb,L2,7\nc,,4\nd,\"l2, l1\",5\n", lines), expected);
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_EQ(
        json("id,Line,Work center,duration\na,10,L1,10\nb,20,L2,7\nc,10,any,4\nd,10,L1|L2,5\n",
             lines),
        expected);
  }
  EXPECT_EQ(json("id,machine,duration:L1,duration:L2\na,L1,10,3\nb,L2,1,7\nc,,4,4\nd,,5,5\n"),
            expected);
  EXPECT_THAT(error("id,line,duration\na,L1,1\nb,L3,1\n", both_lines),
              AllOf(HasSubstr("cell B3"), HasSubstr("unknown line \"L3\"")));
  EXPECT_THAT(error("id,line,duration:L1,duration:L2\na,L2,1,\n"), HasSubstr("no duration there"));
}

TEST_F(Tables, AJobMayHaveARowForEachLine) {
  EXPECT_EQ(
      json("id,line,duration,due,weight\na,L2,15,15,1\nb,L1,10,15,2\na,L1,10,15.0,\nb,L2,,,\n",
           both_lines),
      json("id,duration:L1,duration:L2,due,weight\na,10,15,15,1\nb,10,,15,2\n"));
  EXPECT_THAT(error("id,line,duration,due\na,L1,1,5\na,L2,1,6\n"),
              AllOf(HasSubstr("cell D3"), HasSubstr("another value")));
  EXPECT_THAT(error("id,line,duration\na,L1,1\na,L1,2\n"),
              HasSubstr("earlier row for line \"L1\""));
  read("Job,Operation,Machine,Time\na,1,L1,1\na,2,L2,1\n");
  EXPECT_THAT(warnings, Contains(HasSubstr("operations that follow one another")));
}

TEST_F(Tables, AnOptionGivesIdenticalLines) {
  const std::string expected = json("id,duration\na,1\n", both_lines);
  options.lines = 2;
  EXPECT_EQ(json("id,duration\na,1\n"), expected);
  read("id,duration:L1\na,1\n");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("ignoring --lines 2")));
}

TEST_F(Tables, RowsOfSumsAreNoJobs) {
  const std::string header = "id,family,duration\n";
  const std::string expected = json(header + "a,A,10\nb,A,20\nc,B,5\n");
  for (const char* rows :
       {"a,A,10\nb,A,20\nc,B,5\nTotal Result,,35\n",
        "a,A,10\nb,A,20\nc,B,5\nGesamtergebnis,,35\nAverage,,11.7\n",
        "a,A,10\nb,A,20\nc,B,5\nTotal (3 jobs):,,\n", "a,A,10\nb,A,20\nc,B,5\n,,35\n",
        "a,A,10\nb,A,20\nc,B,5\n,Sum,35\n", "TOTAL,,35\na,A,10\nb,A,20\nc,B,5\n",
        "a,A,10\nb,A,20\nA Total,,30\nc,B,5\nB Total,,5\nGrand Total,,35\n"}) {
    EXPECT_EQ(json(header + rows), expected) << rows;
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("as a row of sums"))) << rows;
  }
  EXPECT_EQ(read("id,duration\na,1\n", "id\nL1\nTotal\n").lines.size(), 1);
}

TEST_F(Tables, JobsThatLookLikeSumsAreKept) {
  EXPECT_EQ(read("id,duration\nTotal 5W-30,7\na,10\nb,17\n").jobs.size(), 3);
  EXPECT_THAT(warnings, IsEmpty());
  for (const char* last : {"Razem,,30\n", "Total 5W-30,4,7\n"}) {
    EXPECT_EQ(read(std::string("id,release,duration\na,1,10\nb,2,20\n") + last).jobs.size(), 3);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("could be a row of sums")));
  }
}

TEST_F(Tables, SlipsGetAWarningThatNamesTheCell) {
  read("id,family,duration\na,A,1\nc,,1\nd,n/a,1\n", "", "from,to,time\nA,A,3\n");
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("cell B3"), HasSubstr("job c has no family"),
                                          HasSubstr("1 more"))));
  read("id,duration:L1,duration:L2\na,60,0\n");
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("cell C2"), HasSubstr("cannot make it"))));
  read("id,duration (min)\na,1\n", "id,available\nL1,2027-03-01 06:00\nL2,n/a\n");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("no available date")));
  read(two_jobs, "", "from,to,time\n");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("no changeovers")));
  read("id,release,due,weight,duration\na,5,46447.5,1,1\nb,6,46448,1,1\nc,7,0,0,1\n");
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("cell C2"), HasSubstr("if it is a date"))));
}

TEST_F(Tables, MinutesAndSecondsAreNotTakenForHours) {
  EXPECT_THAT(error("id,duration (min)\na,90:00\nb,112:30\n"), HasSubstr("(mm:ss)"));
  EXPECT_EQ(first_duration("id,duration (mm:ss)\na,112:30\n"), "112.5");
  EXPECT_EQ(first_duration("id,duration ([h]:mm)\na,112:30\n"), "112.5");
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_EQ(first_duration("id,duration (min)\na,1:30\n"), "90");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("read as hours and minutes")));
}

TEST_F(Tables, ClockTimesAreTimesOfTheOriginsDay) {
  const auto due = [&](const std::string& first, const std::string& second) {
    return read("id,due,weight,duration (min)\na," + first + ",1,9\nb," + second + ",1,9\n")
        .jobs[0]
        .due;
  };
  EXPECT_EQ(due("09:00", "10:00"), 540);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("--origin")));
  options.origin = "2027-03-01 08:00";
  EXPECT_EQ(due("09:00", "10:00"), 60);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("a time of day on 2027-03-01")));
  EXPECT_EQ(due("9:00", "36:00"), 540);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("since the origin")));
  EXPECT_THAT(samples::error_of([&] { due("09:00", "02:00"); }),
              HasSubstr("could be a time of day"));
}

TEST_F(Tables, FamiliesThatDifferInCaseStayApartInAList) {
  const std::string jobs = "id,family,duration\n1,m,10\n2,m,10\n3,M,10\n";
  for (const char* rows : {"m,M,50\nM,m,50\n", "m,M,50\n"}) {
    const Instance instance = read(jobs, "", std::string("from,to,time\n") + rows);
    EXPECT_EQ(check(instance, {{{0, 1, 2}}, {}}).objective(), 50);
  }
  EXPECT_THAT(read(two_jobs, "", "from,to,time\nPE,pe,1\nPE,pvc,2\nPVC,pe,3\n").families,
              ElementsAre("PE", "pvc"));
}

}  // namespace
}  // namespace hopt
