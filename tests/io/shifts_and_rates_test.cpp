#include <fmt/format.h>

#include "io/tables/tables.hpp"
#include "io/understood.hpp"
#include "support/random.hpp"
#include "tables_fixture.hpp"

namespace hopt {
namespace {

class Shifts : public Tables {
 protected:
  /// The plan begins on a Monday at midnight.
  Instance plant(const std::string& lines = "id\nNorth\nSouth\n") {
    options.origin = "2027-03-01 00:00";
    return read("id,duration (h),pausable\na,1,yes\n", lines);
  }

  static bool works(const Instance& instance, int line, Time hour) {
    const std::optional<int> calendar = instance.lines[line].calendar;
    return !calendar || std::ranges::none_of(instance.calendars[*calendar].breaks, [&](Break each) {
      const Time since = hour * instance.units.ticks_per_unit - each.from;
      return since >= 0 && (each.every ? since % *each.every : since) < each.to - each.from;
    });
  }

  std::string week() {
    const Instance instance = plant();
    return working_hours(instance.calendars.at(0), instance.units);
  }

  std::string refusal(const std::string& table) {
    breaks = table;
    return samples::error_of([&] { plant(); });
  }
};

TEST_F(Shifts, LinesWorkInTheirShiftsButNotInTheirBreaks) {
  struct Row {
    int line, from, length, every;
  };
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const auto rows_of = [&](std::string& table, int count) {
      std::vector<Row> rows;
      table = "line,from,to,every\n";
      while (count-- > 0) {
        const Row row{random.below(3) - 1, random.below(60) - 10, 1 + random.below(9),
                      12 * random.below(4)};
        table += fmt::format("{},{},{},{}\n",
                             row.line < 0    ? ""
                             : row.line == 0 ? "L1"
                                             : "L2",
                             row.from, row.from + row.length,
                             row.every == 0 ? "" : std::to_string(row.every));
        rows.push_back(row);
      }
      return rows;
    };
    const std::vector<Row> open = rows_of(shifts, 1 + random.below(4));
    const std::vector<Row> closed = rows_of(breaks, random.below(3));
    const Instance instance = read("id,duration,reject_penalty\na,1,1\n", "id\nL1\nL2\n");
    EXPECT_EQ(instance_json(parse_tables(format_tables(instance), {})), instance_json(instance));
    for (int line = 0; line < 2; ++line) {
      const auto holds = [&](Row row) { return row.line < 0 || row.line == line; };
      for (int time = 0; time < 400; ++time) {
        const auto covers = [&](Row row) {
          const int since = time - row.from;
          return holds(row) && since >= 0 &&
                 (row.every > 0 ? since % row.every : since) < row.length;
        };
        const bool in_shift =
            std::ranges::none_of(open, holds) || std::ranges::any_of(open, covers);
        ASSERT_EQ(works(instance, line, time), in_shift && std::ranges::none_of(closed, covers))
            << shifts << breaks << "line " << line << " at " << time;
      }
    }
  }
}

TEST_F(Shifts, AreShownAsAWorkingWeek) {
  shifts =
      "shift,days,shift_start,shift_end\nEarly,Mon-Fri,06:00,14:00\nLate,Mon-Thu,14:00,22:00\n";
  EXPECT_EQ(week(), "Mon-Thu 06:00-22:00, Fri 06:00-14:00");
  EXPECT_THAT(warnings, IsEmpty());
  breaks = "days,from,to\ndaily,12:00,12:30\n2027-03-26,,\n";
  EXPECT_EQ(week(),
            "Mon-Thu 06:00-12:00 and 12:30-22:00, Fri 06:00-12:00 and 12:30-14:00, but not from "
            "2027-03-26 00:00 to 2027-03-27 00:00");
  breaks.clear();
  shifts = "days,from,to\nSun-Thu,22:00,06:00\n";
  EXPECT_EQ(week(), "Mon-Thu 00:00-06:00 and 22:00-24:00, Fri 00:00-06:00, Sun 22:00-24:00");
  shifts = "date,from,to\n2027-03-02,08:00,20:00\n";
  EXPECT_EQ(week(), "from 2027-03-02 08:00 to 2027-03-02 20:00");
  shifts = "days,start_date,end_date,from,to\nMon-Fri,2027-01-01,9999-12-31,06:00,14:00\n";
  EXPECT_EQ(week(), "Mon-Fri 06:00-14:00");
  shifts = "days,from,to\nMon-Fri,06:00,14:00\n2027-03-06,06:00,12:00\n";
  EXPECT_EQ(week(), "by dates until 2027-03-06 12:00, then Mon-Fri 06:00-14:00");
  shifts = "from,to\n00:00,24:00\n";
  EXPECT_THAT(plant().calendars.at(0).breaks, IsEmpty());
}

TEST_F(Shifts, ARowMayRecurBetweenTwoDates) {
  for (const char* table :
       {"day,start_date,end_date,from,to\nWed,2027-03-01,2027-03-21,08:00,12:00\n",
        "day,start_date,end_date,from,to\nWed,2027-03-03,2027-03-17,08:00,12:00\n",
        "from,to,every\n2027-03-03 08:00,2027-03-17 12:00,weekly\n"}) {
    breaks = table;
    const Instance instance = plant();
    for (int hour = 0; hour < 1000; ++hour) {
      ASSERT_EQ(works(instance, 0, hour), hour > 500 || hour % 168 < 56 || hour % 168 >= 60)
          << table << hour;
    }
  }
}

TEST_F(Shifts, TimesThatWouldBeLostOrMisreadAreRefused) {
  EXPECT_THAT(refusal("days,Von,Bis\nMon-Fri,12:00,12:30\n"), HasSubstr("cell B2"));
  EXPECT_THAT(refusal("days,from,to,from 2,to 2\nMon-Fri,09:00,09:15,12:00,12:30\n"),
              HasSubstr("cell D2"));
  EXPECT_THAT(refusal("days,break\nMon-Fri,12:00 - 12:30\n"), HasSubstr("cell B2"));
  EXPECT_THAT(refusal("date,Hours\n2027-03-04,4\n"), HasSubstr("cell B2"));
  EXPECT_THAT(refusal("date,Last day\n2027-03-04,2027-03-09\n"), HasSubstr("cell B2"));
  EXPECT_THAT(refusal("from,to,Applies\n12:00,12:30,Mon-Fri\n"), HasSubstr("cell C2"));
  EXPECT_THAT(refusal("from,to\n11:30,1:00\n"), HasSubstr("13:00"));
  EXPECT_THAT(refusal("from,to,duration (h)\n20:00,22:00,3\n"), HasSubstr("cell C2"));
  EXPECT_THAT(refusal("from,to,every\n2027-03-03 08:00,2027-03-17 12:00,7 d\n"),
              HasSubstr("for ever"));
  EXPECT_THAT(refusal("name,from,to\nShift 1,06:00,14:00\n"), HasSubstr("shifts.csv"));
  EXPECT_THAT(refusal("calendar,days\nshort,Fri\n"), HasSubstr("no row holds for any line"));
  for (const char* table :
       {"name,from,to\nShift change,13:45,14:15\n", "name,from,to\nNo night shift,22:00,6:00\n",
        "date,Added\n2027-03-26,2027-01-05\n", "from,to,Hours\n12:00,12:30,0:30\n"}) {
    EXPECT_EQ(refusal(table), "no error") << table;
  }
  EXPECT_EQ(refusal("days,from,to\nMon-Fri,06:00,14:00\n"), "no error");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("looks like a shift")));
}

