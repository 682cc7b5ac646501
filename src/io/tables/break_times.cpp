#include "io/tables/break_times.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hopt {
namespace {

constexpr std::int64_t week_seconds = days_per_week * day_seconds;

/// Seconds since 1970 of a moment that has a date. A date alone gives its midnight.
std::int64_t seconds_of(const Moment& moment, DateReader& dates) {
  const SheetCell cell = moment.date_cell.value_or(SheetCell{});
  const Date date = dates.read_local(cell, moment.date);
  if (moment.days && *moment.days != Weekdays().set(weekday_of(date.seconds))) {
    cell.fail(fmt::format(
        "{} is not the weekday that its row names; a break falls on weekdays or on dates",
        in_quotes(cell.text())));
  }
  return date.seconds + (date.has_time ? 0 : moment.clock.value_or(0));
}

}  // namespace

void Moment::add(const SheetCell& part) {
  const auto set = [&](auto& target, const auto& value, std::string_view what) {
    if (target) part.fail(fmt::format("the row already gives this {} in another cell", what));
    target = value;
  };
  const std::string_view text = part.text();
  if (is_among(joined(text), {"all_day", "whole_day"})) return;
  cell = part;
  if (const auto written = parse_written_date(text)) {
    set(date_cell, part, "date");
    date = *written;
    if (written->clock) set(clock, written->clock, "time");
    return;
  }
  // The time follows the weekdays, and is the whole text or begins with a digit.
  const std::size_t split =
      parse_time_of_day(text) ? 0 : std::ranges::find_if(text, is_digit) - text.begin();
  const auto weekdays = parse_weekdays(text.substr(0, split));
  const auto time = parse_time_of_day(text.substr(split));
  if ((split > 0 && !weekdays) || (split < text.size() && !time)) {
    part.fail(in_quotes(text) +
              " is no time of day, weekday or date, such as 22:00, Mon-Fri, Sat 14:00 or "
              "2027-03-26");
  }
  if (weekdays) set(days, weekdays, "weekday");
  if (time) set(clock, time, "time");
}

BreakTimes::BreakTimes(const Moment& begin, const Moment& end, std::optional<std::int64_t> period,
                       bool has_length)
    : begin_(begin), end_(end), period_(period) {
  if (!is_dated() && end.date_cell) fail("a break that ends on a date must begin on one");
  if (!is_dated() && !begin.days && !begin.clock) fail("the break has no beginning");
  if (has_length && end.cell) fail("give the break an end or a duration, not both");
  if (!has_length && !end.cell && begin.clock.value_or(0) != 0) {
    fail("the break has no end; write 24:00 for the end of its day");
  }
  if (end.days && !end.date_cell &&
      (end.days->count() > 1 || (!is_dated() && begin.days.value_or(Weekdays()).count() != 1))) {
    fail("a break that ends on a weekday must begin on one day and end on one");
  }
  const std::int64_t own_period = begin.days ? week_seconds : day_seconds;
  if (!is_dated() && period && period != own_period &&
      !(period == day_seconds && begin.days && begin.days->count() > 1)) {
    fail("to repeat at this interval, the break needs the date on which it first comes");
  }
}

void BreakTimes::fail(const std::string& cause) const {
  (end_.cell ? end_.cell : begin_.cell).value_or(SheetCell{}).fail(cause);
}

void BreakTimes::survey(DateReader& dates) const {
  for (const Moment* const moment : {&begin_, &end_}) {
    if (moment->date_cell) dates.survey(*moment->date_cell, moment->date);
  }
}

/// A day with no time lasts to its end; a time with no day is the next that comes.
std::int64_t BreakTimes::end_after(std::int64_t begin, DateReader& dates) const {
  if (end_.date_cell) return seconds_of(end_, dates) + (end_.clock ? 0 : day_seconds);
  const std::int64_t clock = end_.clock.value_or(day_seconds);
  std::int64_t day = midnight_before(begin);
  while (day + clock <= begin || (end_.days && !end_.days->test(weekday_of(day)))) {
    day += day_seconds;
  }
  return day + clock;
}

std::vector<Break> BreakTimes::breaks(std::int64_t origin, DateReader& dates,
                                      const WarningSink& warn) const {
  if (end_.cell && !end_.clock && begin_.clock.value_or(0) != 0) {
    warn(fmt::format("{}: {} has no time of day, so the break lasts to the end of that day",
                     end_.cell->place(), in_quotes(end_.cell->text())));
  }
  std::vector<Break> breaks;
  const auto add = [&](std::int64_t begin, std::optional<std::int64_t> every) {
    const std::int64_t end = end_after(begin, dates);
    if (end <= begin) fail("the break must end after it begins");
    breaks.push_back({begin - origin, end - origin, every});
  };
  if (is_dated()) {
    add(seconds_of(begin_, dates), period_);
    return breaks;
  }
  const bool is_daily = !begin_.days || begin_.days->all();
  for (int days_back = is_daily ? 1 : days_per_week; days_back > 0; --days_back) {
    const std::int64_t day = midnight_before(origin) - days_back * day_seconds;
    if (begin_.days && !begin_.days->test(weekday_of(day))) continue;
    add(day + begin_.clock.value_or(0), is_daily ? day_seconds : week_seconds);
  }
  return breaks;
}

}  // namespace hopt
