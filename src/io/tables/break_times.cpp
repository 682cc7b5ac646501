#include "io/tables/break_times.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hopt {
namespace {

constexpr std::int64_t week_seconds = days_per_week * day_seconds;

/// Seconds since 1970 of a moment that has a date. A date alone gives its midnight.
std::int64_t seconds_of(const Moment& moment, DateReader& dates) {
  const Date date = dates.read_local(moment.date_cell.value_or(SheetCell{}), moment.date);
  return date.seconds + (date.has_time ? 0 : moment.clock.value_or(0));
}

/// The day is that of the date as written, also at 24:00.
bool is_on_its_weekday(const Moment& moment, std::int64_t seconds) {
  const std::int64_t day = seconds - (moment.date.clock ? 0 : moment.clock.value_or(0));
  return !moment.days || *moment.days == Weekdays().set(weekday_of(day));
}

}  // namespace

void Moment::add(const SheetCell& part) {
  const auto set = [&](auto& target, const auto& value, std::string_view what) {
    if (target) part.fail("the row already gives this {} in another cell", what);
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
  if (!is_dated() && end.date_cell) fail("what ends on a date must begin on one");
  if (!is_dated() && !begin.days && !begin.clock) fail("the row has no beginning");
  if (!has_length && !end.cell && begin.clock.value_or(0) != 0) {
    fail("the row has no end; write 24:00 for the end of its day");
  }
  if (end.days && !end.date_cell &&
      (end.days->count() > 1 || (!is_dated() && begin.days.value_or(Weekdays()).count() != 1))) {
    fail("what ends on a weekday must begin on one day and end on one");
  }
  const std::int64_t own_period = begin.days ? week_seconds : day_seconds;
  if (!is_dated() && period && period != own_period &&
      !(period == day_seconds && begin.days && begin.days->count() > 1)) {
    fail("to repeat at this interval, the row needs the date on which it first comes");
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

/// A day with no time lasts to its end; a time with no date is the next that comes.
std::int64_t BreakTimes::next_end(std::int64_t begin) const {
  const std::int64_t clock = end_.clock.value_or(day_seconds);
  std::int64_t day = midnight_before(begin);
  while (day + clock <= begin || (end_.days && !end_.days->test(weekday_of(day)))) {
    day += day_seconds;
  }
  return day + clock;
}

/// In seconds since 1970. Two dates are the ends of one break, or bound the days of a recurring
/// one.
std::vector<Break> BreakTimes::dated(DateReader& dates) const {
  const std::int64_t first = seconds_of(begin_, dates);
  const std::int64_t last = end_.date_cell ? seconds_of(end_, dates) : next_end(first);
  const std::int64_t span = last - first + (end_.date_cell && !end_.clock ? day_seconds : 0);
  if (span <= 0) fail("it must end after it begins");
  const bool clocks_apart =
      end_.date_cell && begin_.clock && end_.clock && !begin_.date.clock && !end_.date.clock;
  // A weekday may also just be that of the first date.
  const bool on_weekdays = begin_.days && clocks_apart &&
                           (!is_on_its_weekday(begin_, first) || span > 4 * week_seconds ||
                            (span > week_seconds && is_on_its_weekday(begin_, last)));
  if (!on_weekdays && !(end_.date_cell && period_ > 0 && span > period_)) {
    if (!is_on_its_weekday(begin_, first) || (end_.date_cell && !is_on_its_weekday(end_, last))) {
      fail(
          "a date is not the weekday that its row names; a row falls on weekdays or on dates, "
          "unless its times have their own columns");
    }
    if (end_.date_cell && !period_ &&
        ((clocks_apart && span > day_seconds && end_.clock > begin_.clock) ||
         (begin_.days && !end_.days && span > week_seconds))) {
      end_.date_cell->warn(
          "reading the row as one stretch up to this date; to repeat it until then, write day or "
          "week in a column \"every\"");
    }
    return {{first, first + span, period_}};
  }
  const std::int64_t clock = begin_.clock.value_or(0);
  const std::int64_t cycle =
      std::max(period_.value_or(0), begin_.days ? week_seconds : day_seconds);
  const bool is_endless = span > foreseeable_seconds;
  const std::int64_t last_begin =
      is_endless ? first + cycle - 1 : last - end_.clock.value_or(0) + clock;
  std::vector<Break> breaks;
  for (std::int64_t lap = first; lap <= last_begin; lap += cycle) {
    for (int day = 0; day < (begin_.days ? days_per_week : 1); ++day) {
      const std::int64_t begin = lap + day * day_seconds;
      if (begin > last_begin || (begin_.days && !begin_.days->test(weekday_of(begin - clock))))
        continue;
      breaks.push_back({begin, next_end(begin), is_endless ? std::optional(cycle) : std::nullopt});
    }
  }
  if (breaks.empty()) fail("none of the row's weekdays falls between its dates");
  return breaks;
}

/// From 12:30 to 1:00 is half an hour, unless the clock has 24 hours.
void BreakTimes::doubt_afternoon() const {
  constexpr int noon = day_seconds / 2;
  const int from = begin_.clock.value_or(0);
  const int to = end_.clock.value_or(0);
  if (!end_.cell || end_.days || end_.date.clock || from >= noon + 3600 || to == 0 || to >= from ||
      to + noon <= from)
    return;
  const std::string text = lowercased(end_.cell->text());
  if (text.find('m') != std::string::npos) return;
  const std::string advice =
      fmt::format("if it is in the afternoon, write {}:{:02}", to / 3600 + 12, to / 60 % 60);
  if (text[0] != '0')
    fail(fmt::format("{} is ambiguous; {}, and otherwise add am", in_quotes(text), advice));
  end_.cell->warn("reading {} as the next morning; {}", in_quotes(text), advice);
}

std::vector<Break> BreakTimes::breaks(std::int64_t origin, DateReader& dates) const {
  if (end_.cell && !end_.clock && begin_.clock.value_or(0) != 0) {
    end_.cell->warn("{} has no time of day, so it lasts to the end of that day",
                    end_.cell->quoted());
  }
  std::vector<Break> breaks = is_dated() ? dated(dates) : std::vector<Break>();
  const bool is_daily = !begin_.days || begin_.days->all();
  for (int days_back = is_daily ? 1 : days_per_week; !is_dated() && days_back > 0; --days_back) {
    const std::int64_t day = midnight_before(origin) - days_back * day_seconds;
    if (begin_.days && !begin_.days->test(weekday_of(day))) continue;
    const std::int64_t begin = day + begin_.clock.value_or(0);
    breaks.push_back({begin, next_end(begin), is_daily ? day_seconds : week_seconds});
  }
  if (!end_.date_cell || breaks.size() > 1) doubt_afternoon();
  for (Break& each : breaks) each = {each.from - origin, each.to - origin, each.every};
  return breaks;
}

}  // namespace hopt
