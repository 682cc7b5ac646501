#include "report/wording.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <utility>

#include "io/units.hpp"

namespace hopt::report {

std::string days_and_hours(double seconds) {
  if (seconds < 0) return '-' + days_and_hours(-seconds);
  constexpr std::array<std::pair<double, std::string_view>, 4> parts{
      {{seconds_per_day, "d"}, {3600, "h"}, {60, "min"}, {1, "s"}}};
  double rest = seconds < seconds_per_day ? std::round(seconds) : 60 * std::round(seconds / 60);
  std::string text;
  for (const auto& [length, name] : parts) {
    const double count = std::floor(rest / length);
    rest -= count * length;
    if (count > 0) text += fmt::format("{}{:.0f} {}", text.empty() ? "" : " ", count, name);
  }
  return text.empty() ? "0" : text;
}

std::string format_span(const Units& units, Time duration) {
  constexpr double most_plain_seconds = 3600;
  const double unit = static_cast<double>(seconds_in(units.time_unit).value_or(0));
  const double seconds =
      unit * static_cast<double>(duration) / static_cast<double>(units.ticks_per_unit);
  const bool is_long = seconds > (unit == 1 ? most_plain_seconds : seconds_per_day);
  if (is_long && unit < seconds_per_day) return days_and_hours(seconds);
  const std::string number = format_duration(units, duration);
  std::string_view name = units.time_unit;
  if (number == "1" && name.ends_with('s')) name.remove_suffix(1);
  return name.empty() ? number : fmt::format("{} {}", number, name);
}

}  // namespace hopt::report
