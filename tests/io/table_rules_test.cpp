// What is not understood may not change the meaning in silence.
#include <fmt/format.h>

#include "io/tables/column_names.hpp"
#include "support/random.hpp"
#include "tables_fixture.hpp"

namespace hopt {
namespace {

using testing::Not;

TEST_F(Tables, ACellMayNameSeveralLinesInAnyUsualWay) {
  const auto jobs = [](const std::string& cell) {
    return "id,machine,duration\nb,M1,4\nc,M2,4\na,\"" + cell + "\",4\n";
  };
  for (const char* lines : {"", "id\nM1\nM2\n"}) {
    const std::string expected = json(jobs(""), lines);
    for (const char* cell : {"M1/M2", "m2 OR m1", "M1 & M2", "M1 M2", "M1+M2", "Both", "either",
                             "['M1', 'M2']", "['M1' 'M2']", "('M1', 'M2')", "{M1, M2}"}) {
      EXPECT_EQ(json(jobs(cell), lines), expected) << cell;
      EXPECT_THAT(warnings, IsEmpty()) << cell;
    }
    for (const char* cell : {"M1-M3", "M1 to M2", "TBD", "M 1", "M01", "[]"}) {
      EXPECT_THAT(error(jobs(cell), lines), HasSubstr("cell B4")) << cell;
    }
  }
  EXPECT_EQ(read("id,machine,duration\na,Line 1/Line 2,1\nb,Line 2/Line 3,1\n").lines.size(), 3);
  for (const char* cell : {"egal", "M1/Oven"}) {
    read(jobs(cell));
    EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("cell B4"), HasSubstr("of its own"))))
        << cell;
  }
}

TEST_F(Tables, LinesThatOnlyLookAlikeStayApart) {
  EXPECT_EQ(read("id,line,duration\na,Press,1\nb,Press 2,1\nc,1-1,1\nd,11,1\ne,Hot-press,1\n")
                .lines.size(),
            5);
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_EQ(read("id,line,duration\na,M1/M2,1\n", "id\nM1\nM2\nM1/M2\n").jobs[0].durations[0].line,
            2);
}

TEST_F(Tables, RowsThatDifferDoNotMergeInSilence) {
  EXPECT_THAT(error("id,Part no.,line,duration\na,7,L1,1\na,8,L2,1\n"), HasSubstr("cell B3"));
  read("id,Text,line,duration\na,Bolt,L1,1\na,Nut,L2,1\n");
  EXPECT_THAT(warnings, Contains(AllOf(HasSubstr("cell B3"), HasSubstr("make one job"))));
  read("id,line,duration\na,L1,1\na,L2,1\n");
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Tables, ADateAndItsTimeMayStandApart) {
  options.time_unit = "hours";
  const std::string expected =
      json("id,duration,release,due,weight\na,1,2027-03-22 06:00,2027-03-22 10:00,1\n");
  for (const char* header :
       {"Release date,Release time,Due date,Due time", "Ready date,Time,Delivery date,Due time",
        "release,Ready time,Ship date,Ship time"}) {
    EXPECT_EQ(json(fmt::format("id,duration,{},weight\na,1,2027-03-22,6:00,2027-03-22,10 am,1\n",
                               header)),
              expected)
        << header;
  }
}

TEST_F(Tables, TheOriginIsReadLikeTheOtherDates) {
  const auto origin = [&](const char* text, const char* due) {
    options.origin = text;
    return format_time(read(fmt::format("id,duration (h),due\na,1,{}\n", due)).units, 0);
  };
  EXPECT_EQ(origin("01.03.2027 06:00", ""), "2027-03-01 06:00");
  EXPECT_EQ(origin("03/01/2027 06:00", "03/25/2027"), "2027-03-01 06:00");
  EXPECT_THAT(samples::error_of([&] { origin("03/01/2027", ""); }), HasSubstr("ambiguous"));
}

TEST_F(Tables, SetupsAreReadWholeOrRefused) {
  const std::string jobs = "id,family,duration\na,A,1\nb,B,1\n";
  const auto cost = [&](const std::string& setups) {
    return check(read(jobs, "", setups), {{{0, 1}}, {}}).objective();
  };
  EXPECT_EQ(cost(",A,B\nInitial,5,7\nA,0,3\nB,4,0\n"), 8);
  EXPECT_EQ(cost("from,to,time\nStart,A,5\nStart,B,7\nA,B,3\nB,A,4\n"), 8);
  EXPECT_EQ(cost("Colour from,Colour to,time\nA,B,3\nB,A,4\n"), 3);
  EXPECT_EQ(cost(",A,B\nCleaned,5,7\nA,0,3\nB,4,0\n"), 3);
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("cell A2"), HasSubstr("unused"))));
  EXPECT_THAT(error(jobs, "", "Old,New,Length\nA,B,3\nB,A,4\n"), HasSubstr("no header"));
  EXPECT_THAT(error(jobs, "", ",A,B\nA,0,long\nB,4,short\n"), HasSubstr("cell C2"));
  EXPECT_THAT(error(jobs, "", ",A,B\nA,no,yes\nB,yes,no\n"), HasSubstr("cell B2"));
  EXPECT_THAT(error(jobs, "", ",A,B\nA,,x\nB,,\n"), HasSubstr("cell C2"));
  EXPECT_THAT(error(jobs, "", "setups,from,to,time\nfast,A,B,3\n"), HasSubstr("no line uses"));
}

TEST_F(Tables, WhatIsNotModelledIsNamedAsThat) {
  read("id,duration,Predecessors,Operator,Run no.,Lead time\na,1,,Kim,1,2\n");
  EXPECT_THAT(warnings,
              ElementsAre(AllOf(HasSubstr("not model precedences"),
                                HasSubstr("not model operators"), Not(HasSubstr("did you mean")))));
}

