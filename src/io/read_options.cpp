#include "io/read_options.hpp"

#include <fmt/format.h>

#include "io/dates.hpp"
#include "io/fields.hpp"
#include "io/names.hpp"
#include "io/text.hpp"
#include "io/units.hpp"
#include "io/words.hpp"
#include "support/mapped.hpp"

namespace hopt {
namespace {

[[noreturn]] void refuse(std::string_view key, std::string_view wanted, std::string_view value) {
  throw InputError(fmt::format("{} must be {}, not {}", key, wanted, in_quotes(value)));
}

std::string one_of(std::string_view key, std::string_view value,
                   const std::vector<std::string>& choices) {
  std::string list;
  for (const std::string& choice : choices) {
    if (lowercased(value) == choice) return choice;
    if (!list.empty()) list += &choice == &choices.back() ? " or " : ", ";
    list += choice;
  }
  refuse(key, list, value);
}

int line_count(std::string_view value) {
  const int count = number_in<int>(value).value_or(0);
  if (count < 1 || count > limits::lines) {
    refuse("lines", fmt::format("from 1 to {}", limits::lines), value);
  }
  return count;
}

std::string decimal_mark(std::string_view value) {
  if (value == ".") return "point";
  return value == "," ? "comma" : one_of("decimal_mark", value, {"point", "comma"});
}

}  // namespace

const std::vector<ReadOptionInfo>& read_option_list() {
  static const std::vector<ReadOptionInfo> list{
      {"format",
       "The instance's format, if not detected: json, csv, wtsds, pessoa, vallada, oas, airland or "
       "common-due-date"},
      {"time_unit", "The unit of a table's durations: seconds, minutes, hours or days"},
      {"date_order", "How a table's dates such as 03/04/2027 read: dmy, mdy or ymd"},
      {"decimal_mark", "How a table's numbers such as 1,250 read: point or comma"},
      {"due_time", "When a date without a time is due: at the day's start or end"},
      {"origin", "When a table's plan begins, such as \"2027-03-04 06:00\""},
      {"lines", "The number of identical lines, where the file does not say"},
      {"minimise", "makespan: finish as early as possible, and count no other cost"}};
  return list;
}

void set_read_option(ReadOptions& options, std::string_view key, std::string_view value) {
  if (key == "format") {
    options.format =
        one_of(key, value,
               {"json", "csv", "wtsds", "pessoa", "vallada", "oas", "airland", "common-due-date"});
  } else if (key == "time_unit") {
    const auto unit = time_unit_named(value);
    if (!unit) refuse(key, "seconds, minutes, hours or days", value);
    options.time_unit = *unit;
  } else if (key == "date_order") {
    options.date_order = one_of(key, value, {"dmy", "mdy", "ymd"});
  } else if (key == "decimal_mark") {
    options.decimal_mark = decimal_mark(value);
  } else if (key == "due_time") {
    options.due_time = one_of(key, value, {"start", "end"});
  } else if (key == "origin") {
    const auto written = parse_written_date(value);
    if (!written || written->zone)
      refuse(key, "a date such as 2027-03-04 06:00, with no zone", value);
    const auto date = parse_unambiguous_date(value);  // Others wait for the tables' order of dates.
    options.origin = date ? format_date(date->seconds) : std::string(value);
  } else if (key == "lines") {
    options.lines = line_count(value);
  } else if (key == "minimise") {
    options.minimise = one_of(key, value, {"makespan"});
  } else {
    throw InputError(unknown_name("option", key, mapped(read_option_list(), &ReadOptionInfo::key)));
  }
}

ReadOptions checked_options(const ReadOptions& options) {
  ReadOptions checked{.on_warning = options.on_warning};
  visit_fields(options, [&]<class Field>(FieldKey key, const Field& value) {
    if constexpr (std::is_same_v<Field, std::string>) {
      if (!value.empty()) set_read_option(checked, key.name, value);
    }
  });
  if (options.lines) set_read_option(checked, "lines", std::to_string(*options.lines));
  if (!checked.on_warning) checked.on_warning = [](const std::string& /*unheard*/) {};
  return checked;
}

}  // namespace hopt
