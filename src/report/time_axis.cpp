#include "report/time_axis.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/units.hpp"

namespace hopt::report {
namespace {

constexpr double hour = 3600;
constexpr double day = 24 * hour;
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

}  // namespace

double TimeAxis::position(Time time) const {
  return static_cast<double>(time - begin) / static_cast<double>(end - begin);
}

std::vector<Tick> TimeAxis::ticks(int intervals) const {
  const double resolution = 1 / static_cast<double>(units.ticks_per_unit);
  double low = static_cast<double>(begin) * resolution;
  double high = static_cast<double>(end) * resolution;
  const auto seconds = seconds_in(units.time_unit);
  if (!units.origin || !seconds) {
    if (high <= low) return {};  // Times too large for a double to tell apart.
    const double step = round_step(std::max(resolution, (high - low) / intervals));
    return evenly_spaced(low, high, 0, step,
                         [](double value) { return fmt::format("{:.15g}", value); });
  }
  low = static_cast<double>(*units.origin) + low * static_cast<double>(*seconds);
  high = static_cast<double>(*units.origin) + high * static_cast<double>(*seconds);
  if (high <= low) return {};
  const double step = calendar_step((high - low) / intervals);
  return evenly_spaced(low, high, first_monday, step, [&](double value) {
    const std::string date = format_date(std::llround(value));
    return step < day ? date : date.substr(0, date.find(' '));
  });
}

std::string TimeAxis::title() const {
  if (units.origin) return "Date";
  return units.time_unit.empty() ? "Time" : fmt::format("Time ({})", units.time_unit);
}

}  // namespace hopt::report
