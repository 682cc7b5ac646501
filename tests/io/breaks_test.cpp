#include <functional>

#include "io/tables/tables.hpp"
#include "tables_fixture.hpp"

namespace hopt {
namespace {

constexpr int week = 7 * 24;

/// Hours are counted from Monday 2027-03-01 00:00, and the plan begins on the Wednesday at 02:00.
class Breaks : public Tables {
 protected:
  static constexpr int origin = 2 * 24 + 2;

  Instance with(const std::string& table, const std::string& lines = "id\nNorth\nSouth\n") {
    breaks = table;
    options.origin = "2027-03-03 02:00";
    return read("id,duration (h)\na,1\n", lines);
  }

  /// A letter for each hour of five weeks: # where the line stands still.
  static std::string hours(const std::function<bool(int)>& is_closed) {
    std::string text;
    for (int hour = origin; hour < 5 * week; ++hour) text += is_closed(hour) ? '#' : '.';
    return text;
  }

  static std::string hours(const Instance& instance, int line) {
    const std::optional<int> calendar = instance.lines[line].calendar;
    return hours([&](int hour) {
      const Time time = (hour - origin) * instance.units.ticks_per_unit;
      return calendar && std::ranges::any_of(instance.calendars[*calendar].breaks, [&](Break each) {
               const Time since = time - each.from;
               return since >= 0 &&
                      (each.every ? since % *each.every : since) < each.to - each.from;
             });
    });
  }

  void expect(std::initializer_list<const char*> tables,
              const std::function<bool(int)>& is_closed) {
    for (const char* const table : tables) {
      const Instance instance = with(table);
      EXPECT_EQ(hours(instance, 0), hours(is_closed)) << table;
      EXPECT_THAT(warnings, IsEmpty()) << table;
      EXPECT_EQ(instance_json(parse_tables(format_tables(instance), {})), instance_json(instance));
    }
  }

  std::string error_in(const std::string& rows) {
    return samples::error_of([&] { with("line,days,from,to,every\n" + rows); });
  }
};

TEST_F(Breaks, Nights) {
  expect({"from,to\n22:00,06:00\n", "Days;Start;End\nMon-Sun;10 pm;6 AM\n",
          "from,to,every\n22.00,06.00,day\n", "from,duration\n22:00,8 h\n",
          "from,to\n00:00,06:00\n22:00,24:00\n", "from,to,every\n2027-02-01 22:00,06:00,24 h\n"},
         [](int hour) { return hour % 24 >= 22 || hour % 24 < 6; });
  expect({"days,from,to\nMon-Fri,22:00,06:00\n", "from,to,every\n22:00,06:00,weekdays\n",
          "from,to\n\"Mon, Tues and Wed to Fri 22:00\",6:00\n"},
         [](int hour) { return (hour - 22) % 24 < 8 && (hour - 22) % week < 5 * 24; });
}

TEST_F(Breaks, Weekends) {
  expect({"days\nSat-Sun\n", "reason,from,to\nWeekend,Saturday,Sunday\n", "day\nweekends\n",
          "from,to,every\n2027-03-06,2027-03-07,week\n"},
         [](int hour) { return hour % week >= 5 * 24; });
  expect({"from,to\nFri 22:00,Mon 06:00\n",
          "Start day,Start time,End day,End time\nFriday,22:00,Monday,06:00\n"},
         [](int hour) { return hour % week >= 4 * 24 + 22 || hour % week < 6; });
  expect({"from,to\nWed 01:00,Wed 05:00\n"},
         [](int hour) { return hour % week >= 49 && hour % week < 53; });
}

TEST_F(Breaks, HolidaysAndMaintenance) {
  expect({"date\n2027-03-26\n", "date,from\n2027-03-26,all day\n", "from,to\n26.03.2027,\n",
          "from,to\n26 Mar 2027,26/03/2027\n", "Day,Date\nFri,3/26/2027\n"},
         [](int hour) { return hour / 24 == 25; });
  expect({"date,from,to,every\n2027-03-04,08:00,12:00,2 weeks\n",
          "from,to,every\n2027-03-04 08:00,2027-03-04 12:00,14 d\n"},
         [](int hour) { return hour % (2 * week) >= 80 && hour % (2 * week) < 84; });
}

TEST_F(Breaks, ALineHasTheCommonRowsItsCalendarsAndItsOwn) {
  const Instance instance =
      with("line,calendar,days\n,,Sun\nsouth,,Tue\n,short,Fri\nSouth|East,,Thu\n",
           "id,calendar\nNorth,\nSouth,short\nEast,\nWest,Short\n");
  const auto closed_on = [](std::string_view days) {
    return hours([=](int hour) { return days[hour % week / 24] == '#'; });
  };
  EXPECT_EQ(hours(instance, 0), closed_on("......#"));
  EXPECT_EQ(hours(instance, 1), closed_on(".#.##.#"));
  EXPECT_EQ(hours(instance, 2), closed_on("...#..#"));
  EXPECT_EQ(hours(instance, 3), closed_on("....#.#"));
  with("calendar,days\n,Sun\nshort,Fri\n");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("no line has the calendar \"short\"")));
}

TEST_F(Breaks, TicksAreFineEnoughForThem) {
  const Instance instance = with("from,to\n02:20,02:45\n");
  const JobTiming timing = check(instance, {{{0}, {}}, {}}).lines[0][0];
  EXPECT_EQ(format_time(instance.units, timing.end), "2027-03-03 03:45");
}

TEST_F(Breaks, WhatIsUnclearIsRefused) {
  EXPECT_THAT(error_in(",,22:00,,\n"), HasSubstr("no end"));
  EXPECT_THAT(error_in(",Mon-Fri,22,6,\n"), AllOf(HasSubstr("cell C2"), HasSubstr("22:00")));
  EXPECT_THAT(error_in(",,06:00,06:00,\n"), HasSubstr("for ever"));
  EXPECT_THAT(error_in(",,2027-03-05,2027-03-03,\n"), HasSubstr("must end after"));
  EXPECT_THAT(error_in(",,03/04/2027,,\n"), HasSubstr("--date-order"));
  EXPECT_THAT(error_in(",Mon-Fri,2027-03-05,2027-03-19,\n"), HasSubstr("on weekdays or on dates"));
  EXPECT_THAT(error_in(",Mon-Fri,2027-03-05 22:00,2027-03-19 06:00,\n"),
              HasSubstr("on weekdays or on dates"));
  EXPECT_THAT(error_in(",Sat,,,2 weeks\n"), HasSubstr("needs the date"));
  EXPECT_THAT(error_in("Nord,Sat,,,\n"), HasSubstr("unknown line \"Nord\""));
  EXPECT_THAT(error_in("North,,,,\n"), HasSubstr("does not say when"));
  options.origin.clear();
  breaks = "from,to\n22:00,06:00\n";
  EXPECT_THAT(error("id,duration (h)\na,1\n"), HasSubstr("--origin"));
  breaks = "from,to\n12,13\n";
  EXPECT_THAT(error("id,release,duration (h)\na,2027-03-01,1\n"), HasSubstr("a plain number"));
}

}  // namespace
}  // namespace hopt
