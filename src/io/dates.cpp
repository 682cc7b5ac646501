#include "io/dates.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <initializer_list>
#include <string>

#include "io/text.hpp"

namespace hopt {
namespace {

using Choices = std::initializer_list<std::string_view>;

struct Field {
  int value = 0;
  int digits = 0;  ///< 0 for a month's name.
};

class Cursor {
 public:
  explicit Cursor(std::string_view text) : rest_(text) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }

  bool take(char letter) {
    if (!rest_.starts_with(letter)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  bool take(Choices choices) {
    return !done() && !is_digit(rest_[0]) && take_prefix(rest_, choices);
  }

  /// Skips spaces and any of `marks`.
  void skip(std::string_view marks = {}) {
    while (!done() && !is_digit(rest_[0])) {
      if (rest_[0] == ' ' || marks.find(rest_[0]) != std::string_view::npos) {
        rest_.remove_prefix(1);
      } else if (!take({"\u00A0", "\u202F"})) {
        return;
      }
    }
  }

  std::optional<Field> number(int most_digits) {
    Field field;
    for (; field.digits < most_digits && !done() && is_digit(rest_[0]); ++field.digits) {
      field.value = field.value * 10 + (rest_[0] - '0');
      rest_.remove_prefix(1);
    }
    return field.digits > 0 ? std::optional(field) : std::nullopt;
  }

  /// Takes a word that is at least `least` first letters of a name. Counts from 0.
  std::optional<int> name(Choices names, std::size_t least) {
    std::size_t size = 0;
    while (size < rest_.size() && rest_[size] >= 'a' && rest_[size] <= 'z') ++size;
    if (size < least) return std::nullopt;
    for (const std::string_view& candidate : names) {
      if (!candidate.starts_with(rest_.substr(0, size))) continue;
      rest_.remove_prefix(size);
      return static_cast<int>(&candidate - names.begin());
    }
    return std::nullopt;
  }

 private:
  std::string_view rest_;
};

/// German too, as its spreadsheets put a weekday before dotted dates.
std::optional<int> take_weekday(Cursor& cursor) {
  const auto day = cursor.name(
      {"mondays", "tuesdays", "wednesdays", "thursdays", "fridays", "saturdays", "sundays",
       "montag", "dienstag", "mittwoch", "donnerstag", "freitag", "samstag", "sonntag"},
      2);
  return day ? std::optional(*day % days_per_week) : std::nullopt;
}

std::optional<Field> take_field(Cursor& cursor) {
  if (const auto number = cursor.number(4)) {
    cursor.take({"st", "nd", "rd", "th"});
    return number->digits == 3 || cursor.number(1) ? std::nullopt : number;
  }
  const auto month = cursor.name({"january", "february", "march", "april", "may", "june", "july",
                                  "august", "september", "october", "november", "december"},
                                 3);
  return month ? std::optional(Field{*month + 1, 0}) : std::nullopt;
}

std::optional<std::array<Field, 3>> take_fields(Cursor& cursor, bool& dotted) {
  std::array<Field, 3> fields{};
  dotted = true;
  for (Field& field : fields) {
    if (&field != fields.data() && !cursor.take('.')) {
      dotted = false;
      if (!cursor.take('-')) cursor.take('/');
    }
    cursor.skip(",.");
    const auto next = take_field(cursor);
    if (!next) return std::nullopt;
    field = *next;
  }
  dotted = dotted && fields[2].digits == 4;
  return fields;
}

std::optional<DateOrder> evident_order(const std::array<Field, 3>& fields) {
  if (fields[0].digits == 4) return DateOrder::ymd;
  if (fields[0].digits == 0) return DateOrder::mdy;
  return fields[1].digits == 0 ? std::optional(DateOrder::dmy) : std::nullopt;
}

std::optional<std::int64_t> midnight_of(const std::array<Field, 3>& fields, DateOrder order) {
  const Field year = fields.at(order == DateOrder::ymd ? 0 : 2);
  const Field month = fields.at(order == DateOrder::mdy ? 0 : 1);
  const Field day =
      order == DateOrder::ymd ? fields[2] : fields.at(order == DateOrder::dmy ? 0 : 1);
  if (year.digits < 2 || month.digits > 2 || day.digits == 0 || day.digits > 2) return std::nullopt;
  const int century = year.value < 70 ? 2000 : 1900;
  const int full_year = year.value + (year.digits == 2 ? century : 0);
  const auto date = std::chrono::year(full_year) / month.value / day.value;
  if (!date.ok() || full_year < 1000) return std::nullopt;
  return std::chrono::sys_seconds(std::chrono::sys_days(date)).time_since_epoch().count();
}

/// Seconds since midnight.
std::optional<int> take_clock(Cursor& cursor) {
  const auto hours = cursor.number(2);
  const bool has_minutes = cursor.take(':') || cursor.take('.');
  const auto minutes = has_minutes ? cursor.number(2) : Field{0, 2};
  const auto seconds = cursor.take({":", "."}) ? cursor.number(2) : Field{0, 2};
  if (!hours || !minutes || !seconds || minutes->digits < 2 || minutes->value > 59 ||
      seconds->value > 59) {
    return std::nullopt;
  }
  int round_up = 0;
  if (cursor.take({".", ","})) {
    round_up = cursor.number(1).value_or(Field{}).value >= 5 ? 1 : 0;
    cursor.number(9);
  }
  cursor.skip();
  int hour = hours->value;
  if (const bool morning = cursor.take({"am", "a.m."}); morning || cursor.take({"pm", "p.m."})) {
    if (hour < 1 || hour > 12) return std::nullopt;
    hour = hour % 12 + (morning ? 0 : 12);
  } else if (!has_minutes) {
    return std::nullopt;
  }
  const int clock = hour * 3600 + minutes->value * 60 + seconds->value + round_up;
  return clock <= 24 * 3600 ? std::optional(clock) : std::nullopt;
}

/// False if a zone begins here and is malformed.
bool take_zone(Cursor& cursor, WrittenDate& date) {
  cursor.skip();
  if (cursor.take({"z", "utc", "gmt"})) date.zone = 0;
  const bool ahead = cursor.take({"+"});
  if (!ahead && !cursor.take({"-"})) return true;
  const auto hours = cursor.number(2);
  cursor.take({":"});
  const int minutes = cursor.number(2).value_or(Field{}).value;
  if (!hours || hours->value > 14 || minutes > 59) return false;
  date.zone = (ahead ? 1 : -1) * (hours->value * 3600 + minutes * 60);
  return true;
}

}  // namespace

std::optional<Date> WrittenDate::in(DateOrder order) const {
  const std::optional<std::int64_t>& midnight = midnights.at(static_cast<std::size_t>(order));
  if (!midnight) return std::nullopt;
  return Date{*midnight + clock.value_or(0), clock.has_value(), zone};
}

std::optional<Date> WrittenDate::in_any(std::span<const DateOrder> orders) const {
  std::optional<Date> found;
  for (const DateOrder order : orders) {
    const auto date = in(order);
    if (date && found && date != found) return std::nullopt;
    if (date) found = date;
  }
  return found;
}

std::optional<WrittenDate> parse_written_date(std::string_view text) {
  constexpr std::size_t longest = 80;
  if (text.size() > longest) return std::nullopt;
  std::array<char, longest> lower{};  // A string would be allocated for each of many cells.
  std::ranges::transform(text, lower.begin(), [](char letter) { return lowercased(letter); });
  Cursor cursor({lower.data(), text.size()});
  WrittenDate date{.weekday = take_weekday(cursor)};
  const auto fields = take_fields(cursor, date.dotted);
  if (!fields) return std::nullopt;
  if (const auto order = evident_order(*fields)) {
    date.midnights.fill(midnight_of(*fields, *order));
  } else {
    std::ranges::transform(all_date_orders, date.midnights.begin(),
                           [&](DateOrder each) { return midnight_of(*fields, each); });
  }
  if (date.midnights == WrittenDate{}.midnights) return std::nullopt;
  cursor.skip(",.(");
  if (!date.weekday) date.weekday = take_weekday(cursor);
  cursor.skip(",.)");
  cursor.take({"at", "t"});
  cursor.skip();
  if (cursor.done()) return date;
  date.clock = take_clock(cursor);
  if (!date.clock || !take_zone(cursor, date) || !cursor.done()) return std::nullopt;
  return date;
}

std::optional<Date> parse_unambiguous_date(std::string_view text) {
  const auto written = parse_written_date(text);
  return written ? written->in_any(all_date_orders) : std::nullopt;
}

std::optional<int> parse_time_of_day(std::string_view text) {
  const std::string lower = lowercased(text);
  if (lower == "midnight") return 0;
  if (lower == "noon") return 12 * 3600;
  Cursor cursor(lower);
  const auto clock = take_clock(cursor);
  return cursor.done() ? clock : std::nullopt;
}

std::int64_t midnight_before(std::int64_t seconds) {
  return seconds - (seconds % day_seconds + day_seconds) % day_seconds;
}

int weekday_of(std::int64_t seconds) {
  const std::chrono::sys_days day{std::chrono::days(midnight_before(seconds) / day_seconds)};
  return static_cast<int>(std::chrono::weekday(day).iso_encoding()) - 1;
}

std::optional<Weekdays> parse_weekdays(std::string_view text) {
  constexpr Weekdays weekend(0b110'0000);
  const std::string lower = lowercased(text);
  Cursor cursor(lower);
  cursor.take({"every ", "each "});
  Weekdays days;
  for (; !cursor.done(); cursor.skip(",;/|&+.")) {
    if (cursor.take({"daily", "everyday", "day", "all days", "all", "nightly", "night"})) {
      days.set();
    } else if (cursor.take({"weekdays", "weekday", "workdays", "workday"})) {
      days |= ~weekend;
    } else if (cursor.take({"weekends", "weekend"})) {
      days |= weekend;
    } else if (const auto first = take_weekday(cursor)) {
      cursor.skip();
      if (!cursor.take({".."})) {
        cursor.skip(".");
        if (!cursor.take({"-", "\u2013", "to ", "through ", "thru "})) {
          days.set(*first);
          continue;
        }
      }
      cursor.skip();
      const auto last = take_weekday(cursor);
      if (!last) return std::nullopt;
      for (int day = *first; day != *last; day = (day + 1) % days_per_week) days.set(day);
      days.set(*last);
    } else if (!cursor.take({"and "})) {
      return std::nullopt;
    }
  }
  return days.any() ? std::optional(days) : std::nullopt;
}

}  // namespace hopt
