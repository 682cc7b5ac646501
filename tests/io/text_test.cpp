#include "io/text.hpp"

#include <gmock/gmock.h>

#include "io/csv.hpp"
#include "io/dates.hpp"
#include "io/tables/numbers.hpp"
#include "io/units.hpp"
#include "samples.hpp"
#include "support/random.hpp"

namespace hopt {
namespace {

using namespace std::string_literals;
using samples::error_of;
using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string_view> cells_of(const CsvRow& row) {
  std::vector<std::string_view> cells;
  while (cells.size() < row.size()) cells.push_back(row.cell(cells.size()));
  return cells;
}

std::optional<Date> day_first(std::string_view text) {
  return parse_written_date(text).value_or(WrittenDate{}).in(DateOrder::dmy);
}

TEST(Text, EveryEncodingGivesTheSameText) {
  for (const std::string& bytes :
       {"aé€\n"s, "\xEF\xBB\xBF"s + "aé€\r\n", "a\xE9\x80\r"s, "\xFF\xFE\x61\0\xE9\0\xAC\x20\n\0"s,
        "\xFE\xFF\0a\0\xE9\x20\xAC\0\n"s, "a\0\xE9\0\xAC\x20\n\0"s,
        "\xFF\xFE\0\0a\0\0\0\xE9\0\0\0\xAC\x20\0\0\n\0\0\0"s}) {
    EXPECT_EQ(decode_text(bytes, "f"), "aé€\n");
  }
  EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\0\xDE"s, "f"), "😀");
}

TEST(Text, RefusesWhatIsNotText) {
  const auto error = [](const std::string& bytes) {
    return error_of([&] { decode_text(bytes, "f"); });
  };
  EXPECT_THAT(error("PK\3\4..."), HasSubstr("save each sheet as CSV"));
  EXPECT_THAT(error("\xFF\xFE\x61\0b"s), HasSubstr("cut short"));
  EXPECT_THAT(error("é é\n\xE9 "), HasSubstr("f:2: this line is not UTF-8"));
}

TEST(Csv, FindsTheSeparatorDespiteTitlesAndDecimalCommas) {
  const CsvFile file =
      parse_csv("Plan, week 3\n\nid;a;b\nx;1,5;2,5\n;;\n\"y;\"\"z\"\"\" ; 3,5 ;\n", "f");
  ASSERT_EQ(file.rows.size(), 4);
  EXPECT_THAT(cells_of(file.rows[2]), ElementsAre("x", "1,5", "2,5"));
  EXPECT_THAT(cells_of(file.rows[3]), ElementsAre("y;\"z\"", "3,5"));
  EXPECT_EQ(file.rows[3].number, 6);
}

TEST(Csv, FormulasAreDisarmedAndReadBack) {
  EXPECT_EQ(csv_text("=1+1"), "'=1+1");
  EXPECT_EQ(csv_text("\t@a"), "\"'\t@a\"");
  for (const std::string text : {"=1+1", "-a", "'+b", "'c", "a,\"b\"\nc", "=\"7\"", "a;b"}) {
    EXPECT_EQ(parse_csv("a,b\n" + csv_line({"x", csv_text(text)}), "f").rows.at(1).cell(1), text);
  }
}

TEST(Csv, NamesTheRowOfABrokenQuote) {
  EXPECT_THAT(error_of([] { parse_csv("a,b\nc,\"d\ne,f\n", "f"); }),
              HasSubstr("f: row 2: a quote"));
}

TEST(Dates, ManySpellingsOfOneMoment) {
  constexpr std::int64_t moment = 1'804'185'000;  // date -ud '2027-03-04 18:30' +%s
  for (const char* text : {"2027-03-04 18:30", "2027-03-04T18:30:00.000", "4/3/27 6:30 PM",
                           "04.03.2027 18.30", "Thu, 4 Mar 2027 18:30", "March 4th, 2027 6:30pm",
                           "04-Mar-27 18:30", "2027/3/4 18:29:59.9"}) {
    EXPECT_EQ(day_first(text).value_or(Date{}).seconds, moment) << text;
  }
  EXPECT_EQ(format_date(moment), "2027-03-04 18:30");
  for (const char* text :
       {"2027-02-29", "2027-03-04 25:00", "2027-03-04 18", "3/4", "2027-03-04 x"}) {
    EXPECT_FALSE(day_first(text)) << text;
  }
}

TEST(Numbers, DecimalsAgreeWithTheCLibrary) {
  Random random(1);
  for (int trial = 0; trial < 20'000; ++trial) {
    std::string text(random.between(1, trial % 2 == 0 ? 7 : 20), '0');
    for (char& letter : text) letter = "000123456789.,"[random.below(14)];
    const auto number = parse_decimal(text, '.');
    const bool is_plain = text.find(',') == std::string::npos;
    std::erase(text, ',');
    char* end = nullptr;
    const double expected = std::strtod(text.c_str(), &end);
    if (is_plain) {
      EXPECT_EQ(number.has_value(), *end == 0) << text;
    }
    if (number) {
      EXPECT_DOUBLE_EQ(static_cast<double>(number->value()), expected) << text;
    }
  }
}

TEST(Units, RatiosAreExactOrRounded) {
  EXPECT_EQ(format_ratio(-5, 4), "-1.25");
  EXPECT_EQ(format_ratio(2, 3), "0.666667");
  EXPECT_EQ(format_ratio(29'999'999, 30'000'000), "1");
  EXPECT_EQ(format_ratio(1, 1024), "0.0009765625");
  EXPECT_EQ(format_time({"hours", 4, 1, 0}, -1), "1969-12-31 23:45");
}

}  // namespace
}  // namespace hopt
