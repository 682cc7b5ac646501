#include "io/tables/date_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/units.hpp"

namespace hopt {
namespace {

std::string_view name_of(DateOrder order) {
  return std::array{"dmy", "mdy", "ymd"}.at(static_cast<std::size_t>(order));
}

}  // namespace

DateReader::DateReader(const ReadOptions& options) : options_(options) {
  for (const DateOrder order : all_date_orders) {
    if (options.date_order.empty() || options.date_order == name_of(order))
      orders_.push_back(order);
  }
}

void DateReader::survey(const SheetCell& cell, const WrittenDate& date) {
  // Wherever dates are written as 03.04.2027, the day comes first.
  const bool day_first = options_.date_order.empty() && date.dotted;
  auto ruled_out = std::erase_if(orders_, [&](DateOrder order) {
    return !date.in(order) || (day_first && order != DateOrder::dmy);
  });
  const auto on_other_weekday = [&](DateOrder order) {
    return weekday_of(date.in(order).value_or(Date{}).seconds - date.clock.value_or(0)) !=
           date.weekday;
  };
  if (date.weekday && !std::ranges::all_of(orders_, on_other_weekday)) {
    ruled_out += std::erase_if(orders_, on_other_weekday);
  }
  if (orders_.empty()) {
    if (!options_.date_order.empty()) {
      cell.fail("{} is not a date with --date-order {}", cell.quoted(), options_.date_order);
    }
    if (!narrowed_by_) cell.fail(cell.quoted() + " needs --date-order mdy");
    cell.fail("{} orders day, month and year unlike {} at {}; no --date-order fits both",
              cell.quoted(), narrowed_by_->quoted(), narrowed_by_->place());
  }
  if (ruled_out > 0) narrowed_by_ = cell;
}

Date DateReader::unambiguous(const SheetCell& cell, const WrittenDate& written) const {
  if (const auto date = written.in_any(orders_)) return *date;
  std::string readings;
  for (const DateOrder order : orders_) {
    const std::int64_t seconds = written.in(order).value_or(Date{}).seconds;
    readings += fmt::format("{}{} with --date-order {}", readings.empty() ? "" : " and ",
                            format_date(seconds).substr(0, 10), name_of(order));
  }
  cell.fail("{} is ambiguous: it is {}", cell.quoted(), readings);
}

/// What moves the date into the zone of the first one that has a time.
std::int64_t DateReader::zone_shift(const SheetCell& cell, const Date& date) {
  if (!first_timed_) {
    first_timed_ = cell;
    zone_ = date.zone;
  }
  if (date.zone == zone_) return 0;
  if (!date.zone || !zone_) {
    cell.fail("only one of {} and {} at {} has a time zone; give all times one, or none",
              cell.quoted(), first_timed_->quoted(), first_timed_->place());
  }
  if (!std::exchange(warned_of_zones_, true)) {
    cell.warn("time zones differ; all times come back in that of {}", first_timed_->quoted());
  }
  return *zone_ - *date.zone;
}

std::optional<std::int64_t> DateReader::origin() const {
  const auto written = parse_written_date(options_.origin);
  if (!written) return std::nullopt;
  const bool day_first = options_.date_order.empty() && written->dotted;
  if (const auto date = day_first ? written->in(DateOrder::dmy) : written->in_any(orders_))
    return date->seconds;
  throw InputError(fmt::format(
      "the origin {} is ambiguous; write it as in 2027-03-04 06:00, or give its --date-order",
      in_quotes(options_.origin)));
}

std::int64_t DateReader::read(const SheetCell& cell, const std::optional<SheetCell>& clock,
                              bool is_due) {
  WrittenDate written = parse_written_date(cell.text()).value_or(WrittenDate{});
  if (clock) {
    const std::optional<int> time = parse_time_of_day(clock->text());
    if (!time) clock->fail(clock->quoted() + " is no time of day, such as 14:30");
    if (written.clock.value_or(0) != 0 && written.clock != time)
      clock->fail("this is not the time of " + cell.quoted());
    written.clock = time;
  }
  const Date date = unambiguous(cell, written);
  if (date.has_time) return date.seconds + zone_shift(cell, date);
  if (!is_due || options_.due_time == "start") return date.seconds;
  if (options_.due_time.empty() && !std::exchange(warned_of_day_end_, true)) {
    cell.warn(
        "{} has no time of day, so it and any like it fall due at the end of that day; settle this "
        "with --due-time end or --due-time start",
        cell.quoted());
  }
  return date.seconds + day_seconds;
}

Date DateReader::read_local(const SheetCell& cell, const WrittenDate& written) {
  Date date = unambiguous(cell, written);
  if (date.zone) date.seconds += zone_shift(cell, date);
  return date;
}

}  // namespace hopt
