#include "io/benchmarks.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "hopt/io.hpp"
#include "io/instance_json.hpp"
#include "samples.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

using samples::error_of;
using samples::replaced;
using testing::HasSubstr;

constexpr const char* vallada_file = HOPT_SOURCE_DIR "/tests/io/corpus/vallada/seed";
constexpr const char* oas_file = HOPT_SOURCE_DIR "/tests/io/corpus/oas/seed";

TEST(Benchmarks, WtsdsSetupsTakeTimeAndCostNothing) {
  const std::string text = read_file(HOPT_SOURCE_DIR "/tests/io/corpus/wtsds/seed");
  const Instance instance = parse_wtsds(text, "f");
  EXPECT_EQ(check(instance, {{{0, 1}}, {}}).objective(), 2 * (14 - 12) + 3 * (39 - 30));
  EXPECT_EQ(check(instance, {{{1, 0}}, {}}).objective(), 2 * (46 - 12));
  EXPECT_THAT(error_of([&] { parse_wtsds(replaced(text, "1\t0\t9\n", ""), "f"); }),
              HasSubstr("the setup from 1 to 0 is missing"));
}

TEST(Benchmarks, PessoaHasIdenticalLines) {
  EXPECT_EQ(pessoa_line_count("wt50-4m-1"), 4);
  EXPECT_EQ(pessoa_line_count("wt50"), std::nullopt);
  const Instance instance = parse_pessoa("3\n10 20 30\n1 2 3\n5 25 20\n", "f", 2);
  EXPECT_EQ(check(instance, {{{0, 1}, {2}}, {}}).objective(), 1 * 5 + 2 * 5 + 3 * 10);
  EXPECT_THAT(error_of([] { parse_pessoa("2\n1 2\n1 x\n", "f", 2); }),
              HasSubstr("f:3: expected the weight of job J2"));
}

TEST(Benchmarks, ValladaCostsTheMakespanAlone) {
  const Instance instance = read_instance(vallada_file);
  EXPECT_EQ(check(instance, {{{2, 0}, {1}}, {}}).objective(), 7 + 5 + 10);
  EXPECT_EQ(check(instance, {{{2}, {0, 1}}, {}}).objective(), 15 + 7 + 12);
}

TEST(Benchmarks, ValladaNamesWhatIsWrong) {
  const std::string text = read_file(vallada_file);
  const auto error = [](const std::string& damaged) {
    EXPECT_TRUE(looks_like_vallada(damaged));
    return error_of([&] { parse_vallada(damaged, "f"); });
  };
  EXPECT_THAT(error(text.substr(0, text.find("SSD"))), HasSubstr(R"(expected "SSD")"));
  EXPECT_THAT(error(replaced(text, "3\t0\t4", "3\t0")), HasSubstr("f:11: expected a setup time"));
  EXPECT_THAT(error(replaced(text, "\t20", "")), HasSubstr("f:4: the next line of job J2 must"));
  EXPECT_THAT(error("5000 30 1\n30\n0 5"), HasSubstr("too many entries in setup tables"));
  EXPECT_FALSE(looks_like_vallada("3\n10 20 30\n1 2 3\n5 25 20\n"));
}

TEST(Benchmarks, AirlandTakesItsLinesFromThePathOrTheOptions) {
  const std::string file = HOPT_SOURCE_DIR "/tests/io/corpus/airland/seed";
  const Instance two = read_instance(file + "-2");
  EXPECT_EQ(two.name, "seed-2");
  EXPECT_EQ(instance_json(read_instance(file, {.lines = 2})), instance_json(two));
  EXPECT_EQ(check(two, {{{0, 1}, {2}}, {}}).objective(), 145);  // J1 lands at 9, 3 before J2.
  std::vector<std::string> warnings;
  const ReadOptions listening{
      .on_warning = [&](const std::string& text) { warnings.push_back(text); }};
  EXPECT_EQ(check(read_instance(file, listening), {{{2, 0, 1}}, {}}).objective(), 6 * 50 + 145);
  EXPECT_THAT(warnings, testing::ElementsAre(HasSubstr("--lines")));
  parse_airland(replaced(read_file(file), "4 4 99999", "9 4 99999"), "f", "1",
                listening.on_warning);
  EXPECT_THAT(warnings.back(), HasSubstr("only neighbours"));
  EXPECT_THAT(error_of([&] { read_instance(file + "-2", {.lines = 3}); }),
              HasSubstr("asks for 2 lines"));
  for (const char* wrong : {"-0", "-2-3", "-1.5"})
    EXPECT_THAT(error_of([&] { read_instance(file + wrong); }), HasSubstr("lines")) << wrong;
  EXPECT_THAT(error_of([&] { parse_airland(replaced(read_file(file), "30.00", "x"), "f", "1"); }),
              HasSubstr("f:5: expected the tardiness weight of job J2"));
}

TEST(Benchmarks, CommonDueDateTakesItsCaseFromThePath) {
  const std::string file = HOPT_SOURCE_DIR "/tests/io/corpus/common-due-date/seed";
  const Instance first = read_instance(file + "-1-0.4");
  EXPECT_EQ(first.name, "seed-1-0.4");
  EXPECT_EQ(check(first, {{{1, 2, 0}}, {}}).objective(), 2 * (7 - 5) + 9 * (9 - 7) + 5 * (19 - 7));
  EXPECT_EQ(read_instance(file + "-2-0.6.txt").jobs[1].due, 9);
  EXPECT_THAT(error_of([&] { read_instance(file); }), HasSubstr("seed-1-0.4"));
  EXPECT_THAT(error_of([&] { read_instance(file + "-3-0.4"); }), HasSubstr("from 1 to"));
  EXPECT_THAT(error_of([&] { read_instance(file + "-1-4"); }), HasSubstr("from 0 to 1"));
  EXPECT_THAT(error_of([] { read_instance(std::string(vallada_file) + "-2"); }),
              HasSubstr("no such file"));
}

TEST(Benchmarks, OasCostsTheRevenueNotEarnedAndItsSetupsWait) {
  // J2 ends 1 late. The setup of 6 for J1 waits until 10, so that J1 ends 5 late.
  EXPECT_EQ(check(read_instance(oas_file), {{{1, 0}}, {2}}).objective(),
            1 * 500'000 + 5 * 1'666'670 + 2'000'000);
}

TEST(Benchmarks, OasSurvivesASpreadsheet) {
  std::string text = read_file(oas_file);
  const std::string clean = instance_json(parse_oas(text, "f"));
  std::ranges::replace(text, ',', ';');
  EXPECT_TRUE(looks_like_oas(text));
  EXPECT_EQ(instance_json(parse_oas(text, "f")), clean);
  EXPECT_THROW(parse_oas(replaced(text, "0.5", "0,5"), "f"), InputError);
}

TEST(Benchmarks, OasNamesWhatIsWrong) {
  const std::string text = read_file(oas_file);
  const auto error = [&](std::string_view from, std::string_view to) {
    return error_of([&] { parse_oas(replaced(text, from, to), "f"); });
  };
  EXPECT_THAT(error("0,4,6,3", "0,4,,3"), HasSubstr("f:2: this row of durations has 4 values"));
  EXPECT_THAT(error("0.5", "nan"), HasSubstr("f:6: expected a tardiness weight"));
  EXPECT_THAT(error("0.5", "1e300"), HasSubstr("f:6: a tardiness weight must be from 0"));
  EXPECT_THAT(error("0,0,0,0,0\n", ""), HasSubstr("not the end of the file"));
}

}  // namespace
}  // namespace hopt
