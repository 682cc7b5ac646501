#include "report/time_axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/units.hpp"
#include "report/wording.hpp"

namespace hopt::report {
namespace {

constexpr double hour = 3600;
constexpr double day = seconds_per_day;
constexpr double week = 7 * day;
constexpr double first_monday = 4 * day;  // 1970-01-05

/// 1, 2 or 5 times a power of ten.
double round_step(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

double calendar_step(double least) {
  for (const double step : {1.0, 5.0, 15.0, 30.0, 60.0, 120.0, 300.0, 600.0, 900.0, 1800.0, hour,
                            2 * hour, 3 * hour, 6 * hour, 12 * hour, day, 2 * day, 3 * day}) {
    if (step >= least) return step;
  }
  return week * round_step(std::max(1.0, least / week));
}

/// At `anchor` and whole steps from it, between `low` and `high`.
template <typename Label>
std::vector<Tick> evenly_spaced(double low, double high, double anchor, double step, Label label) {
  std::vector<Tick> ticks;
  const double first = std::ceil((low - anchor) / step);
  const auto count = static_cast<int>(std::floor((high - anchor) / step) - first) + 1;
  for (int index = 0; index < count; ++index) {
    const double value = anchor + (first + index) * step;
    ticks.push_back({(value - low) / (high - low), label(value)});
  }
  return ticks;
}

/// Since the origin, or since time 0 if there is none. 0 for times without a unit.
double seconds_at(const Units& units, Time time) {
  return static_cast<double>(time) / static_cast<double>(units.ticks_per_unit) *
         static_cast<double>(seconds_in(units.time_unit).value_or(0));
}

/// Without dates, a long axis counts days and hours, not thousands of minutes.
bool counts_days(const TimeAxis& axis) {
  constexpr double long_axis = 3 * day;
  return !axis.units.origin && axis.units.time_unit != "days" &&
         seconds_at(axis.units, axis.end - axis.begin) > long_axis;
}

}  // namespace

double TimeAxis::position(Time time) const {
  return static_cast<double>(time - begin) / static_cast<double>(end - begin);
}

std::vector<Tick> TimeAxis::ticks(int intervals) const {
  const bool has_dates = units.origin && seconds_in(units.time_unit);
  if (!has_dates && !counts_days(*this)) {
    const double resolution = 1 / static_cast<double>(units.ticks_per_unit);
    const double low = static_cast<double>(begin) * resolution;
    const double high = static_cast<double>(end) * resolution;
    if (high <= low) return {};  // Times too large for a double to tell apart.
    const double step = round_step(std::max(resolution, (high - low) / intervals));
    return evenly_spaced(low, high, 0, step,
                         [](double value) { return fmt::format("{:.15g}", value); });
  }
  const auto origin = static_cast<double>(units.origin.value_or(0));
  const double low = origin + seconds_at(units, begin);
  const double high = origin + seconds_at(units, end);
  if (high <= low) return {};
  const double step = calendar_step((high - low) / intervals);
  if (!has_dates) return evenly_spaced(low, high, 0, step, days_and_hours);
  return evenly_spaced(low, high, first_monday, step, [&](double value) {
    const std::string date = format_date(std::llround(value));
    return step < day ? date : date.substr(0, date.find(' '));
  });
}

std::vector<Tick> TimeAxis::ticks_within(double characters) const {
  constexpr double closest = 10;  // Characters from tick to tick, however short their labels.
  constexpr double label_gap = 2;
  const auto crowds = [&](const Tick& tick, const Tick& next) {
    const auto widest = static_cast<double>(std::max(tick.label.size(), next.label.size()));
    return (next.position - tick.position) * characters < widest + label_gap;
  };
  for (int intervals = std::max(1, static_cast<int>(characters / closest));;
       intervals = intervals * 3 / 4) {
    std::vector<Tick> marks = ticks(intervals);
    if (intervals == 1 || std::ranges::adjacent_find(marks, crowds) == marks.end()) return marks;
  }
}

std::string TimeAxis::label(Time time) const {
  return counts_days(*this) ? days_and_hours(seconds_at(units, time)) : format_time(units, time);
}

std::string TimeAxis::title() const {
  if (units.origin) return "Date";
  if (units.time_unit.empty() || counts_days(*this)) return "Time";
  return fmt::format("Time ({})", units.time_unit);
}

}  // namespace hopt::report