TEST_F(Tables, FractionsThatCannotBeExactAreRoundedWithOneWarning) {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    options.time_unit = std::array{"", "minutes", "hours", "days"}.at(seed % 4);
    std::string jobs = "id,duration,due,tardiness_weight\n";
    Schedule in_order{{{}}, {}};
    double time = 0;
    double cost = 0;
    for (int job = 0; job < (seed < 8 ? 20 : 2000); ++job) {
      const double duration = 1 + 9 * random.unit();
      const double due = 10 * random.unit();
      const double weight = 1 + 99 * random.unit();
      jobs += fmt::format("{},{},{},{}\n", job, duration, due, weight);
      in_order.lines[0].push_back(job);
      time += duration;
      cost += weight * std::max(time - due, 0.0);
    }
    const Instance instance = read(jobs);
    const double found = static_cast<double>(check(instance, in_order).objective()) /
                         static_cast<double>(instance.units.cost_scale);
    EXPECT_NEAR(found / cost, 1, 1e-3) << seed;
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("rounding times to steps of"))) << seed;
  }
}

/// The plant has every column that hopt reads, so no new heading can rightly add to its meaning.
TEST_F(Tables, RenamingOrAddingAColumnGivesTheSameInstanceOrAMessage) {
  using Columns = std::vector<std::vector<std::string>>;
  const Columns timetable{{"line", "M1", ""},
                          {"calendar", "", "day"},
                          {"days", "Wed", "Mon-Fri"},
                          {"start_date", "2027-03-03", ""},
                          {"end_date", "2027-06-30", ""},
                          {"from", "08:00", "22:00"},
                          {"to", "10:00", "23:00"},
                          {"duration", "2 h", ""},
                          {"every", "2 weeks", ""},
                          {"reason", "Oiling", "Cleaning"}};
  const std::map<std::string, Columns> plant{
      {"jobs",
       {{"id", "a", "b"},
        {"family", "PE", "PVC"},
        {"line", "M1", "M2"},
        {"quantity", "30", "45"},
        {"release", "2027-03-01 07:00", "2027-03-01 09:00"},
        {"due", "2027-03-02 07:00", "2027-03-02 09:00"},
        {"deadline", "2027-04-02 07:00", "2027-04-02 09:00"},
        {"late_penalty", "5", "6"},
        {"tardiness_weight", "1", "2"},
        {"reject_penalty", "70", "80"},
        {"pausable", "yes", "no"},
        {"earliness_weight", "0", "0"},  // Any other would be refused for the breaks.
        {"cost:M1", "7", "8"},
        {"cost:M2", "9", "4"}}},
      {"lines",
       {{"id", "M1", "M2"},
        {"available", "2027-03-01 06:00", "2027-03-01 08:00"},
        {"initial_family", "PE", "PVC"},
        {"setups", "fast", "fast"},
        {"calendar", "", "day"},
        {"rate", "60", "90"},
        {"fixed_cost", "20", "25"}}},
      {"setups",
       {{"setups", "fast", "fast"},
        {"line", "", ""},
        {"from", "PE", "PVC"},
        {"to", "PVC", "PE"},
        {"time", "1", "2"},
        {"cost", "11", "12"}}},
      {"rates", {{"family", "PE", "PVC"}, {"line", "M1", "M2"}, {"rate", "30", "15"}}},
      {"breaks", timetable},
      {"shifts", timetable}};
  std::vector<std::string_view> headings{"",         "Notes",      "Customer",   "Priority",
                                         "Operator", "Start date", "Weight (kg)"};
  using namespace columns;
  for (const auto* names :
       {&job_id,     &duration, &quantity,     &rate,        &family,           &family_stand_ins,
        &release,    &due,      &deadline,     &weight,      &late_penalty,     &line,
        &available,  &calendar, &from_family,  &setup_time,  &break_days,       &break_date,
        &break_from, &break_to, &break_to_day, &break_every, &earliness_weight, &fixed_cost,
        &cost}) {
    headings.insert(headings.end(), names->begin(), names->end());
  }
  const std::vector<std::string> values{"",    "3",     "0.5", "M1",         "PE",
                                        "yes", "12:00", "Sat", "2027-03-05", "12:00-12:30"};
  options = {.time_unit = "hours",
             .on_warning = [&](const std::string& text) { warnings.push_back(text); }};
  const auto json_of = [&](const std::map<std::string, Columns>& tables) {
    std::map<std::string, std::string> texts;
    for (const auto& [name, table] : tables) {
      for (int row = 0; row < 3; ++row) {
        for (const auto& column : table)
          texts[name] += column[row] + (&column == &table.back() ? "\n" : ",");
      }
    }
    warnings.clear();
    return instance_json(read_tables(texts, options));
  };
  const std::string expected = json_of(plant);
  ASSERT_THAT(warnings, IsEmpty());
  int same = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const auto any_of = [&](auto& items) -> auto& {
      return *std::next(items.begin(), random.below(std::ssize(items)));
    };
    auto changed = plant;
    auto& [name, table] = any_of(changed);
    std::string heading(any_of(headings));
    if (seed % 2 == 0) {
      std::string& old = any_of(table)[0];
      old = seed % 6 == 0 ? old.substr(1) : heading;
    } else {
      table.insert(table.begin() + random.below(std::ssize(table) + 1),
                   {heading, any_of(values), any_of(values)});
    }
    std::string found;
    if (samples::error_of([&] { found = json_of(changed); }) != "no error") continue;
    same += found == expected ? 1 : 0;
    EXPECT_TRUE(found == expected || !warnings.empty())
        << "seed " << seed << ": " << heading << " in " << name;
  }
  EXPECT_GT(same, 300);
}

}  // namespace
}  // namespace hopt
