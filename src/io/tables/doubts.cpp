#include "io/tables/doubts.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "io/units.hpp"

namespace hopt {
namespace {

constexpr std::int64_t minute_seconds = 60;

/// Under a unit of minutes or seconds, "12:30" may well be minutes and seconds.
void doubt_hours_first(const QuantityColumn& column, const ClocksSeen& clocks, const Units& units,
                       bool& warned) {
  const bool headed = column.unit_seconds != 0;
  const std::int64_t unit = headed ? column.unit_seconds : seconds_in(units.time_unit).value_or(1);
  if (column.clock_format != ClockFormat::unstated || unit > minute_seconds) return;
  const bool past_a_day = clocks.most_seconds >= day_seconds;
  const bool two_parts = std::ranges::count(clocks.latest.text(), ':') == 1;
  constexpr std::string_view advice = "end the heading with (h:mm) or (mm:ss)";
  if (headed && two_parts && past_a_day) {
    clocks.latest.fail("{} could be hours and minutes, or minutes and seconds; {}",
                       clocks.latest.quoted(), advice);
  }
  const bool is_doubtful =
      headed ? two_parts || past_a_day : two_parts && past_a_day && !column.is_point();
  if (!is_doubtful || std::exchange(warned, true)) return;
  clocks.latest.warn("{} is read as hours and minutes; to settle this, {}", clocks.latest.quoted(),
                     advice);
}

/// Whether the clocks are times of day. They are if they lie in what is left of the origin's day.
/// Due times decide, since what starts earlier is merely ready when the plan begins.
bool are_times_of_day(const std::vector<QuantityColumn*>& columns, std::int64_t origin_clock) {
  const auto is_due = [](const QuantityColumn* column) {
    return column->quantity == Quantity::due;
  };
  const bool has_dues = std::ranges::any_of(columns, is_due);
  std::optional<SheetCell> later;
  bool has_earlier = false;
  for (const QuantityColumn* const column : columns) {
    const ClocksSeen clocks = column->clocks.value_or(ClocksSeen{});
    if (clocks.most_seconds > day_seconds || column->unit_seconds != 0) return false;
    if (has_dues && !is_due(column)) continue;
    has_earlier = has_earlier || clocks.least_seconds < origin_clock;
    if (clocks.most_seconds >= origin_clock) later = clocks.latest;
  }
  if (later && has_earlier) {
    later->fail(
        "{} could be a time of day, but others come before that of the origin; write them with "
        "their dates or, if they count from the origin, end the heading with (h)",
        later->quoted());
  }
  return later.has_value();
}

void settle_times_of_day(const std::vector<QuantityColumn*>& columns, const Units& units) {
  const SheetCell first = columns.front()->clocks.value_or(ClocksSeen{}).first;
  if (!units.origin) {
    const auto could_be_of_day = [](const QuantityColumn* column) {
      return column->unit_seconds == 0 && column->clocks &&
             column->clocks->most_seconds <= day_seconds;
    };
    if (!std::ranges::all_of(columns, could_be_of_day)) return;
    first.warn(
        "{} is read as hours and minutes since the plan begins; if it is a time of day, say when "
        "that is, as in --origin \"2027-03-04 06:00\"",
        first.quoted());
    return;
  }
  const std::int64_t origin_clock = *units.origin - midnight_before(*units.origin);
  if (origin_clock == 0) return;  // Both readings agree.
  if (!are_times_of_day(columns, origin_clock)) {
    first.warn(
        "{} is read as hours and minutes since the origin; if it is a time of day, write it with "
        "its date",
        first.quoted());
    return;
  }
  for (QuantityColumn* const column : columns) column->clock_zero = origin_clock;
  first.warn(
      "{} is read as a time of day on {}; if it counts from the origin, end the heading with (h)",
      first.quoted(), format_date(*units.origin).substr(0, 10));
}

}  // namespace

bool could_be_date(const Decimal& number) {
  const long double value = number.value();
  return (value >= 40'179 && value < 55'154) || (value >= 20'100'101 && value <= 20'501'231);
}

void doubt_serial_dates(const std::deque<QuantityColumn>& columns) {
  for (const QuantityColumn& column : columns) {
    if (!column.first_serial || column.serial_majority <= 0) continue;
    column.first_serial->warn(
        "reading {} as a plain number; if it is a date, save it in a form such as 2027-03-04 06:30",
        column.first_serial->quoted());
    return;
  }
}

void settle_clocks(std::deque<QuantityColumn>& columns, const Units& units) {
  std::vector<QuantityColumn*> points;
  bool warned = false;
  for (QuantityColumn& column : columns) {
    if (!column.clocks) continue;
    doubt_hours_first(column, *column.clocks, units, warned);
    if (column.is_point()) points.push_back(&column);
  }
  if (!points.empty()) settle_times_of_day(points, units);
}

}  // namespace hopt