TEST_F(Tables, ADurationIsTheQuantityDividedByTheRate) {
  const std::string expected =
      json("id,family,duration:L1 (h),duration:L2 (h)\na,PE,2,0.5\nb,PVC,1.5,\n");
  const std::string jobs = "id,family,quantity\na,PE,100\nb,PVC,150\n";
  rates = "family,line,rate (per hour)\nPE,L1,50\nPE,L2,200\nPVC,L1,100\n";
  EXPECT_EQ(json(jobs), expected);
  rates = "family,line,Rate (pcs/h)\npe,L1,50\nPE,L2,200\n";
  EXPECT_EQ(json(jobs, "id,Units per hour\nL1,100\nL2,\n"), expected);
  rates = "family,line,rate_per_hour\nPE,L1,50\nPVC,L2,0\nPVC,,100\n";
  EXPECT_EQ(json(jobs, "id,rate (per hour)\nL1,1\nL2,200\n"), expected);
  EXPECT_THAT(warnings, IsEmpty());
  rates.clear();
  options.time_unit = "minutes";
  EXPECT_EQ(
      read("id,Quantity (m)\na,100\n", "id,Speed (m/h)\nL,40\n").jobs[0].durations[0].duration,
      150);
}

TEST_F(Tables, RatesThatDoNotFitTheJobsGetAMessage) {
  EXPECT_THAT(error("id,quantity\na,1\n"), HasSubstr("rates.csv"));
  EXPECT_THAT(error("id,quantity (t)\na,1\n", "id,rate (kg/h)\nL,1\n"), HasSubstr("one unit"));
  for (const char* heading : {"rate (min)", "rate (min/pc)", "rate (€/h)"}) {
    EXPECT_THAT(error("id,quantity\na,1\n", fmt::format("id,{}\nL,1\n", heading)),
                HasSubstr("cell B1"))
        << heading;
  }
  EXPECT_THAT(error("id,quantity\na,1\n", "id,rate\nL,\n"), HasSubstr("cell B2"));
  EXPECT_THAT(error("id,line,quantity\na,L1,1\na,L2,2\n", "id,rate\nL1,1\nL2,1\n"),
              HasSubstr("cell C3"));
  rates = "family,line,rate\nSteel,L,2\nsteel,L,3\n";
  EXPECT_THAT(error("id,family,quantity\na,Steel,1\n"), HasSubstr("another rate"));
  rates = "family,line,rate\nSteel,L,2\n";
  read("id,family,quantity\na,Steal,1\n", "id,rate\nL,1\n");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("no job has"), HasSubstr("did you mean \"Steel\"")));
  EXPECT_EQ(first_duration("id,duration,quantity\na,7,100\n"), "7");
}

TEST_F(Tables, AwkwardRatesAreRoundedToTheSecond) {
  const Instance instance =
      read("id,quantity\na,500\n", "id,rate (per hour)\nA,97\nB,101\nC,103\nD,107\n");
  EXPECT_EQ(instance.units.ticks_per_unit, 3600);
  EXPECT_EQ(instance.jobs[0].durations[0].duration, std::lround(3600 * 500.0 / 97));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("steps of 1 s")));
}

}  // namespace
}  // namespace hopt
